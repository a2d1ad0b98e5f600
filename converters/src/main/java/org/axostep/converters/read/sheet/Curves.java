package org.axostep.converters.read.sheet;

import java.util.ArrayList;
import java.util.List;
import org.axostep.schemas.Vec3;

/** Curves as points along them, which is enough to tell where they lie and whether they are straight. */
public final class Curves {
    /** The steps that a curve is sampled in. */
    public static final int STEPS = 16;

    /** A bow of a thousandth of the chord is what rounding leaves of a straight curve; an arc of 0.5° has as much. */
    private static final double STRAIGHT = 1e-3;

    private Curves() {}

    /** Points {@code centre + u cos t + v sin t} over a sweep of t, in radians. */
    public static List<Vec3> arc(Vec3 centre, Vec3 u, Vec3 v, double start, double sweep) {
        List<Vec3> points = new ArrayList<>();
        for (int i = 0; i <= STEPS; i++) {
            double t = start + sweep * i / STEPS;
            points.add(centre.plus(u.times(Math.cos(t))).plus(v.times(Math.sin(t))));
        }
        return points;
    }

    /** Whether all points lie on the line from the first to the last. */
    public static boolean straight(List<Vec3> points) {
        Vec3 first = points.get(0);
        Vec3 chord = points.get(points.size() - 1).minus(first);
        for (Vec3 p : points) {
            Vec3 d = p.minus(first);
            if (d.cross(chord).length() > STRAIGHT * chord.dot(chord) || d.length() > 2 * chord.length()) {
                return false;
            }
        }
        return true;
    }
}
