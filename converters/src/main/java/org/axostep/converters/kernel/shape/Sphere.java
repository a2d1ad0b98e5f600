package org.axostep.converters.kernel.shape;

import org.axostep.schemas.Vec2;

/** A sphere; v is the latitude. */
public record Sphere(Affine frame, double radius) implements RoundSurface {
    @Override
    public Vec2 profile(double v) {
        return new Vec2(radius * Math.cos(v), radius * Math.sin(v));
    }

    @Override
    public Vec2 profileTangent(double v) {
        return new Vec2(-radius * Math.sin(v), radius * Math.cos(v));
    }

    @Override
    public double profileParameter(Vec2 place) {
        return Math.atan2(place.y(), place.x());
    }

    @Override
    public double profileDistance(Vec2 place) {
        return place.length() - radius;
    }

    @Override
    public Vec2 profileNormal(Vec2 place) {
        return place.unit();
    }

    @Override
    public Sphere moved(Affine motion) {
        return new Sphere(frame.carried(motion), radius * motion.stretch());
    }
}
