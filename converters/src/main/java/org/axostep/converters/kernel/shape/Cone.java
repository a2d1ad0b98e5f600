package org.axostep.converters.kernel.shape;

import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** One half of a double cone, which widens along its axis: the radius at height v is radius + slope * v. */
public record Cone(Affine frame, double radius, double slope) implements RoundSurface {
    /** The cone through two circles on one axis, given by their centres and their different radii. */
    public static Cone through(Vec3 a, double radiusA, Vec3 b, double radiusB) {
        return radiusA > radiusB
                ? through(b, radiusB, a, radiusA)
                : new Cone(Affine.frame(b, b.minus(a)), radiusB, (radiusB - radiusA) / a.distance(b));
    }

    public Vec3 apex() {
        return axis().point(-radius / slope);
    }

    @Override
    public Vec2 profile(double v) {
        return new Vec2(radius + slope * v, v);
    }

    @Override
    public Vec2 profileTangent(double v) {
        return new Vec2(slope, 1);
    }

    @Override
    public double profileParameter(Vec2 place) {
        return (slope * (place.x() - radius) + place.y()) / (1 + slope * slope);
    }

    @Override
    public double profileDistance(Vec2 place) {
        return (place.x() - radius - slope * place.y()) / Math.sqrt(1 + slope * slope);
    }

    @Override
    public Vec2 profileNormal(Vec2 place) {
        return new Vec2(1, -slope).unit();
    }

    @Override
    public Cone moved(Affine motion) {
        return new Cone(frame.carried(motion), radius * motion.stretch(), slope);
    }
}
