package org.axostep.converters.kernel.shape;

import java.util.List;
import java.util.stream.IntStream;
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
    public double diagonal() {
        return min.distance(max);
    }

    public Vec3 centre() {
        return min.towards(max, 0.5);
    }

    public Bounds grown(double margin) {
        Vec3 step = new Vec3(margin, margin, margin);
        return new Bounds(min.minus(step), max.plus(step));
    }

    public Bounds union(Bounds other) {
        return of(List.of(min, max, other.min, other.max));
    }

    /** What two boxes that overlap have in common. */
    public Bounds common(Bounds other) {
        Vec3 low = of(List.of(min, other.min)).max;
        Vec3 high = of(List.of(max, other.max)).min;
        return new Bounds(low, high);
    }

    public boolean contains(Vec3 p) {
        return p.x() >= min.x()
                && p.x() <= max.x()
                && p.y() >= min.y()
                && p.y() <= max.y()
                && p.z() >= min.z()
                && p.z() <= max.z();
    }

    public boolean overlaps(Bounds o) {
        return o.max.x() >= min.x()
                && o.min.x() <= max.x()
                && o.max.y() >= min.y()
                && o.min.y() <= max.y()
                && o.max.z() >= min.z()
                && o.min.z() <= max.z();
    }

    public List<Vec3> corners() {
        return IntStream.range(0, 8)
                .mapToObj(i ->
                        new Vec3((i % 2 == 0 ? min : max).x(), (i % 4 < 2 ? min : max).y(), (i < 4 ? min : max).z()))
                .toList();
    }
}
