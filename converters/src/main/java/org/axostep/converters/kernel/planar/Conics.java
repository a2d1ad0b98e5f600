package org.axostep.converters.kernel.planar;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/** Questions about ellipses on paper. Unless a method says otherwise, it takes the whole ellipse, not only its arc. */
public final class Conics {
    private Conics() {}

    /** A point in the frame of the two radii, where the ellipse is the unit circle. */
    public static Vec2 local(Conic conic, Vec2 p) {
        Vec2 a = conic.a();
        Vec2 b = conic.b();
        double x = p.x() - conic.centre().x();
        double y = p.y() - conic.centre().y();
        double scale = 1 / a.cross(b);
        return new Vec2((x * b.y() - y * b.x()) * scale, (a.x() * y - a.y() * x) * scale);
    }

    /** The parameter of the ellipse's nearest point, for a point close to it. */
    public static double parameter(Conic conic, Vec2 p) {
        Vec2 local = local(conic, p);
        double t = Math.atan2(local.y(), local.x());
        for (int i = 0; i < 6; i++) {
            Vec2 along = conic.tangent(t);
            double step = p.minus(conic.point(t)).dot(along) / along.dot(along);
            t += Math.max(-0.2, Math.min(0.2, step));
            if (Math.abs(step) < 1e-10) {
                break;
            }
        }
        return t;
    }

    /** How far a point is from the ellipse: right to first order for a close one, and large for a far one. */
    public static double distance(Conic conic, Vec2 p) {
        Vec2 local = local(conic, p);
        double length = local.length();
        if (length == 0) {
            return minor(conic);
        }
        Vec2 along = conic.b().times(local.x()).minus(conic.a().times(local.y()));
        return Math.abs((length - 1) * conic.a().cross(conic.b())) * length / along.length();
    }

    /** The greatest distance of some points from the ellipse. */
    public static double misfit(Conic conic, List<Vec2> points) {
        double worst = 0;
        for (Vec2 p : points) {
            worst = Math.max(worst, distance(conic, p));
        }
        return worst;
    }

    /** Whether all the points are within a distance of the ellipse. */
    public static boolean holds(Conic conic, List<Vec2> points, double tolerance) {
        for (Vec2 p : points) {
            if (!(distance(conic, p) <= tolerance)) {
                return false;
            }
        }
        return true;
    }

    /** The same arc, with {@code a} as its major radius and {@code b} square to it. */
    public static Conic principal(Conic conic) {
        Vec2 a = conic.a();
        Vec2 b = conic.b();
        double t = Math.atan2(2 * a.dot(b), a.dot(a) - b.dot(b)) / 2;
        return new Conic(
                conic.centre(),
                conic.point(t).minus(conic.centre()),
                conic.tangent(t),
                conic.start() - t,
                conic.sweep());
    }

    public static double major(Conic conic) {
        double sum = conic.a().dot(conic.a()) + conic.b().dot(conic.b());
        double twiceArea = 2 * Math.abs(conic.a().cross(conic.b()));
        return (Math.sqrt(sum + twiceArea) + Math.sqrt(Math.max(0, sum - twiceArea))) / 2;
    }

    public static double minor(Conic conic) {
        return Math.abs(conic.a().cross(conic.b())) / major(conic);
    }

    public static Envelope bounds(Conic conic) {
        Envelope box = Flat.bounds(List.of(conic.centre()));
        box.expandBy(
                Math.hypot(conic.a().x(), conic.b().x()),
                Math.hypot(conic.a().y(), conic.b().y()));
        return box;
    }

    /** Points along the conic's arc, at most a step of its parameter apart. */
    public static List<Vec2> points(Conic conic, double step) {
        return List.of(evenPoints(conic, (int) Math.max(2, Math.ceil(conic.sweep() / step))));
    }

    /** The ends of equal steps along the arc. Each is turned from the one before, which spares most of the sines. */
    static Vec2[] evenPoints(Conic conic, int steps) {
        Vec2 turn = new Vec2(Math.cos(conic.sweep() / steps), Math.sin(conic.sweep() / steps));
        double cos = Math.cos(conic.start());
        double sin = Math.sin(conic.start());
        Vec2[] points = new Vec2[steps + 1];
        for (int i = 0; i < steps; i++) {
            points[i] = new Vec2(
                    conic.centre().x() + conic.a().x() * cos + conic.b().x() * sin,
                    conic.centre().y() + conic.a().y() * cos + conic.b().y() * sin);
            double next = cos * turn.x() - sin * turn.y();
            sin = sin * turn.x() + cos * turn.y();
            cos = next;
        }
        points[steps] = conic.point(conic.start() + conic.sweep());
        return points;
    }

    /** The arc of the ellipse that runs along points, which are in order either way and less than half a turn apart. */
    public static Conic along(Conic conic, List<Vec2> points) {
        double t = parameter(conic, points.get(0));
        double low = t;
        double high = t;
        for (Vec2 p : points.subList(1, points.size())) {
            t += Angles.nearest(parameter(conic, p) - t, Angles.TURN);
            low = Math.min(low, t);
            high = Math.max(high, t);
        }
        return new Conic(
                conic.centre(),
                conic.a(),
                conic.b(),
                Angles.positive(low, Angles.TURN),
                Math.min(Angles.TURN, high - low));
    }

    /** Arcs of one ellipse, joined where they overlap or their ends are within a gap of each other. */
    public static List<Conic> joined(List<Conic> arcs, double gap) {
        List<Conic> joined = new ArrayList<>();
        for (Conic arc :
                arcs.stream().sorted(Comparator.comparingDouble(Conic::start)).toList()) {
            int last = joined.size() - 1;
            if (last >= 0 && reaches(joined.get(last), arc.start(), gap)) {
                joined.set(last, extended(joined.get(last), arc.start() + arc.sweep()));
            } else {
                joined.add(arc);
            }
        }
        while (!joined.isEmpty()
                && reaches(joined.get(joined.size() - 1), joined.get(0).start() + Angles.TURN, gap)) {
            Conic first = joined.remove(0);
            if (joined.isEmpty()) {
                return List.of(new Conic(first.centre(), first.a(), first.b(), 0, Angles.TURN));
            }
            int last = joined.size() - 1;
            joined.set(last, extended(joined.get(last), first.start() + first.sweep() + Angles.TURN));
        }
        return joined;
    }

    private static boolean reaches(Conic arc, double t, double gap) {
        double end = arc.start() + arc.sweep();
        return t <= end || (t - end < 1 && arc.point(end).distance(arc.point(t)) <= gap);
    }

    private static Conic extended(Conic arc, double end) {
        return new Conic(arc.centre(), arc.a(), arc.b(), arc.start(), Math.max(arc.sweep(), end - arc.start()));
    }
}
