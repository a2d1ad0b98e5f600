package org.axostep.converters.kernel.shape;

import java.util.List;
import org.axostep.schemas.Vec3;

/** The box around some points in space. */
public record Bounds(Vec3 min, Vec3 max) {
    /** The box of no points lies at the origin. */
    public static Bounds of(List<Vec3> points) {
        Vec3 min = points.isEmpty() ? Vec3.ZERO : points.get(0);
        Vec3 max = min;
        for (Vec3 p : points) {
            min = new Vec3(Math.min(min.x(), p.x()), Math.min(min.y(), p.y()), Math.min(min.z(), p.z()));
            max = new Vec3(Math.max(max.x(), p.x()), Math.max(max.y(), p.y()), Math.max(max.z(), p.z()));
        }
        return new Bounds(min, max);
    }

    /** This box with a margin all round. */
    public Bounds grown(double margin) {
        Vec3 step = new Vec3(margin, margin, margin);
        return new Bounds(min.minus(step), max.plus(step));
    }

    public boolean holds(Vec3 p) {
        return p.x() >= min.x()
                && p.x() <= max.x()
                && p.y() >= min.y()
                && p.y() <= max.y()
                && p.z() >= min.z()
                && p.z() <= max.z();
    }

    public double diagonal() {
        return min.distance(max);
    }

    public Vec3 centre() {
        return min.towards(max, 0.5);
    }
}
