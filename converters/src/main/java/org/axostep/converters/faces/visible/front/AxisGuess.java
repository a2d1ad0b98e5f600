package org.axostep.converters.faces.visible.front;

import java.util.List;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * A guess at the part's three axes and at how precisely it is drawn. Space is [u, v, depth].
 *
 * @param axes unit vectors, square where the drawn directions allow it
 * @param noise how far a corner typically lies from its true place
 * @param cost in nats, against lines in random directions; below 0 as far as the lines follow these axes
 */
public record AxisGuess(List<Vec3> axes, double noise, double cost) {

    /** The same drawn axes with depth reversed. */
    AxisGuess reversed() {
        return new AxisGuess(
                axes.stream().map(a -> new Vec3(a.x(), a.y(), -a.z())).toList(), noise, cost);
    }

    /** How far from a plane or line a point may lie that belongs on it. */
    public double tolerance() {
        return Noise.reach(noise);
    }

    /** The unit normal of the planes across an axis, on the viewer's side. */
    public Vec3 normal(int axis) {
        Vec3 normal = axes.get((axis + 1) % 3).cross(axes.get((axis + 2) % 3)).unit();
        return normal.z() < 0 ? normal.times(-1) : normal;
    }

    /** The number of axes that run along the planes with this normal. */
    public int axesIn(Vec3 normal) {
        return (int) axes.stream()
                .filter(axis -> Math.abs(axis.dot(normal)) < tolerance())
                .count();
    }

    /** A direction's image in a mirror across an axis. */
    public Vec3 mirrored(Vec3 direction, int axis) {
        Vec3 along = axes.get(axis);
        return direction.minus(along.times(2 * direction.dot(normal(axis)) / along.dot(normal(axis))));
    }

    /** The axis that a line seems to follow, or -1. */
    int axisOf(Vec2 line) {
        int best = -1;
        double least = 0;
        for (int axis = 0; axis < 3; axis++) {
            double own = axisCost(line, axis);
            if (own < least) {
                least = own;
                best = axis;
            }
        }
        return best;
    }

    /** In nats, the cost of taking a line to follow an axis. */
    double axisCost(Vec2 line, int axis) {
        return Noise.parallelCost(line, Points.flat(axes.get(axis)).unit(), noise);
    }
}
