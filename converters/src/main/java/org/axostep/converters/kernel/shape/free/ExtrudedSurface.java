package org.axostep.converters.kernel.shape.free;

import java.util.List;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** A curve moved along a unit direction. The curve's parameter is u, and v is the distance moved. */
public final class ExtrudedSurface extends SweptSurface {
    private final Vec3 direction;

    public ExtrudedSurface(Curve profile, Vec3 direction) {
        super(profile);
        this.direction = direction;
    }

    public Vec3 direction() {
        return direction;
    }

    @Override
    public Derivatives derivatives(double u, double v) {
        return new Derivatives(
                profile().point(u).plus(direction.times(v)), profile().tangent(u), direction);
    }

    @Override
    public double start(boolean ofV) {
        return ofV ? Double.NEGATIVE_INFINITY : limit(false);
    }

    @Override
    public double end(boolean ofV) {
        return ofV ? Double.POSITIVE_INFINITY : limit(true);
    }

    @Override
    public double periodU() {
        return profile().period();
    }

    @Override
    public double[] pieces(boolean ofV, double from, double to) {
        return ofV ? new double[] {from, to} : profile().pieces(from, to);
    }

    @Override
    public ExtrudedSurface moved(Affine motion) {
        return new ExtrudedSurface(
                profile().moved(motion), motion.turn(direction).unit());
    }

    /** None: it is straight along v, so a face reaches as far at its edges. */
    @Override
    public List<Vec2> peaks(Vec3 towards, double level) {
        return List.of();
    }

    @Override
    double[] seeds(boolean ofV) {
        return ofV ? new double[] {0} : samples();
    }

    @Override
    List<Vec2> starts(Vec3 point) {
        return best(sample -> point.minus(sample).cross(direction).length()).stream()
                .map(u -> new Vec2(u, point.minus(profile().point(u)).dot(direction)))
                .toList();
    }
}
