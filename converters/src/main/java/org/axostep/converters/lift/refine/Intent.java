package org.axostep.converters.lift.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.lift.depth.Piece;
import org.axostep.converters.lift.depth.SplitReading;
import org.axostep.converters.lift.place.Layout;
import org.axostep.converters.lift.place.Mate;
import org.axostep.schemas.Vec3;

/**
 * What a shape is meant to be, exactly.
 *
 * @param alongAxis for each axis, the edges that run along it
 * @param planes groups of corners that each lie in one plane
 * @param level for each axis, pairs of corners at the same coordinate
 * @param parallel groups of edges that are parallel
 * @param square wedges (before, at, after) with a right angle
 * @param equal groups of edges of one length
 * @param sizes distances along the axes
 */
public record Intent(
        List<List<int[]>> alongAxis,
        List<int[]> planes,
        List<List<int[]>> level,
        List<List<int[]>> parallel,
        List<int[]> square,
        List<List<int[]>> equal,
        List<Size> sizes) {
    /** That one corner lies this much further along an axis than another. */
    record Size(int from, int to, int axis, double value) {}

    /** No more than 9 degrees is ever put down to the hand. */
    static final double WIDEST_ANGLE = 0.16;

    /** What a fit leaves of a condition that it has met. */
    static final double EXACT = 1e-9;

    private static final List<List<int[]>> NONE_PER_AXIS = List.of(List.of(), List.of(), List.of());

    /** What the layout has established: flat faces, joints, edges along the axes and parallel edges. */
    static Intent of(Layout layout) {
        SplitReading figure = layout.scene.figure;
        List<List<int[]>> alongAxis = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        List<List<int[]>> parallel = new ArrayList<>();
        UnionFind flush = new UnionFind(figure.loops.length);
        for (Mate seat : layout.placed()) {
            seat.joints().forEach(joint -> flush.union(joint.own(), joint.other()));
            List<Piece.Bundle> bundles = figure.pieces.get(seat.piece()).bundles();
            for (int b = 0; b < bundles.size(); b++) {
                List<int[]> edges = bundles.get(b).edges().stream()
                        .map(e -> SplitReading.shifted(e, figure.firstCorner[seat.piece()]))
                        .toList();
                if (seat.labels().axisOf(b) >= 0) {
                    alongAxis.get(seat.labels().axisOf(b)).addAll(edges);
                } else if (edges.size() > 1) {
                    parallel.add(edges);
                }
            }
        }
        Map<Integer, List<int[]>> groups = new TreeMap<>();
        for (int loop = 0; loop < figure.loops.length; loop++) {
            groups.computeIfAbsent(flush.find(loop), root -> new ArrayList<>()).add(figure.loops[loop]);
        }
        List<int[]> planes = groups.values().stream()
                .map(loops -> loops.stream().flatMapToInt(Arrays::stream).toArray())
                .toList();
        return new Intent(alongAxis, planes, NONE_PER_AXIS, parallel, List.of(), List.of(), List.of());
    }

    /**
     * How many independent conditions a piece's shape meets, counting its exact right angles and equal edges. Every shape
     * that draws the same has the same freedom to spend, so one that meets more is no accident.
     */
    public static int coincidences(Piece piece, Vec3[] points, double noise) {
        Intent plain = new Intent(
                NONE_PER_AXIS,
                Arrays.asList(piece.loops()),
                NONE_PER_AXIS,
                piece.bundles().stream().map(Piece.Bundle::edges).toList(),
                List.of(),
                List.of(),
                List.of());
        Intent met =
                plain.withRightAngles(piece.wedges(), points, noise).withEqualities(piece.edges(), points, 3 * noise);
        return Fit.rank(
                new Intent(NONE_PER_AXIS, met.planes, NONE_PER_AXIS, met.parallel, met.square, met.equal, List.of()),
                points);
    }

    /** Whether a right angle is asked for that these corners do not have exactly. */
    boolean wantsSquaring(Vec3[] points) {
        return square.stream()
                .anyMatch(w -> Math.abs(points[w[0]]
                                .minus(points[w[1]])
                                .unit()
                                .dot(points[w[2]].minus(points[w[1]]).unit()))
                        > EXACT);
    }

    Intent withSizes(List<Size> round) {
        return new Intent(alongAxis, planes, level, parallel, square, equal, round);
    }

    Intent withoutParallels() {
        return new Intent(alongAxis, planes, level, List.of(), square, equal, List.of());
    }

    Intent flatOnly() {
        return new Intent(NONE_PER_AXIS, planes, NONE_PER_AXIS, List.of(), List.of(), List.of(), List.of());
    }

    /** Adds the edges that are nearly along an axis. */
    Intent withAxisEdges(SplitReading figure, Vec3[] points, double noise) {
        List<List<int[]>> more =
                alongAxis.stream().<List<int[]>>map(ArrayList::new).toList();
        int[] axesAt = new int[points.length];
        for (int[] tripod : figure.tripods) {
            for (int end = 1; end < 4; end++) {
                for (int axis = 0; axis < 3; axis++) {
                    axesAt[tripod[0]] |=
                            sine(points[tripod[end]].minus(points[tripod[0]]), axis) <= EXACT ? 1 << axis : 0;
                }
            }
        }
        for (int[] edge : figure.edges) {
            Vec3 vector = points[edge[1]].minus(points[edge[0]]);
            for (int axis = 0; axis < 3; axis++) {
                double sine = sine(vector, axis);
                // A corner of three edges cannot have two along one axis.
                boolean taken = ((axesAt[edge[0]] | axesAt[edge[1]]) >> axis & 1) == 1;
                if (!taken && sine > EXACT && sine < Math.min(2 * WIDEST_ANGLE, 6 * noise / vector.length())) {
                    more.get(axis).add(edge);
                }
            }
        }
        return size(more) == size(alongAxis)
                ? this
                : new Intent(more, planes, level, parallel, square, equal, List.of());
    }

    /** Adds the corners that are nearly square. */
    Intent withRightAngles(List<int[]> all, Vec3[] points, double noise) {
        List<int[]> wedges = new ArrayList<>();

        for (int[] wedge : all) {
            Vec3 u = points[wedge[0]].minus(points[wedge[1]]);
            Vec3 v = points[wedge[2]].minus(points[wedge[1]]);
            double cosine = Math.abs(u.unit().dot(v.unit()));
            if (cosine < Math.min(WIDEST_ANGLE, 4 * noise / Math.min(u.length(), v.length()))) {
                wedges.add(wedge);
            }
        }
        return new Intent(alongAxis, planes, level, parallel, wedges, equal, List.of());
    }

    /** Adds the edges that are nearly equal, and the faces square to an axis that are nearly level with each other. */
    Intent withEqualities(int[][] edges, Vec3[] points, double reach) {
        List<List<int[]>> lengths =
                clusters(Arrays.asList(edges), e -> points[e[0]].distance(points[e[1]]), reach, 0.08);
        List<List<int[]>> levels = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            int across = axis;
            List<int[]> faces = planes.stream()
                    .filter(plane -> Arrays.stream(plane)
                            .allMatch(c -> Math.abs(points[c].get(across) - points[plane[0]].get(across)) < EXACT))
                    .toList();
            levels.add(clusters(faces, plane -> points[plane[0]].get(across), reach, Double.POSITIVE_INFINITY).stream()
                    .flatMap(group -> group.stream().skip(1).map(plane -> new int[] {group.get(0)[0], plane[0]}))
                    .toList());
        }
        return new Intent(alongAxis, planes, levels, parallel, square, lengths, List.of());
    }

    /** Groups of two or more whose values lie within a reach of the smallest, and within a share of it. */
    private static List<List<int[]>> clusters(
            List<int[]> items, ToDoubleFunction<int[]> value, double reach, double share) {
        List<int[]> sorted =
                items.stream().sorted(Comparator.comparingDouble(value)).toList();
        List<List<int[]>> groups = new ArrayList<>();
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
    static boolean isSquare(SplitReading figure, Vec3[] points, double angle) {
        return Arrays.stream(figure.edges)
                .allMatch(e ->
                        IntStream.range(0, 3).anyMatch(axis -> sine(points[e[1]].minus(points[e[0]]), axis) <= angle));
    }

    private static double sine(Vec3 vector, int axis) {
        return Math.hypot(vector.get((axis + 1) % 3), vector.get((axis + 2) % 3)) / vector.length();
    }

    private static int size(List<List<int[]>> lists) {
        return lists.stream().mapToInt(List::size).sum();
    }
}
