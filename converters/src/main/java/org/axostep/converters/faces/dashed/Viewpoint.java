package org.axostep.converters.faces.dashed;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.choose.DrawnView;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * How a view maps space onto paper. A point's depth is its distance along the line of sight.
 *
 * @param near how far apart two places on paper may be and still be one, in drawing units
 * @param tolerance the same for points in space, in millimetres
 */
record Viewpoint(Axes axes, Vec3 eye, Vec2 origin, double near, double tolerance) {
    static final List<Vec3> AXES = List.of(Affine.IDENTITY.x(), Affine.IDENTITY.y(), Affine.IDENTITY.z());

    Vec2 drawn(Vec3 point) {
        return origin.plus(axes.apply(point));
    }

    Vec3 point(Vec2 place, double depth) {
        return vector(place.minus(origin)).plus(eye.times(depth));
    }

    /** The vector square to the line of sight that is drawn so. */
    Vec3 vector(Vec2 drawn) {
        return new DrawnView(List.of(), new Projection(Vec2.ZERO, axes), eye, near, true)
                .ray(drawn)
                .origin();
    }

    /** The gain in depth along a drawn step that lies in a plane with this normal; not finite if that is seen edge-on. */
    double riseIn(Vec3 normal, Vec2 step) {
        return Math.abs(normal.dot(eye)) < 0.01 ? Double.NaN : -vector(step).dot(normal) / normal.dot(eye);
    }

    /** The gain in depth along a drawn step that runs along an axis. */
    double riseAlong(int axis, Vec2 step) {
        return step.dot(axes.get(axis)) / axes.get(axis).dot(axes.get(axis)) * eye.get(axis);
    }

    boolean runsAlong(int axis, Vec2 step) {
        return Math.abs(axes.get(axis).unit().cross(step)) <= near;
    }

    /** The axis that a drawn step runs along, or -1. */
    int axisOf(Vec2 step) {
        return IntStream.range(0, 3)
                .filter(axis -> runsAlong(axis, step))
                .boxed()
                .min(Comparator.comparingDouble(
                        axis -> Math.abs(axes.get(axis).unit().cross(step))))
                .orElse(-1);
    }
}
