package org.axostep.schemas;

/**
 * An ellipse or a part of one on paper: centre + a cos t + b sin t. The two radii are conjugate, not always square, so
 * any affine map of the three gives the mapped curve.
 *
 * @param centre its centre
 * @param a the radius at t = 0
 * @param b the radius a quarter turn on
 * @param start the first t, in radians
 * @param sweep how far t goes on, more than 0 and up to a full turn
 */
public record Conic(Vec2 centre, Vec2 a, Vec2 b, double start, double sweep) {
    public Vec2 point(double t) {
        return centre.plus(a.times(Math.cos(t))).plus(b.times(Math.sin(t)));
    }

    /** The derivative by t. */
    public Vec2 tangent(double t) {
        return b.times(Math.cos(t)).minus(a.times(Math.sin(t)));
    }
}
