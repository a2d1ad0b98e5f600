package org.axostep.converters.kernel.shape;

import java.util.List;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Small operations on points in space. */
public final class Points {
    private Points() {}

    /** The mean of one point or more. */
    public static Vec3 mean(List<Vec3> points) {
        Vec3 sum = Vec3.ZERO;
        for (Vec3 point : points) {
            sum = sum.plus(point);
        }
        return sum.times(1.0 / points.size());
    }

    /** The point without its third coordinate. */
    public static Vec2 flat(Vec3 point) {
        return new Vec2(point.x(), point.y());
    }

    /** The point with a third coordinate of zero. */
    public static Vec3 raised(Vec2 point) {
        return new Vec3(point.x(), point.y(), 0);
    }
}
