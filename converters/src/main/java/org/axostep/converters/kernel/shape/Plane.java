package org.axostep.converters.kernel.shape;

import java.util.List;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** The points p with {@code normal.dot(p) == offset}; the normal has length 1. */
public record Plane(Vec3 normal, double offset) implements Surface {
    public static Plane through(Vec3 point, Vec3 normal) {
        Vec3 unit = normal.unit();
        return new Plane(unit, unit.dot(point));
    }

    /** The plane of a loop, whose corners run anticlockwise about the normal. A loop with no area has a zero normal. */
    public static Plane of(List<Vec3> points, List<Integer> loop) {
        Vec3 sum = Vec3.ZERO;
        for (int corner : loop) {
            sum = sum.plus(points.get(corner));
        }
        return through(sum.times(1.0 / loop.size()), areaVector(points, loop));
    }

    /** The loop's normal times its area. */
    public static Vec3 areaVector(List<Vec3> points, List<Integer> loop) {
        Vec3 first = points.get(loop.get(0));
        Vec3 sum = Vec3.ZERO;
        for (int i = 1; i + 1 < loop.size(); i++) {
            sum = sum.plus(points.get(loop.get(i))
                    .minus(first)
                    .cross(points.get(loop.get(i + 1)).minus(first)));
        }
        return sum.times(0.5);
    }

    /** The signed distance of a point, positive on the normal's side. */
    @Override
    public double distance(Vec3 point) {
        return normal.dot(point) - offset;
    }

    @Override
    public Vec3 point(double u, double v) {
        return frame().raise(new Vec2(u, v));
    }

    @Override
    public Vec3 du(double u, double v) {
        return frame().u();
    }

    @Override
    public Vec3 dv(double u, double v) {
        return frame().v();
    }

    @Override
    public Vec2 parameters(Vec3 point) {
        return frame().flatten(point);
    }

    @Override
    public Vec3 normalAt(Vec3 point) {
        return normal;
    }

    @Override
    public Plane moved(Affine motion) {
        return through(motion.apply(normal.times(offset)), motion.turn(normal));
    }

    public Plane flipped() {
        return new Plane(normal.times(-1), -offset);
    }

    /** True-size coordinates in this plane, seen from the normal's side with Z up where it can be. */
    public Frame frame() {
        Vec3 up = Math.abs(normal.z()) < 0.9 ? Affine.IDENTITY.z() : Affine.IDENTITY.y();
        Vec3 u = up.cross(normal).unit();
        return new Frame(normal.times(offset), u, normal.cross(u));
    }

    /** An origin and two square unit vectors in a plane. */
    public record Frame(Vec3 origin, Vec3 u, Vec3 v) {
        public Vec2 flatten(Vec3 point) {
            Vec3 d = point.minus(origin);
            return new Vec2(d.dot(u), d.dot(v));
        }

        public Vec3 raise(Vec2 point) {
            return origin.plus(u.times(point.x())).plus(v.times(point.y()));
        }
    }
}
