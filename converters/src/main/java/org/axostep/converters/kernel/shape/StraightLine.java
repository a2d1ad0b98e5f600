package org.axostep.converters.kernel.shape;

import org.axostep.schemas.Vec3;

/** A line whose parameter is the distance from its origin along its unit direction. */
public record StraightLine(Vec3 origin, Vec3 direction) implements Curve {
    public static StraightLine through(Vec3 from, Vec3 to) {
        return new StraightLine(from, to.minus(from).unit());
    }

    @Override
    public Vec3 point(double t) {
        return new Vec3(origin.x() + direction.x() * t, origin.y() + direction.y() * t, origin.z() + direction.z() * t);
    }

    @Override
    public Vec3 tangent(double t) {
        return direction;
    }

    @Override
    public double parameter(Vec3 point) {
        return point.minus(origin).dot(direction);
    }

    public Vec3 nearest(Vec3 point) {
        return point(parameter(point));
    }

    @Override
    public double period() {
        return 0;
    }

    @Override
    public double[] samples(double start, double end) {
        return new double[] {start, end};
    }

    @Override
    public StraightLine moved(Affine motion) {
        return new StraightLine(motion.apply(origin), motion.turn(direction).unit());
    }
}
