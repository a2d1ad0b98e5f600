package org.axostep.schemas;

/**
 * Maps a solid back onto its drawing, in the input file's own coordinates.
 *
 * @param origin where the model's origin is drawn
 * @param axes the drawn vector of one millimetre along each axis
 */
public record Projection(Vec2 origin, Axes axes) {
    public Vec2 apply(Vec3 point) {
        return origin.plus(axes.apply(point));
    }
}
