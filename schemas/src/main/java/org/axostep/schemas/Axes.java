package org.axostep.schemas;

/**
 * For each model axis, the drawn vector of one millimetre.
 *
 * @param x the drawn X axis
 * @param y the drawn Y axis
 * @param z the drawn Z axis
 */
public record Axes(Vec2 x, Vec2 y, Vec2 z) {
    /** Axis 0, 1 or 2. */
    public Vec2 get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    /** The drawn vector of a vector in space. */
    public Vec2 apply(Vec3 v) {
        return new Vec2(x.x() * v.x() + y.x() * v.y() + z.x() * v.z(), x.y() * v.x() + y.y() * v.y() + z.y() * v.z());
    }

    /** The unit vector from the part to the viewer, in a drawing whose second coordinate points down or up. */
    public Vec3 eye(boolean yDown) {
        return new Vec3(x.x(), y.x(), z.x())
                .cross(new Vec3(x.y(), y.y(), z.y()))
                .unit()
                .times(yDown ? -1 : 1);
    }
}
