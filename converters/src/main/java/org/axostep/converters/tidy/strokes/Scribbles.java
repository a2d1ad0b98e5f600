package org.axostep.converters.tidy.strokes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.algorithm.MinimumDiameter;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;

/** Tells a scribble from a stroke that draws, and finds what it erases. */
final class Scribbles {
    /** Fewer turns to and fro are an overtraced line or a notch. */
    private static final int LEAST_TURNS = 5;

    /** In degrees: a zigzag turns at least so sharply. */
    private static final double SHARP = 75;

    /** In degrees: past this the pen doubles back, and the side of the turn is chance. */
    private static final double REVERSAL = 140;

    /** Looping round by this many degrees is more than drawing a circle twice. */
    private static final double LOOPS = 900;

    /** A line is erased when this share of it is covered. */
    private static final double COVERED = 0.55;

    /** A line covered for this share of the length of the most covered one goes with it: it is its overtracing. */
    private static final double AS_MUCH = 0.8;

    /** A stroke narrower than this share of its length may be one line, drawn over and over. */
    private static final double THIN = 0.08;

    private final Hand hand;
    private final List<Path> paths;
    private final Nearby<Tip> tips;

    private record Tip(int path, Vec2 at) {}

    Scribbles(List<Path> paths, Hand hand) {
        this.hand = hand;
        this.paths = paths;
        List<Tip> all = new ArrayList<>();
        for (int i = 0; i < paths.size(); i++) {
            for (int k = 0; k <= paths.get(i).legs(); k++) {
                all.add(new Tip(i, paths.get(i).corner(k)));
            }
        }
        tips = new Nearby<>(all, tip -> List.of(tip.at()));
    }

    /** If the stroke is a scribble, takes what it erases out of the lines drawn before it and returns true. */
    boolean erase(int index, List<Line> earlier) {
        Path path = paths.get(index);
        boolean dense = loops(path) || zigzags(path, REVERSAL);
        if (!dense && (!zigzags(path, SHARP) || meetsOtherStrokes(index))) {
            return false;
        }
        Coordinate[] points =
                path.ink().points().stream().map(Scribbles::coordinate).toArray(Coordinate[]::new);
        Geometry hull = new ConvexHull(points, new GeometryFactory()).getConvexHull();
        double extent = hull.getEnvelopeInternal().getDiameter();
        boolean thin = new MinimumDiameter(hull, true).getLength() < THIN * extent;
        double[] covered = covered(hull, earlier);
        IntPredicate erased = i -> covered[i] >= COVERED;
        if (IntStream.range(0, covered.length).noneMatch(erased)) {
            // People strike out a long line by scribbling on a part of it.
            double[] lengths = IntStream.range(0, covered.length)
                    .mapToDouble(i -> covered[i] * earlier.get(i).length())
                    .toArray();
            double most = Arrays.stream(lengths).max().orElse(0);
            erased = i -> lengths[i] > AS_MUCH * most
                    && ((dense && lengths[i] > extent / 2)
                            || (!thin && crossings(path, earlier.get(i)) >= LEAST_TURNS));
        }
        int before = earlier.size();
        for (int i = before - 1; i >= 0; i--) {
            if (erased.test(i)) {
                earlier.remove(i);
            }
        }
        // A thin stroke to and fro on bare paper draws one bold line.
        return earlier.size() < before || (dense && !thin);
    }

    private static boolean zigzags(Path path, double sharp) {
        long turns = IntStream.range(1, path.legs())
                .filter(k -> Math.abs(path.turn(k)) > REVERSAL
                        || (Math.abs(path.turn(k)) > sharp && (k == 1 || path.turn(k) * path.turn(k - 1) < 0)))
                .count();
        return turns >= LEAST_TURNS && turns >= 0.7 * (path.legs() - 1);
    }

    private static boolean loops(Path path) {
        double[] smooth = IntStream.range(1, path.legs())
                .filter(path::smooth)
                .mapToDouble(k -> Math.abs(path.turn(k)))
                .toArray();
        return 2 * smooth.length > path.legs() && Arrays.stream(smooth).sum() > LOOPS;
    }

    /** The profile of a stair zigzags too, but other lines start from its corners. */
    private boolean meetsOtherStrokes(int index) {
        Path path = paths.get(index);
        long met = IntStream.range(1, path.legs())
                .filter(k -> tips.around(path.corner(k), 3 * hand.wobble()).stream()
                        .anyMatch(tip ->
                                tip.path() != index && paths.get(tip.path()).legs() < path.legs() / 2))
                .count();
        return met > 0.6 * (path.legs() - 1);
    }

    /** The share of each line that lies under the scribble's hull. */
    private double[] covered(Geometry hull, List<Line> lines) {
        IndexedPointInAreaLocator area = new IndexedPointInAreaLocator(hull.buffer(hand.wobble(), 2));
        return lines.stream()
                .mapToDouble(line -> line.ink().stream()
                                .filter(p -> area.locate(coordinate(p)) != Location.EXTERIOR)
                                .count()
                        / (double) line.ink().size())
                .toArray();
    }

    private static long crossings(Path path, Line line) {
        return IntStream.range(0, path.legs())
                .filter(k -> Flat.crossingDepth(path.corner(k), path.corner(k + 1), line.from(), line.to()) > 0)
                .count();
    }

    private static Coordinate coordinate(Vec2 p) {
        return new Coordinate(p.x(), p.y());
    }
}
