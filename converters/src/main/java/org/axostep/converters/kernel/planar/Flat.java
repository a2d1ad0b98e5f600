package org.axostep.converters.kernel.planar;

import java.util.List;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/** Small questions about points, segments and polygons in a plane. */
public final class Flat {
    private Flat() {}

    public static Envelope bounds(List<Vec2> points) {
        Envelope box = new Envelope();
        for (Vec2 p : points) {
            box.expandToInclude(p.x(), p.y());
        }
        return box;
    }

    /** The diagonal of the points' bounding box. */
    public static double size(List<Vec2> points) {
        return bounds(points).getDiameter();
    }

    /** Where the foot of {@code p} lies on the line from {@code a} (0) to {@code b} (1). */
    public static double share(Vec2 p, Vec2 a, Vec2 b) {
        Vec2 d = b.minus(a);
        double squared = d.dot(d);
        return squared == 0 ? 0 : p.minus(a).dot(d) / squared;
    }

    public static double distanceToSegment(Vec2 p, Vec2 a, Vec2 b) {
        return p.distance(a.towards(b, Math.max(0, Math.min(1, share(p, a, b)))));
    }

    /** How far two segments reach through each other: the least distance of an end from the other's line, or 0. */
    public static double crossingDepth(Vec2 a, Vec2 b, Vec2 c, Vec2 d) {
        Vec2 ab = b.minus(a);
        double sideC = ab.cross(c.minus(a));
        double sideD = ab.cross(d.minus(a));
        if (sideC * sideD >= 0) {
            return 0;
        }
        Vec2 cd = d.minus(c);
        double sideA = cd.cross(a.minus(c));
        double sideB = cd.cross(b.minus(c));
        if (sideA * sideB >= 0) {
            return 0;
        }
        return Math.min(
                Math.min(Math.abs(sideC), Math.abs(sideD)) / ab.length(),
                Math.min(Math.abs(sideA), Math.abs(sideB)) / cd.length());
    }

    /** Where the line through {@code c} and {@code d} meets the one from {@code a} (0) to {@code b} (1). */
    public static double crossingShare(Vec2 a, Vec2 b, Vec2 c, Vec2 d) {
        return c.minus(a).cross(d.minus(c)) / b.minus(a).cross(d.minus(c));
    }

    /** The area of a polygon, positive if it runs anticlockwise. */
    public static double area(List<Vec2> polygon) {
        Vec2 first = polygon.get(0);
        double sum = 0;
        for (int i = 1; i + 1 < polygon.size(); i++) {
            sum += polygon.get(i).minus(first).cross(polygon.get(i + 1).minus(first));
        }
        return sum / 2;
    }

    /** Whether a point is inside a polygon by the even-odd rule; on the boundary, either answer may come. */
    public static boolean contains(List<Vec2> polygon, Vec2 p) {
        boolean inside = false;
        Vec2 a = polygon.get(polygon.size() - 1);
        for (Vec2 b : polygon) {
            if ((a.y() > p.y()) != (b.y() > p.y())
                    && p.x() < a.x() + (b.x() - a.x()) * (p.y() - a.y()) / (b.y() - a.y())) {
                inside = !inside;
            }
            a = b;
        }
        return inside;
    }
}
