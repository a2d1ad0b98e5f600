package org.axostep.converters.lift.depth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.axostep.converters.drawing.EdgeEnds;
import org.axostep.converters.drawing.Precision;
import org.axostep.schemas.Vec2;

/**
 * The smoothest depths that are no mere tilt of the drawing, as deep as the drawing is wide. In a regular solid each
 * coordinate of a corner is in proportion to the mean of its neighbours', so this finds the third from the two drawn.
 */
final class SmoothDepths {
    /** Each step takes off over a quarter of the error in a solid of up to twenty corners. */
    private static final int STEPS = 60;

    /** Edges whose lengths differ by less than this share were meant to be equal. */
    private static final double EQUAL = 0.02;

    /** An octahedron's: the fewest of any regular solid but the tetrahedron. */
    private static final int FEWEST_CORNERS = 6;

    /** The most of any semi-regular solid that is no prism. */
    private static final int MOST_CORNERS = 120;

    private SmoothDepths() {}

    /** The smooth depths if they make all edges equal, which no other depths could do by chance. */
    static Optional<double[]> ifRegular(Vec2[] points, List<EdgeEnds> edges) {
        if (points.length < FEWEST_CORNERS || points.length > MOST_CORNERS) {
            return Optional.empty();
        }
        double[] depths = of(points, edges);
        DoubleSummaryStatistics lengths = edges.stream()
                .mapToDouble(e -> Math.hypot(e.length(points), depths[e.from()] - depths[e.to()]))
                .summaryStatistics();
        return lengths.getMax() < (1 + EQUAL) * lengths.getMin() ? Optional.of(depths) : Optional.empty();
    }

    static double[] of(Vec2[] points, List<EdgeEnds> edges) {
        double[] depths = new Random(1).doubles(points.length).toArray();
        Vec2 centre = Arrays.stream(points).reduce(Vec2.ZERO, Vec2::plus).times(1.0 / points.length);
        double spread = Arrays.stream(points)
                        .mapToDouble(p -> Math.pow(p.distance(centre), 2))
                        .sum()
                / 2;
        List<double[]> tilts = tilts(points);
        for (int step = 0; step < STEPS; step++) {
            double[] next = without(tilts, averaged(depths, edges));
            double stretch = Math.sqrt(spread / Math.max(Precision.FINEST * Precision.FINEST, dot(next, next)));
            Arrays.setAll(depths, c -> stretch * next[c]);
        }
        return depths;
    }

    /** For each corner, the mean depth of the middles of its edges. */
    private static double[] averaged(double[] depths, List<EdgeEnds> edges) {
        double[] mean = new double[depths.length];
        int[] count = new int[depths.length];
        for (EdgeEnds edge : edges) {
            for (int end : edge.corners()) {
                mean[end] += ((depths[edge.from()] + depths[edge.to()]) / 2 - mean[end]) / ++count[end];
            }
        }
        return mean;
    }

    /** Orthonormal depths that between them make every shift and tilt of the drawing. */
    private static List<double[]> tilts(Vec2[] points) {
        List<double[]> tilts = new ArrayList<>();
        for (ToDoubleFunction<Vec2> depth : List.<ToDoubleFunction<Vec2>>of(p -> 1, Vec2::x, Vec2::y)) {
            double[] tilt =
                    without(tilts, Arrays.stream(points).mapToDouble(depth).toArray());
            double length = Math.max(Precision.ARITHMETIC, Math.sqrt(dot(tilt, tilt)));
            tilts.add(Arrays.stream(tilt).map(d -> d / length).toArray());
        }
        return tilts;
    }

    /** Takes the tilts out of the depths, in place. */
    private static double[] without(List<double[]> tilts, double[] depths) {
        for (double[] tilt : tilts) {
            double along = dot(tilt, depths);
            for (int c = 0; c < depths.length; c++) {
                depths[c] -= along * tilt[c];
            }
        }
        return depths;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
