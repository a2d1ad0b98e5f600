package org.axostep.converters.clash;

import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** The nearest two points found so far. Each candidate is a real point of each triangle, so it never falls short. */
final class Gap {
    private double distance;
    private @Nullable Vec3 middle;
    private @Nullable Vec3 first;

    /** Looks for points nearer than a limit. */
    Gap(double limit) {
        distance = limit;
    }

    /** The least distance so far, or the limit. */
    double distance() {
        return distance;
    }

    /** Midway between the nearest points, if any were within the limit. */
    @Nullable
    Vec3 middle() {
        return middle;
    }

    /** The nearest point of the first triangle, if any was within the limit. */
    @Nullable
    Vec3 first() {
        return first;
    }

    /** Two triangles are nearest between two edges, between a corner and a face, or where an edge pierces a face. */
    void narrow(Triangle s, Triangle t) {
        if (s.bounds().distance(t.bounds()) >= distance || s.planeGap(t) >= distance || t.planeGap(s) >= distance) {
            return;
        }
        for (int i = 0; i < 3; i++) {
            edgeToFace(s.corner(i), s.corner(i + 1), t, true);
            edgeToFace(t.corner(i), t.corner(i + 1), s, false);
            for (int j = 0; j < 3; j++) {
                edgeToEdge(s.corner(i), s.corner(i + 1), t.corner(j), t.corner(j + 1));
            }
        }
    }

    static Vec3 nearestOnSegment(Vec3 p, Vec3 from, Vec3 to) {
        Vec3 along = to.minus(from);
        return from.towards(to, share(p.minus(from).dot(along), along.dot(along)));
    }

    private void edgeToFace(Vec3 from, Vec3 to, Triangle face, boolean ofFirst) {
        offer(from, face.foot(from), ofFirst);
        double start = face.plane().distance(from);
        double end = face.plane().distance(to);
        if (start * end < 0) {
            Vec3 crossing = from.towards(to, start / (start - end));
            offer(crossing, face.foot(crossing), ofFirst);
        }
    }

    /** Starts from where the two lines are nearest, by cross products, which stay exact for almost parallel edges. */
    private void edgeToEdge(Vec3 a, Vec3 b, Vec3 c, Vec3 d) {
        Vec3 cd = d.minus(c);
        Vec3 across = b.minus(a).cross(cd);
        Vec3 start = a.towards(b, share(c.minus(a).cross(cd).dot(across), across.dot(across)));
        Vec3 onSecond = nearestOnSegment(start, c, d);
        offer(nearestOnSegment(onSecond, a, b), onSecond, true);
    }

    /** The quotient, kept between 0 and 1. */
    private static double share(double part, double whole) {
        return part <= 0 ? 0 : part >= whole ? 1 : part / whole;
    }

    private void offer(Vec3 p, @Nullable Vec3 q, boolean inOrder) {
        if (q != null && p.distance(q) < distance) {
            distance = p.distance(q);
            middle = p.towards(q, 0.5);
            first = inOrder ? p : q;
        }
    }
}
