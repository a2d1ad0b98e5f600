package org.axostep.converters.kernel.shape;

import java.util.List;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.Vec3;

/** An affine map of space: where it takes the three unit vectors and the origin. */
public record Affine(Vec3 x, Vec3 y, Vec3 z, Vec3 origin) {
    public static final Affine IDENTITY =
            new Affine(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1), Vec3.ZERO);

    /** The motion that puts a part in its place. */
    public static Affine of(Assembly.Placed part) {
        List<Vec3> rows = part.rotation();
        Affine columns = new Affine(rows.get(0), rows.get(1), rows.get(2), Vec3.ZERO).inverse();
        return new Affine(columns.x, columns.y, columns.z, part.translation());
    }

    /** The right-handed frame with this z axis, and x as near to the reference as it can be. */
    public static Affine frame(Vec3 origin, Vec3 axis, Vec3 reference) {
        Vec3 z = axis.unit();
        Vec3 y = z.cross(reference).unit();
        return new Affine(y.cross(z), y, z, origin);
    }

    /** A frame with this z axis. */
    public static Affine frame(Vec3 origin, Vec3 axis) {
        return frame(origin, axis, Math.abs(axis.unit().x()) < 0.9 ? IDENTITY.x : IDENTITY.y);
    }

    /** A point in the coordinates of this frame, which must be rigid. */
    public Vec3 local(Vec3 point) {
        // Spelt out, as the quick compiler would allocate each step of this much used sum.
        double dx = point.x() - origin.x();
        double dy = point.y() - origin.y();
        double dz = point.z() - origin.z();
        return new Vec3(
                x.x() * dx + x.y() * dy + x.z() * dz,
                y.x() * dx + y.y() * dy + y.z() * dz,
                z.x() * dx + z.y() * dy + z.z() * dz);
    }

    /** This frame after a rigid motion or a uniform scaling, with unit axes again. */
    public Affine carried(Affine motion) {
        return frame(motion.apply(origin), motion.turn(z), motion.turn(x));
    }

    public Vec3 apply(Vec3 point) {
        return apply(point.x(), point.y(), point.z());
    }

    Vec3 apply(double a, double b, double c) {
        return new Vec3(
                origin.x() + (x.x() * a + y.x() * b + z.x() * c),
                origin.y() + (x.y() * a + y.y() * b + z.y() * c),
                origin.z() + (x.z() * a + y.z() * b + z.z() * c));
    }

    public List<Vec3> apply(List<Vec3> points) {
        return points.stream().map(this::apply).toList();
    }

    /** The map that does {@code first} and then this. */
    public Affine after(Affine first) {
        return new Affine(turn(first.x), turn(first.y), turn(first.z), apply(first.origin));
    }

    /** This map after a shift. */
    public Affine moved(Vec3 by) {
        return new Affine(x, y, z, apply(by));
    }

    /** This map after a scaling along the axes. */
    public Affine scaled(Vec3 by) {
        return new Affine(x.times(by.x()), y.times(by.y()), z.times(by.z()), origin);
    }

    /** This map after a turn about an axis of any length. A zero axis turns nothing. */
    public Affine rotated(Vec3 axis, double radians) {
        Vec3 unit = axis.unit();
        return unit.length() == 0
                ? this
                : after(new Affine(
                        rotate(IDENTITY.x, unit, radians),
                        rotate(IDENTITY.y, unit, radians),
                        rotate(IDENTITY.z, unit, radians),
                        Vec3.ZERO));
    }

    /** This map followed by the inverse of {@code frame}, which must be rigid. Origins far out lose no digits. */
    public Affine into(Affine frame) {
        return new Affine(
                frame.turnBack(x), frame.turnBack(y), frame.turnBack(z), frame.turnBack(origin.minus(frame.origin)));
    }

    /** The inverse of a rigid motion. */
    public Affine inverse() {
        return IDENTITY.into(this);
    }

    /** The most that it lengthens a step along an axis. */
    public double stretch() {
        return Math.max(x.length(), Math.max(y.length(), z.length()));
    }

    /** What the map does to a vector. */
    public Vec3 turn(Vec3 v) {
        return new Vec3(
                x.x() * v.x() + y.x() * v.y() + z.x() * v.z(),
                x.y() * v.x() + y.y() * v.y() + z.y() * v.z(),
                x.z() * v.x() + y.z() * v.y() + z.z() * v.z());
    }

    private Vec3 turnBack(Vec3 v) {
        return new Vec3(x.dot(v), y.dot(v), z.dot(v));
    }

    /** Rodrigues' formula, with the sine and cosine that are the same on every machine. */
    private static Vec3 rotate(Vec3 v, Vec3 axis, double radians) {
        double cos = StrictMath.cos(radians);
        Vec3 along = axis.times(axis.dot(v));
        return along.plus(v.minus(along).times(cos)).plus(axis.cross(v).times(StrictMath.sin(radians)));
    }
}
