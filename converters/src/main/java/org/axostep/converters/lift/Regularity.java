package org.axostep.converters.lift;

import java.util.List;
import org.axostep.schemas.Vec3;

/** How much of a shape looks designed: at each corner of each face, a right angle or two equal edges. */
final class Regularity {
    /** Just under a right angle's worth, so that a box beats the rhombohedron that draws the same. */
    private static final double EQUAL_EDGES = 0.9;
    /** Among shapes with the same coincidences, the one with the least skew wins. */
    private static final double SKEW = 0.3;
    /** The tolerance in an exact drawing, as a cosine or a relative length. */
    private static final double FINEST = 0.004;

    private Regularity() {}

    /** Up to the number of wedges, or somewhat more where corners are both square and equal-sided. */
    static double of(Vec3[] points, List<int[]> wedges, double noise) {
        double sum = 0;
        for (int[] wedge : wedges) {
            Vec3 u = points[wedge[0]].minus(points[wedge[1]]);
            Vec3 v = points[wedge[2]].minus(points[wedge[1]]);
            double cosine = u.unit().dot(v.unit());
            double tolerance = tolerance(Math.min(u.length(), v.length()), noise);
            double square = near(cosine, tolerance);
            sum += square
                    + (1 - 0.8 * square) * EQUAL_EDGES * near(Math.log(u.length() / v.length()), tolerance / 2)
                    - SKEW * cosine * cosine;
        }
        return Double.isNaN(sum) ? -wedges.size() : sum;
    }

    static double tolerance(double length, double noise) {
        return Math.max(FINEST, Math.min(0.12, 3 * noise / length));
    }

    private static double near(double miss, double tolerance) {
        return Math.exp(-miss * miss / (2 * tolerance * tolerance));
    }
}
