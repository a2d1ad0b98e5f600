package org.axostep.converters.kernel.planar;

import org.axostep.schemas.Vec2;

/**
 * That four drawn corners lie in one plane, as a linear condition on their depths: the sum of each factor times its
 * corner's depth is zero.
 *
 * @param factors one for each corner, the largest of size 1
 * @param height the smallest height of the largest of their triangles; near zero the plane is seen edge-on and the
 *     factors mean nothing
 */
public record Coplanar(double[] factors, double height) {
    public static Coplanar of(Vec2 a, Vec2 b, Vec2 c, Vec2 d) {
        double[] factors = {twiceArea(b, c, d), -twiceArea(a, c, d), twiceArea(a, b, d), -twiceArea(a, b, c)};
        double largest = Double.MIN_NORMAL;
        for (double factor : factors) {
            largest = Math.max(largest, Math.abs(factor));
        }
        for (int i = 0; i < factors.length; i++) {
            factors[i] /= largest;
        }
        double width = Math.max(Math.max(a.distance(b), a.distance(c)), Math.max(a.distance(d), b.distance(c)));
        return new Coplanar(factors, width == 0 ? 0 : largest / width);
    }

    /** Three different members of {@code corners} (at least three) that span a triangle near the largest. */
    public static int[] anchors(Vec2[] points, int[] corners) {
        int a = farthest(points, corners, corners[0]);
        int b = farthest(points, corners, a);
        return new int[] {a, b, farthest(points, corners, a, b)};
    }

    /** The member farthest from {@code from}. */
    public static int farthest(Vec2[] points, int[] corners, int from) {
        int best = from;
        double most = -1;
        for (int corner : corners) {
            double dx = points[corner].x() - points[from].x();
            double dy = points[corner].y() - points[from].y();
            double distance = dx * dx + dy * dy;
            if (corner != from && distance > most) {
                best = corner;
                most = distance;
            }
        }
        return best;
    }

    /** The member farthest from the line through two others. */
    public static int farthest(Vec2[] points, int[] corners, int a, int b) {
        int best = a;
        double most = -1;
        for (int corner : corners) {
            double area = Math.abs(twiceArea(points[a], points[b], points[corner]));
            if (corner != a && corner != b && area > most) {
                best = corner;
                most = area;
            }
        }
        return best;
    }

    /** How depth changes per unit of x and y over the plane through three corners; zero if they are in line. */
    public static Vec2 gradient(Vec2 a, Vec2 b, Vec2 c, double riseToB, double riseToC) {
        Vec2 u = b.minus(a);
        Vec2 v = c.minus(a);
        double area = u.cross(v);
        return area == 0
                ? Vec2.ZERO
                : new Vec2((riseToB * v.y() - riseToC * u.y()) / area, (riseToC * u.x() - riseToB * v.x()) / area);
    }

    public static double twiceArea(Vec2 a, Vec2 b, Vec2 c) {
        return (b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x());
    }
}
