package org.axostep.converters.kernel.view;

import org.axostep.converters.kernel.planar.Coplanar;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.schemas.Vec2;

/**
 * A plane as a depth over the picture. Depth grows towards the viewer.
 *
 * @param gradient the depth gained per unit of x and y
 * @param atOrigin the depth at the picture's origin
 * @param steepness the gap in depth between the plane and a point, per unit of their true distance
 */
public record DepthPlane(Vec2 gradient, double atOrigin, double steepness) {

    public DepthPlane(Vec2 gradient, double atOrigin) {
        this(gradient, atOrigin, Math.sqrt(1 + gradient.dot(gradient)));
    }

    /** The plane through three of the points. */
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

    /** A plane in a space whose third axis is depth. It must not be seen edge-on. */
    public static DepthPlane of(Plane plane) {
        double facing = plane.normal().z();
        return new DepthPlane(Points.flat(plane.normal()).times(-1 / facing), plane.offset() / facing);
    }

    public double depth(Vec2 point) {
        return atOrigin + gradient.dot(point);
    }

    /** The true distance by which a point lies behind this plane; below 0 if it is in front. */
    public double distanceBehind(Vec2 point, double depth) {
        return (depth(point) - depth) / steepness;
    }
}
