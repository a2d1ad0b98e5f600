package org.axostep.converters.drawing.axes;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.view.BrepView;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.locationtech.jts.geom.Envelope;

/**
 * How a pictorial view maps space onto paper. A point's depth is its distance along the line of sight.
 *
 * @param near how far apart two places on paper may be and still be one, in drawing units
 * @param tolerance the same for points in space, in millimetres
 */
public record Viewpoint(Projection projection, Vec3 eye, double near, double tolerance) {
    public static final List<Vec3> AXES = List.of(Affine.IDENTITY.x(), Affine.IDENTITY.y(), Affine.IDENTITY.z());

    /** The sine of the angle to the line of sight below which a plane tells no depth. */
    public static final double EDGE_ON = 0.01;

    /** The view with its origin in the middle of the drawn lines, which are read no finer than a share of their size. */
    public static Viewpoint of(ViewAxes view, List<Trace> traces, double noise, double finest) {
        Envelope extent = Flat.bounds(traces.stream()
                .flatMap(trace -> Polylines.of(trace, 0.3).stream())
                .toList());
        double near = Math.max(3 * noise, finest * extent.getDiameter());
        Axes axes = view.axes();
        double shortest =
                Math.min(axes.x().length(), Math.min(axes.y().length(), axes.z().length()));
        return new Viewpoint(
                new Projection(new Vec2(extent.centre().x, extent.centre().y), axes),
                view.eye(),
                near,
                near / shortest);
    }

    public Axes axes() {
        return projection.axes();
    }

    /** The drawn vector of one millimetre along an axis. */
    public Vec2 axis(int axis) {
        return axes().get(axis);
    }

    public Vec2 drawn(Vec3 point) {
        return projection.apply(point);
    }

    public Vec3 point(Vec2 place, double depth) {
        return vector(place.minus(projection.origin())).plus(eye.times(depth));
    }

    /** The points that are drawn at a place, running towards the viewer. */
    public StraightLine ray(Vec2 place) {
        return new StraightLine(point(place, 0), eye);
    }

    /** The vector square to the line of sight that is drawn so. */
    public Vec3 vector(Vec2 drawn) {
        return BrepView.lifted(axes(), drawn);
    }

    /** The point of a plane that is drawn at a place. */
    public Vec3 onPlane(Vec2 place, Vec3 through, Vec3 normal) {
        return point(place, through.minus(point(place, 0)).dot(normal) / eye.dot(normal));
    }

    /** The gain in depth along a drawn step that lies in a plane with this normal; not finite if that is seen edge-on. */
    public double riseIn(Vec3 normal, Vec2 step) {
        return Math.abs(normal.dot(eye)) < EDGE_ON ? Double.NaN : -vector(step).dot(normal) / normal.dot(eye);
    }

    /** How many millimetres along an axis a drawn step goes. */
    public double along(int axis, Vec2 step) {
        return step.dot(axis(axis)) / axis(axis).dot(axis(axis));
    }

    /** The gain in depth along a drawn step that runs along an axis. */
    public double riseAlong(int axis, Vec2 step) {
        return along(axis, step) * eye.get(axis);
    }

    public boolean runsAlong(int axis, Vec2 step) {
        return Math.abs(axis(axis).unit().cross(step)) <= near;
    }

    /** The axis that a drawn step runs along, or -1. */
    public int axisOf(Vec2 step) {
        return IntStream.range(0, 3)
                .filter(axis -> runsAlong(axis, step))
                .boxed()
                .min(Comparator.comparingDouble(
                        axis -> Math.abs(axis(axis).unit().cross(step))))
                .orElse(-1);
    }

    /** The unit vector along an axis that points away from the viewer. */
    public Vec3 inwards(int axis) {
        return AXES.get(axis).times(-Math.signum(eye.get(axis)));
    }
}
