package org.axostep.converters.kernel.shape;

import java.util.function.DoubleFunction;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * A line or circle turned about the z axis of a frame. The angle about it is u. A place in a half-plane through the
 * axis is a Vec2 of radius and height.
 */
public sealed interface RoundSurface extends Surface permits Cylinder, Cone, Sphere, Torus {
    Affine frame();

    /** The radius and height at v. */
    Vec2 profile(double v);

    /** The derivative of the profile. */
    Vec2 profileTangent(double v);

    /** The v of the profile's nearest point. */
    double profileParameter(Vec2 place);

    /** The signed distance from the profile, positive outside. */
    double profileDistance(Vec2 place);

    /** The unit normal at the profile's nearest point. */
    Vec2 profileNormal(Vec2 place);

    default StraightLine axis() {
        return new StraightLine(frame().origin(), frame().z());
    }

    /** A point's distance from the axis, and its height along it. */
    default Vec2 place(Vec3 point) {
        Vec3 p = frame().local(point);
        return new Vec2(Math.sqrt(p.x() * p.x() + p.y() * p.y()), p.z());
    }

    @Override
    default Vec3 point(double u, double v) {
        return frame().apply(spun(profile(v), u));
    }

    @Override
    default Vec3 du(double u, double v) {
        double radius = profile(v).x();
        return frame().turn(new Vec3(-radius * Math.sin(u), radius * Math.cos(u), 0));
    }

    @Override
    default Vec3 dv(double u, double v) {
        return frame().turn(spun(profileTangent(v), u));
    }

    @Override
    default DoubleFunction<Derivatives> alongV(double u) {
        Vec3 out = frame().turn(new Vec3(Math.cos(u), Math.sin(u), 0));
        Affine half = new Affine(out, frame().z(), frame().z().cross(out), frame().origin());
        return v -> {
            Vec2 place = profile(v);
            return new Derivatives(
                    half.apply(Points.raised(place)),
                    half.z().times(place.x()),
                    half.turn(Points.raised(profileTangent(v))));
        };
    }

    @Override
    default Vec2 parameters(Vec3 point) {
        Vec3 p = frame().local(point);
        return new Vec2(
                Math.atan2(p.y(), p.x()), profileParameter(new Vec2(Math.sqrt(p.x() * p.x() + p.y() * p.y()), p.z())));
    }

    @Override
    default Vec3 normalAt(Vec3 point) {
        Vec3 p = frame().local(point);
        double radius = Math.sqrt(p.x() * p.x() + p.y() * p.y());
        Vec2 normal = profileNormal(new Vec2(radius, p.z()));
        return frame().turn(
                        radius == 0
                                ? new Vec3(normal.x(), 0, normal.y())
                                : new Vec3(normal.x() * p.x() / radius, normal.x() * p.y() / radius, normal.y()));
    }

    @Override
    default double distance(Vec3 point) {
        return profileDistance(place(point));
    }

    @Override
    default double periodU() {
        return Angles.TURN;
    }

    @Override
    default double[] tips(boolean ofV) {
        if (ofV && this instanceof Cone cone) {
            return new double[] {-cone.radius() / cone.slope()};
        }
        if (ofV && this instanceof Torus torus && torus.major() <= torus.minor() * (1 + 1e-9)) {
            double end = Math.acos(Math.max(-1, -torus.major() / torus.minor()));
            return new double[] {-end, end};
        }
        return ofV && this instanceof Sphere ? new double[] {-Math.PI / 2, Math.PI / 2} : new double[0];
    }

    @Override
    default double[] pieces(boolean ofV, double from, double to) {
        return ofV && (this instanceof Cylinder || this instanceof Cone)
                ? new double[] {from, to}
                : Angles.eighths(from, to);
    }

    private static Vec3 spun(Vec2 place, double angle) {
        return new Vec3(place.x() * Math.cos(angle), place.x() * Math.sin(angle), place.y());
    }
}
