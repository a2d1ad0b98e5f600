package org.axostep.converters.kernel.shape;

import org.axostep.converters.kernel.math.Angles;
import org.axostep.schemas.Vec3;

/** An ellipse about the frame's z axis, with its major radius along x. A circle has equal radii. */
public record Ellipse(Affine frame, double major, double minor) implements Curve {

    /** These stand off a circle by 0.05% of its radius. */
    private static final int CHORDS_PER_TURN = 96;

    public static Ellipse circle(Vec3 centre, Vec3 normal, double radius) {
        return new Ellipse(Affine.frame(centre, normal), radius, radius);
    }

    public boolean isCircle() {
        return major == minor;
    }

    @Override
    public Vec3 point(double t) {
        return frame.apply(major * Math.cos(t), minor * Math.sin(t), 0);
    }

    @Override
    public Vec3 tangent(double t) {
        return frame.turn(new Vec3(-major * Math.sin(t), minor * Math.cos(t), 0));
    }

    @Override
    public double parameter(Vec3 point) {
        Vec3 p = frame.local(point);
        double t = Math.atan2(p.y() / minor, p.x() / major);
        for (int i = 0; i < 4 && !isCircle(); i++) {
            Vec3 along = tangent(t);
            t += Math.max(-0.3, Math.min(0.3, point.minus(point(t)).dot(along) / along.dot(along)));
        }
        return Angles.positive(t, Angles.TURN);
    }

    @Override
    public double period() {
        return Angles.TURN;
    }

    @Override
    public double[] samples(double start, double end) {
        return Angles.spaced(start, end, Math.max(2, (int)
                Math.ceil(Math.abs(end - start) / Angles.TURN * CHORDS_PER_TURN - 1e-6)));
    }

    @Override
    public Ellipse moved(Affine motion) {
        return new Ellipse(frame.carried(motion), major * motion.stretch(), minor * motion.stretch());
    }

    /** The box round the whole ellipse. */
    public Bounds bounds() {
        Vec3 a = frame.x().times(major);
        Vec3 b = frame.y().times(minor);
        Vec3 reach = new Vec3(Math.hypot(a.x(), b.x()), Math.hypot(a.y(), b.y()), Math.hypot(a.z(), b.z()));
        return new Bounds(frame.origin().minus(reach), frame.origin().plus(reach));
    }
}
