package org.axostep.converters.lift.depth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Vec3;

/** How much of a shape looks designed: at each corner of each face, a right angle or two equal edges. */
public final class Regularity {

    /**
     * In nats, for an angle of a face that is neither square nor equal-sided. Tuned on wireframes of machined parts and
     * research drawings.
     */
    public static final double IRREGULAR = 0.4;

    /** As a share of a right angle's worth: just under, so that a box beats the rhombohedron that draws the same. */
    private static final double EQUAL_EDGES = 0.9;
    /** Among shapes with the same coincidences, the one with the least skew wins. */
    private static final double SKEW = 1;
    /** The tolerance in an exact drawing, as a cosine or a relative length. */
    private static final double LEAST_TOLERANCE = 0.004;

    /** As a cosine or a relative length, about 7 degrees: the spread of a near miss, and the widest tolerance. */
    private static final double NEAR = 0.12;

    /** The share of a hit's worth that a near miss can earn. */
    private static final double NEAR_MISS = 0.6;

    /** In nats, for an edge whose faces lie in one plane: as much as three irregular angles. */
    private static final double IRONED = 1.2;

    /** The sine, about 1 degree, under which two faces count as one plane. */
    private static final double LEAST_CREASE = 0.02;

    /** In radians: what the noise of an exact drawing does to a main line. */
    private static final double TRUE_ANGLE = Precision.EXACT / Noise.USUAL_LENGTH;

    /** Directions are compared in pairs, so no more than this many are collected. */
    private static final int MOST_DIRECTIONS = 60;

    private Regularity() {}

    /** In nats: 0 if every angle is square, and a little less if its edges are equal too. */
    public static double cost(Vec3[] points, List<FaceAngle> angles, double noise) {
        double sum = 0;
        for (FaceAngle angle : angles) {
            Vec3 u = angle.back(points);
            Vec3 v = angle.onward(points);
            double cosine = u.unit().dot(v.unit());
            double tolerance = tolerance(Math.min(u.length(), v.length()), noise);
            double square = near(cosine, tolerance);
            sum += square
                    + (1 - 0.8 * square) * EQUAL_EDGES * near(Math.log(u.length() / v.length()), tolerance / 2)
                    - SKEW * cosine * cosine;
        }
        return IRREGULAR * (angles.size() - (Double.isNaN(sum) ? -angles.size() : sum));
    }

    /** The cost of the edges whose two faces have come to lie in one plane, where nobody would have drawn one. */
    public static double flatEdgeCost(Vec3[] points, int[][] loops) {
        Map<Long, Vec3> normals = new HashMap<>();
        double cost = 0;
        for (int[] loop : loops) {
            Vec3 normal = Plane.areaVector(
                            Arrays.asList(points), Arrays.stream(loop).boxed().toList())
                    .unit();
            for (int i = 0; i < loop.length; i++) {
                int next = loop[(i + 1) % loop.length];
                Vec3 other =
                        normals.put((long) Math.min(loop[i], next) * points.length + Math.max(loop[i], next), normal);
                cost += other == null ? 0 : IRONED * bell(normal.cross(other).length() / LEAST_CREASE);
            }
        }
        return cost;
    }

    /**
     * How many pairs of directions meet at exact right angles. Any view can square three pairs; each further one is a
     * coincidence that speaks for this view, however few edges show it.
     */
    public static int squarePairs(Vec3[] points, List<FaceAngle> angles) {
        List<Vec3> directions = new ArrayList<>();
        Set<Long> pairs = new HashSet<>();
        for (FaceAngle angle : angles) {
            Vec3 u = angle.back(points).unit();
            Vec3 v = angle.onward(points).unit();
            if (Math.abs(u.dot(v)) < TRUE_ANGLE && directions.size() < MOST_DIRECTIONS) {
                long a = number(directions, u);
                long b = number(directions, v);
                pairs.add(Math.min(a, b) << Integer.SIZE | Math.max(a, b));
            }
        }
        return pairs.size();
    }

    private static int number(List<Vec3> directions, Vec3 direction) {
        for (int i = 0; i < directions.size(); i++) {
            if (directions.get(i).cross(direction).length() < 5 * TRUE_ANGLE) {
                return i;
            }
        }
        directions.add(direction);
        return directions.size() - 1;
    }

    static double tolerance(double length, double noise) {
        return Math.max(LEAST_TOLERANCE, Math.min(NEAR, Noise.reach(noise) / length));
    }

    /** Full marks for a hit, and some for a near miss, since a drawing may be rougher than its lines let on. */
    private static double near(double miss, double tolerance) {
        return (1 - NEAR_MISS) * bell(miss / tolerance) + NEAR_MISS * bell(miss / Math.max(tolerance, NEAR));
    }

    private static double bell(double x) {
        return Math.abs(x) > 6 ? 0 : Math.exp(-x * x / 2);
    }
}
