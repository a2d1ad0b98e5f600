package org.axostep.converters.kernel.shape;

import java.util.function.DoubleFunction;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** An unbounded or closed surface with parameters (u, v). Its normal is the way of du x dv. */
public interface Surface {
    Vec3 point(double u, double v);

    /** The derivative by u. */
    Vec3 du(double u, double v);

    /** The derivative by v. */
    Vec3 dv(double u, double v);

    /** A point with the derivatives there. */
    record Derivatives(Vec3 point, Vec3 du, Vec3 dv) {}

    /** The point and both derivatives, for less work than one by one. */
    default Derivatives derivatives(double u, double v) {
        return new Derivatives(point(u, v), du(u, v), dv(u, v));
    }

    /** The same for many values of v at one u, for less work again. */
    default DoubleFunction<Derivatives> alongV(double u) {
        return v -> derivatives(u, v);
    }

    /** The parameters of the nearest point. */
    Vec2 parameters(Vec3 point);

    /** The unit normal at the nearest point. */
    Vec3 normalAt(Vec3 point);

    /** The signed distance of a point, positive on the normal's side. */
    double distance(Vec3 point);

    /** The surface after a rigid motion or a uniform scaling. */
    Surface moved(Affine motion);

    /** After how much u comes round; 0 if it does not. */
    default double periodU() {
        return 0;
    }

    /** After how much v comes round; 0 if it does not. */
    default double periodV() {
        return 0;
    }

    /** As {@link #parameters(Vec3)}, for a point near one whose parameters are known. A free-form surface gains by it. */
    default Vec2 parameters(Vec3 point, Vec2 near) {
        return parameters(point);
    }

    /** The values of v, or else of u, at which the surface shrinks to a point: none, one, or two in rising order. */
    default double[] tips(boolean ofV) {
        return new double[0];
    }

    /** Values of v, or else of u, from one to the other, between which the surface is smooth and turns little. */
    default double[] pieces(boolean ofV, double from, double to) {
        return new double[] {from, to};
    }

    /** The nearest point of the surface. */
    default Vec3 nearest(Vec3 point) {
        return point.minus(normalAt(point).times(distance(point)));
    }
}
