package org.axostep.converters.lift.depth;

import org.axostep.converters.kernel.planar.Coplanar;
import org.axostep.schemas.Vec2;

/** A plane as a depth over the drawing. */
public record DepthPlane(Vec2 gradient, double atOrigin) {
    public static DepthPlane through(Vec2[] points, double[] depths, int[] anchors) {
        int a = anchors[0];
        Vec2 gradient = Coplanar.gradient(
                points[a],
                points[anchors[1]],
                points[anchors[2]],
                depths[anchors[1]] - depths[a],
                depths[anchors[2]] - depths[a]);
        return new DepthPlane(gradient, depths[a] - gradient.dot(points[a]));
    }

    public double depth(Vec2 point) {
        return atOrigin + gradient.dot(point);
    }

    /** How much a corner drawn off its place misses this plane, per unit that it is off. */
    public double steepness() {
        return Math.sqrt(1 + gradient.dot(gradient));
    }
}
