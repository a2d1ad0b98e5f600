package org.axostep.converters.kernel.shape;

import java.util.Arrays;
import java.util.List;
import org.axostep.schemas.Vec3;

/** The box around some points in space. */
public record Bounds(Vec3 min, Vec3 max) {
    /** The box of no points lies at the origin. */
    public static Bounds of(List<Vec3> points) {
        Vec3 min = points.isEmpty() ? Vec3.ZERO : points.get(0);
        Bounds box = new Bounds(min, min);
        for (Vec3 p : points) {
            box = box.contains(p) ? box : new Bounds(lower(box.min, p), upper(box.max, p));
        }
        return box;
    }

    private static Vec3 lower(Vec3 a, Vec3 b) {
        return new Vec3(Math.min(a.x(), b.x()), Math.min(a.y(), b.y()), Math.min(a.z(), b.z()));
    }

    private static Vec3 upper(Vec3 a, Vec3 b) {
        return new Vec3(Math.max(a.x(), b.x()), Math.max(a.y(), b.y()), Math.max(a.z(), b.z()));
    }

    public double diagonal() {
        return min.distance(max);
    }

    /** The length of the second longest side. */
    public double middleSide() {
        double x = max.x() - min.x();
        double y = max.y() - min.y();
        double z = max.z() - min.z();
        return Math.max(Math.min(x, y), Math.min(Math.max(x, y), z));
    }

    public Vec3 centre() {
        return min.towards(max, 0.5);
    }

    /** This box with a margin all round. */
    public Bounds grown(double margin) {
        Vec3 step = new Vec3(margin, margin, margin);
        return new Bounds(min.minus(step), max.plus(step));
    }

    public Bounds union(Bounds other) {
        return new Bounds(lower(min, other.min), upper(max, other.max));
    }

    /** What two boxes that overlap have in common. */
    public Bounds common(Bounds other) {
        return new Bounds(upper(min, other.min), lower(max, other.max));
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

    /** The distance to a point; 0 inside. */
    public double distance(Vec3 p) {
        return distance(p, p);
    }

    /** The distance to another box; 0 if they overlap. */
    public double distance(Bounds other) {
        return distance(other.min, other.max);
    }

    private double distance(Vec3 low, Vec3 high) {
        double x = between(min.x() - high.x(), low.x() - max.x());
        double y = between(min.y() - high.y(), low.y() - max.y());
        double z = between(min.z() - high.z(), low.z() - max.z());
        return Math.sqrt(x * x + y * y + z * z);
    }

    private static double between(double before, double after) {
        return before > 0 ? before : after > 0 ? after : 0;
    }

    public List<Vec3> corners() {
        Vec3[] corners = new Vec3[8];
        Arrays.setAll(
                corners,
                i -> new Vec3((i % 2 == 0 ? min : max).x(), (i % 4 < 2 ? min : max).y(), (i < 4 ? min : max).z()));
        return List.of(corners);
    }
}
