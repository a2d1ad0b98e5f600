package org.axostep.converters.faces.outline;

import java.util.List;
import org.axostep.converters.drawing.choose.DrawnView;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * How the view maps space onto paper.
 *
 * @param near how far apart two places on paper may be and still be one, in drawing units
 * @param tolerance the same in space, in millimetres
 */
record Sight(Projection projection, Vec3 eye, double near, double tolerance) {
    static final List<Vec3> AXES = List.of(Affine.IDENTITY.x(), Affine.IDENTITY.y(), Affine.IDENTITY.z());

    /** The drawn vector of one millimetre along an axis. */
    Vec2 axis(int axis) {
        return projection.axes().get(axis);
    }

    /** The points that are drawn at a place, running towards the viewer. */
    StraightLine ray(Vec2 place) {
        return new DrawnView(List.of(), projection, eye, near, false).ray(place);
    }

    /** The point of a plane that is drawn at a place. */
    Vec3 onPlane(Vec2 place, Vec3 through, Vec3 normal) {
        Vec3 point = ray(place).origin();
        return point.plus(eye.times(through.minus(point).dot(normal) / eye.dot(normal)));
    }

    /** How many millimetres along an axis a drawn step goes. */
    double along(int axis, Vec2 step) {
        return step.dot(axis(axis)) / axis(axis).dot(axis(axis));
    }

    boolean runsAlong(int axis, Vec2 step) {
        return Math.abs(axis(axis).unit().cross(step)) <= near;
    }

    /** The unit vector along an axis that points away from the viewer. */
    Vec3 inwards(int axis) {
        return AXES.get(axis).times(-Math.signum(eye.get(axis)));
    }
}
