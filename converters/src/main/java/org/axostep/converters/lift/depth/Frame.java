package org.axostep.converters.lift.depth;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.view.DepthPlane;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** A projection at size 1: how the model's axes are drawn, and so where a drawn point at some depth lies in space. */
public final class Frame {
    /** The view with no axes: X to the right, Z up, looking along Y. */
    public static final Frame FREE = new Frame(new Axes(new Vec2(1, 0), Vec2.ZERO, new Vec2(0, 1)), Kind.FREE);

    public final Axes axes;
    public final Kind kind;
    /** Towards the viewer; depth is measured along it. */
    public final Vec3 eye;

    private final Vec3 perX;
    private final Vec3 perY;

    public enum Kind {
        GIVEN("the axes are those given in the job", ""),
        ISOMETRIC("isometric", ", full size along the axes"),
        ORTHOGRAPHIC("an orthographic view, with its axes found from the drawing", ", in true projection"),
        CABINET(
                "an oblique view with a true-shape front",
                ", and the receding axis at half size (cabinet); give axes if it is not"),
        MILITARY(
                "an oblique view with a true-shape plan",
                ", and heights at full size (military); give axes if they are not"),
        FREE("an orthographic view of a part with no three square axes", ", in true projection");

        /** The view in words. */
        public final String view;

        /** The view with the scale that convention gives it. */
        public final String assumption;

        Kind(String view, String scale) {
            this.view = view;
            assumption = view + scale;
        }

        public boolean isOblique() {
            return this == CABINET || this == MILITARY;
        }
    }

    Frame(Axes axes, Kind kind) {
        this.axes = axes;
        this.kind = kind;
        Vec3 rowX = new Vec3(axes.x().x(), axes.y().x(), axes.z().x());
        Vec3 rowY = new Vec3(axes.x().y(), axes.y().y(), axes.z().y());
        eye = axes.eye(false);
        double volume = rowX.cross(rowY).length();
        perX = rowY.cross(eye).times(1 / volume);
        perY = eye.cross(rowX).times(1 / volume);
    }

    public Vec3 raise(Vec2 point, double depth) {
        return perX.times(point.x()).plus(perY.times(point.y())).plus(eye.times(depth));
    }

    public Vec3[] raise(Vec2[] points, double[] depths) {
        Vec3[] raised = new Vec3[points.length];
        Arrays.setAll(raised, i -> raise(points[i], depths[i]));
        return raised;
    }

    /** The depth gained per unit of drawn length along an axis, going the way that {@code direction} points. */
    double slope(int axis, Vec2 direction) {
        return Math.signum(axes.get(axis).dot(direction))
                * eye.get(axis)
                / axes.get(axis).length();
    }

    /** The planes square to the axis that is drawn most nearly in this direction. */
    DepthPlane across(Vec2 direction) {
        int axis = IntStream.range(0, 3)
                .boxed()
                .min(Comparator.comparingDouble(a -> Math.abs(axes.get(a).unit().cross(direction))))
                .orElseThrow();
        return new DepthPlane(new Vec2(perX.get(axis), perY.get(axis)).times(-1 / eye.get(axis)), 0);
    }

    /** The frame in which the same drawing has all its depths reversed. */
    Frame reversed() {
        return kind == Kind.FREE ? this : new Frame(new Axes(axes.x(), axes.y().times(-1), axes.z()), kind);
    }
}
