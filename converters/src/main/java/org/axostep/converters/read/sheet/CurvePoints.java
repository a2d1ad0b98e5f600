package org.axostep.converters.read.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Curves as points that lie on them. */
public final class CurvePoints {
    /** The steps that a curve is sampled in. */
    public static final int STEPS = 16;

    /** A bow of a thousandth of the chord is what rounding leaves of a straight curve; an arc of 0.5° has as much. */
    private static final double STRAIGHT = 1e-3;

    /** The sine of the angle by which rounding may tilt a symmetric cubic's inner control points against its chord. */
    private static final double LOPSIDED = 0.005;

    private CurvePoints() {}

    /** Points {@code centre + u cos t + v sin t} over a sweep of t, in radians. */
    public static List<Vec3> arc(Vec3 centre, Vec3 u, Vec3 v, double start, double sweep) {
        List<Vec3> points = new ArrayList<>();
        for (int i = 0; i <= STEPS; i++) {
            double t = start + sweep * i / STEPS;
            points.add(centre.plus(u.times(Math.cos(t))).plus(v.times(Math.sin(t))));
        }
        return points;
    }

    /** Points along a conic. */
    public static List<Vec2> along(Conic conic) {
        return Arrays.stream(Angles.spaced(conic.start(), conic.start() + conic.sweep(), STEPS))
                .mapToObj(conic::point)
                .toList();
    }

    /** The conic {@code centre + u cos t + v sin t} over a sweep of either sign, in the same direction. */
    public static Conic conic(Vec2 centre, Vec2 u, Vec2 v, double start, double sweep) {
        return sweep < 0 ? new Conic(centre, u, v.times(-1), -start, -sweep) : new Conic(centre, u, v, start, sweep);
    }

    /**
     * Points along a Bézier curve, from its first control point to its last. The usual cubic for an arc swells by up to
     * 0.03% between its ends and its middle; that is taken out, so the points lie on the arc that it stands for.
     */
    public static List<Vec2> bezier(List<Vec2> controls) {
        return spatialBezier(controls.stream().map(Points::raised).toList()).stream()
                .map(Points::flat)
                .toList();
    }

    /** The same in space. */
    public static List<Vec3> spatialBezier(List<Vec3> controls) {
        List<Vec3> points = new ArrayList<>();
        for (int step = 0; step < STEPS; step++) {
            points.add(casteljau(controls, (double) step / STEPS));
        }
        points.add(controls.get(controls.size() - 1));
        if (controls.size() == 4) {
            removeSwell(controls, points);
        }
        return points;
    }

    private static Vec3 casteljau(List<Vec3> controls, double t) {
        List<Vec3> level = new ArrayList<>(controls);
        for (int size = controls.size() - 1; size > 0; size--) {
            for (int i = 0; i < size; i++) {
                level.set(i, level.get(i).towards(level.get(i + 1), t));
            }
        }
        return level.get(0);
    }

    /** An arc's cubic has its inner control points parallel to its chord, at a distance that tells the arc's angle. */
    private static void removeSwell(List<Vec3> controls, List<Vec3> points) {
        Vec3 chord = controls.get(3).minus(controls.get(0));
        Vec3 inner = controls.get(2).minus(controls.get(1));
        double share = 0.75 * (1 - inner.dot(chord) / chord.dot(chord));
        double cos = share / (1 - share); // of half the angle
        if (!(cos > 0.6 && cos < 0.995) || inner.unit().cross(chord.unit()).length() > LOPSIDED) {
            return;
        }
        double sin = Math.sqrt(1 - cos * cos);
        double arm = 4 * sin / (3 * (1 + cos));
        Vec3 handle = new Vec3(cos + arm * sin, sin - arm * cos, 0);
        List<Vec3> onUnitCircle =
                List.of(new Vec3(cos, -sin, 0), new Vec3(handle.x(), -handle.y(), 0), handle, new Vec3(cos, sin, 0));
        Vec3 middle = controls.get(0).towards(controls.get(3), 0.5);
        Vec3 centre = middle.towards(points.get(STEPS / 2), -cos / (1 - cos));
        for (int step = 1; step < STEPS; step++) {
            double swollen = casteljau(onUnitCircle, (double) step / STEPS).length();
            points.set(step, centre.towards(points.get(step), 1 / swollen));
        }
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
