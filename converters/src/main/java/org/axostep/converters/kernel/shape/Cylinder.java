package org.axostep.converters.kernel.shape;

import org.axostep.schemas.Vec2;

/** A cylinder; v is the height along its axis. */
public record Cylinder(Affine frame, double radius) implements RoundSurface {
    @Override
    public Vec2 profile(double v) {
        return new Vec2(radius, v);
    }

    @Override
    public Vec2 profileTangent(double v) {
        return new Vec2(0, 1);
    }

    @Override
    public double profileParameter(Vec2 place) {
        return place.y();
    }

    @Override
    public double profileDistance(Vec2 place) {
        return place.x() - radius;
    }

    @Override
    public Vec2 profileNormal(Vec2 place) {
        return new Vec2(1, 0);
    }

    @Override
    public Cylinder moved(Affine motion) {
        return new Cylinder(frame.carried(motion), radius * motion.stretch());
    }
}
