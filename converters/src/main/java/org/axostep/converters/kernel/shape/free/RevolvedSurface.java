package org.axostep.converters.kernel.shape.free;

import java.util.List;
import java.util.stream.DoubleStream;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** A curve turned about an axis, which it does not cross. The angle is u, and the curve's parameter is v. */
public final class RevolvedSurface extends SweptSurface {
    /** An end of the profile this near the axis, as a share of its size, is on it. */
    private static final double ON_AXIS = 1e-5;

    private final StraightLine axis;

    public RevolvedSurface(Curve profile, StraightLine axis) {
        super(profile);
        this.axis = axis;
    }

    public StraightLine axis() {
        return axis;
    }

    @Override
    public Derivatives derivatives(double u, double v) {
        double cos = Math.cos(u);
        double sin = Math.sin(u);
        Vec3 spoke = turned(profile().point(v).minus(axis.origin()), cos, sin);
        return new Derivatives(
                axis.origin().plus(spoke),
                axis.direction().cross(spoke),
                turned(profile().tangent(v), cos, sin));
    }

    @Override
    public double start(boolean ofV) {
        return ofV ? limit(false) : 0;
    }

    @Override
    public double end(boolean ofV) {
        return ofV ? limit(true) : Angles.TURN;
    }

    @Override
    public double periodU() {
        return Angles.TURN;
    }

    @Override
    public double periodV() {
        return profile().period();
    }

    @Override
    public double[] tips(boolean ofV) {
        return DoubleStream.of(limit(false), limit(true))
                .filter(v -> ofV && axis.distance(profile().point(v)) < ON_AXIS * size())
                .toArray();
    }

    @Override
    public double[] pieces(boolean ofV, double from, double to) {
        return ofV ? profile().pieces(from, to) : Angles.eighths(from, to);
    }

    @Override
    public RevolvedSurface moved(Affine motion) {
        return new RevolvedSurface(profile().moved(motion), axis.moved(motion));
    }

    @Override
    double[] seeds(boolean ofV) {
        return ofV ? samples() : Angles.spaced(0, Angles.TURN, 16);
    }

    @Override
    List<Vec2> starts(Vec3 point) {
        Vec2 place = place(point);
        return best(sample -> place(sample).distance(place)).stream()
                .map(v -> new Vec2(angle(profile().point(v + 1e-3 * ((limit(false) + limit(true)) / 2 - v)), point), v))
                .toList();
    }

    private Vec2 place(Vec3 point) {
        return new Vec2(axis.distance(point), axis.parameter(point));
    }

    private double angle(Vec3 from, Vec3 to) {
        Vec3 a = axis.direction().cross(from.minus(axis.origin()));
        Vec3 b = axis.direction().cross(to.minus(axis.origin()));
        return Math.atan2(a.cross(b).dot(axis.direction()), a.dot(b));
    }

    private Vec3 turned(Vec3 vector, double cos, double sin) {
        Vec3 along = axis.direction().times(axis.direction().dot(vector));
        return along.plus(vector.minus(along).times(cos))
                .plus(axis.direction().cross(vector).times(sin));
    }
}
