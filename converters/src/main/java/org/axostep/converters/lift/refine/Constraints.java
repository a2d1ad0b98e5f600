package org.axostep.converters.lift.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.EdgeEnds;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.lift.depth.FaceAngle;
import org.axostep.converters.lift.depth.Piece;
import org.axostep.converters.lift.depth.SplitReading;
import org.axostep.converters.lift.depth.TrihedralCorner;
import org.axostep.converters.lift.place.Layout;
import org.axostep.converters.lift.place.Mate;
import org.axostep.schemas.Vec3;

/**
 * What a shape is meant to be, exactly.
 *
 * @param alongAxis for each axis, the edges that run along it
 * @param planes groups of corners that each lie in one plane
 * @param level corners that share a coordinate
 * @param parallel groups of edges that are parallel
 * @param square the right angles
 * @param equal groups of edges of one length
 * @param sizes distances along the axes
 */
public record Constraints(
        List<List<EdgeEnds>> alongAxis,
        List<int[]> planes,
        List<Level> level,
        List<List<EdgeEnds>> parallel,
        List<FaceAngle> square,
        List<List<EdgeEnds>> equal,
        List<Size> sizes) {
    /** That one corner lies this much further along an axis than another. */
    record Size(int from, int to, int axis, double value) {}

    /** That two corners lie equally far along an axis. */
    record Level(int corner, int other, int axis) {}

    /** No more than 9 degrees is ever put down to the hand. */
    static final double WIDEST_ANGLE = 0.16;

    private static final List<List<EdgeEnds>> NONE_PER_AXIS = List.of(List.of(), List.of(), List.of());

    /** Lengths that differ by more than this share are never made equal, however rough the drawing. */
    private static final double MOST_UNEQUAL = 0.08;

    /** What the layout has established: flat faces, joints, edges along the axes and parallel edges. */
    static Constraints of(Layout layout) {
        SplitReading reading = layout.overlaps.reading;
        List<List<EdgeEnds>> alongAxis = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        List<List<EdgeEnds>> parallel = new ArrayList<>();
        UnionFind flush = new UnionFind(reading.loops.length);
        for (Mate mate : layout.placed()) {
            mate.joints().forEach(joint -> flush.union(joint.own(), joint.other()));
            List<Piece.Parallels> bundles = reading.pieces.get(mate.piece()).bundles();
            for (int b = 0; b < bundles.size(); b++) {
                List<EdgeEnds> edges = bundles.get(b).edges().stream()
                        .map(e -> e.shifted(reading.firstCorner[mate.piece()]))
                        .toList();
                if (mate.labels().axisOf(b) >= 0) {
                    alongAxis.get(mate.labels().axisOf(b)).addAll(edges);
                } else if (edges.size() > 1) {
                    parallel.add(edges);
                }
            }
        }
        Map<Integer, List<int[]>> groups = new TreeMap<>();
        for (int loop = 0; loop < reading.loops.length; loop++) {
            groups.computeIfAbsent(flush.find(loop), root -> new ArrayList<>()).add(reading.loops[loop]);
        }
        List<int[]> planes = groups.values().stream()
                .map(loops -> loops.stream().flatMapToInt(Arrays::stream).toArray())
                .toList();
        return new Constraints(alongAxis, planes, List.of(), parallel, List.of(), List.of(), List.of());
    }

    /**
     * How many independent conditions a piece's shape meets, counting its exact right angles and equal edges. All
     * shapes that draw the same have as many free depths, so one that meets more conditions does not do so by chance.
     */
    public static int coincidences(Piece piece, Vec3[] points, double noise) {
        Constraints plain = new Constraints(
                NONE_PER_AXIS,
                Arrays.asList(piece.loops()),
                List.of(),
                piece.bundles().stream().map(Piece.Parallels::edges).toList(),
                List.of(),
                List.of(),
                List.of());
        Constraints met = plain.withRightAngles(piece.angles(), points, noise)
                .withEqualities(piece.edges(), points, Noise.reach(noise));
        return ConstraintSolver.rank(
                new Constraints(NONE_PER_AXIS, met.planes, List.of(), met.parallel, met.square, met.equal, List.of()),
                points);
    }

    /** Whether a right angle is asked for that these corners do not have exactly. */
    boolean wantsSquaring(Vec3[] points) {
        return square.stream()
                .anyMatch(
                        w -> Math.abs(w.back(points).unit().dot(w.onward(points).unit())) > Precision.ARITHMETIC);
    }

    Constraints withSizes(List<Size> round) {
        return new Constraints(alongAxis, planes, level, parallel, square, equal, round);
    }

    Constraints withoutParallels() {
        return new Constraints(alongAxis, planes, level, List.of(), square, equal, List.of());
    }

    Constraints flatOnly() {
        return new Constraints(NONE_PER_AXIS, planes, List.of(), List.of(), List.of(), List.of(), List.of());
    }

    /** Adds the edges that are nearly along an axis. */
    Constraints withAxisEdges(SplitReading reading, Vec3[] points, double noise) {
        List<List<EdgeEnds>> more =
                alongAxis.stream().<List<EdgeEnds>>map(ArrayList::new).toList();
        int[] axesAt = new int[points.length];
        for (TrihedralCorner corner : reading.trihedralCorners) {
            for (int end = 0; end < 3; end++) {
                for (int axis = 0; axis < 3; axis++) {
                    axesAt[corner.at()] |= sine(corner.edge(end, points), axis) <= Precision.ARITHMETIC ? 1 << axis : 0;
                }
            }
        }
        for (EdgeEnds edge : reading.edges) {
            Vec3 vector = edge.vector(points);
            for (int axis = 0; axis < 3; axis++) {
                double sine = sine(vector, axis);
                // A corner of three edges cannot have two along one axis.
                boolean taken = ((axesAt[edge.from()] | axesAt[edge.to()]) >> axis & 1) == 1;
                if (!taken
                        && sine > Precision.ARITHMETIC
                        && sine < Math.min(2 * WIDEST_ANGLE, 6 * noise / vector.length())) {
                    more.get(axis).add(edge);
                }
            }
        }
        return size(more) == size(alongAxis)
                ? this
                : new Constraints(more, planes, level, parallel, square, equal, List.of());
    }

    /** Adds the corners that are nearly square. */
    Constraints withRightAngles(List<FaceAngle> all, Vec3[] points, double noise) {
        List<FaceAngle> angles = new ArrayList<>();

        for (FaceAngle angle : all) {
            Vec3 u = angle.back(points);
            Vec3 v = angle.onward(points);
            double cosine = Math.abs(u.unit().dot(v.unit()));
            if (cosine < Math.min(WIDEST_ANGLE, 4 * noise / Math.min(u.length(), v.length()))) {
                angles.add(angle);
            }
        }
        return new Constraints(alongAxis, planes, level, parallel, angles, equal, List.of());
    }

    /** Adds the edges that are nearly equal, and the faces square to an axis that are nearly level with each other. */
    Constraints withEqualities(EdgeEnds[] edges, Vec3[] points, double reach) {
        List<List<EdgeEnds>> lengths = clusters(Arrays.asList(edges), e -> e.length(points), reach, MOST_UNEQUAL);
        List<Level> levels = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            int across = axis;
            List<int[]> faces = planes.stream()
                    .filter(plane -> Arrays.stream(plane)
                            .allMatch(c -> Math.abs(points[c].get(across) - points[plane[0]].get(across))
                                    < Precision.ARITHMETIC))
                    .toList();
            levels.addAll(
                    clusters(faces, plane -> points[plane[0]].get(across), reach, Double.POSITIVE_INFINITY).stream()
                            .flatMap(group ->
                                    group.stream().skip(1).map(plane -> new Level(group.get(0)[0], plane[0], across)))
                            .toList());
        }
        return new Constraints(alongAxis, planes, levels, parallel, square, lengths, List.of());
    }

    /** Groups of two or more whose values lie within a reach of the smallest, and within a share of it. */
    private static <T> List<List<T>> clusters(List<T> items, ToDoubleFunction<T> value, double reach, double share) {
        List<T> sorted =
                items.stream().sorted(Comparator.comparingDouble(value)).toList();
        List<List<T>> groups = new ArrayList<>();
        for (int start = 0, end = 1; start < sorted.size(); start = end++) {
            double least = value.applyAsDouble(sorted.get(start));
            double most = least + (Double.isInfinite(share) ? reach : Math.min(reach, share * least));
            while (end < sorted.size() && value.applyAsDouble(sorted.get(end)) <= most) {
                end++;
            }
            if (end - start > 1) {
                groups.add(sorted.subList(start, end));
            }
        }
        return groups;
    }

    /** Whether every edge runs along an axis, to within an angle. */
    static boolean isSquare(SplitReading reading, Vec3[] points, double angle) {
        return Arrays.stream(reading.edges)
                .allMatch(e -> IntStream.range(0, 3).anyMatch(axis -> sine(e.vector(points), axis) <= angle));
    }

    private static double sine(Vec3 vector, int axis) {
        return Math.hypot(vector.get((axis + 1) % 3), vector.get((axis + 2) % 3)) / vector.length();
    }

    private static int size(List<List<EdgeEnds>> lists) {
        return lists.stream().mapToInt(List::size).sum();
    }
}
