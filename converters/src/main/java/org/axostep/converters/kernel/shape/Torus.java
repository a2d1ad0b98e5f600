package org.axostep.converters.kernel.shape;

import org.axostep.converters.kernel.math.Angles;
import org.axostep.schemas.Vec2;

/** A torus; v is the angle round its tube, from the outer equator. A tube that crosses the axis ends there. */
public record Torus(Affine frame, double major, double minor) implements RoundSurface {
    @Override
    public Vec2 profile(double v) {
        return new Vec2(major + minor * Math.cos(v), minor * Math.sin(v));
    }

    @Override
    public Vec2 profileTangent(double v) {
        return new Vec2(-minor * Math.sin(v), minor * Math.cos(v));
    }

    @Override
    public double profileParameter(Vec2 place) {
        return Math.atan2(place.y(), place.x() - major);
    }

    @Override
    public double profileDistance(Vec2 place) {
        return new Vec2(place.x() - major, place.y()).length() - minor;
    }

    @Override
    public Vec2 profileNormal(Vec2 place) {
        return new Vec2(place.x() - major, place.y()).unit();
    }

    @Override
    public double periodV() {
        return Angles.TURN;
    }

    @Override
    public Torus moved(Affine motion) {
        return new Torus(frame.carried(motion), major * motion.stretch(), minor * motion.stretch());
    }
}
