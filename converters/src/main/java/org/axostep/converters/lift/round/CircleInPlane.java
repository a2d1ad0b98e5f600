package org.axostep.converters.lift.round;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * A drawn ellipse as a circle in a plane of the part.
 *
 * @param normal the plane's normal, out of the material
 * @param oval how much longer than wide the ellipse comes out in that plane, as a natural logarithm
 */
record CircleInPlane(Vec3 centre, Vec3 normal, double radius, double oval) {
    /** Hands draw ellipses much too round or too flat, but not by more than this: a factor of 2.2. */
    static final double MOST_OVAL = 0.8;

    /** Nothing if the plane is seen edge on. */
    static Optional<CircleInPlane> of(Conic ellipse, Plane plane, Projection projection) {
        Plane.Frame frame = plane.frame();
        Vec2 u = projection.axes().apply(frame.u());
        Vec2 v = projection.axes().apply(frame.v());
        if (Math.abs(u.cross(v)) < 0.05 * Math.max(u.dot(u), v.dot(v))) {
            return Optional.empty();
        }
        UnaryOperator<Vec2> inPlane = drawn -> new Vec2(drawn.cross(v), u.cross(drawn)).times(1 / u.cross(v));
        Vec2 centre = inPlane.apply(ellipse.centre().minus(projection.apply(frame.origin())));
        Conic laid = new Conic(centre, inPlane.apply(ellipse.a()), inPlane.apply(ellipse.b()), 0, Angles.TURN);
        // People get the width of an ellipse right more often than its depth.
        double radius = Conics.major(ellipse) / Conics.major(new Conic(Vec2.ZERO, u, v, 0, Angles.TURN));
        return Optional.of(new CircleInPlane(
                frame.raise(centre), plane.normal(), radius, Math.log(Conics.major(laid) / Conics.minor(laid))));
    }

    /** Points round the circle, at a share of its radius. */
    List<Vec3> rim(double share) {
        Ellipse circle = Ellipse.circle(centre, normal, share * radius);
        return IntStream.range(0, 12)
                .mapToObj(i -> circle.point(0.1 + i * Math.PI / 6))
                .toList();
    }

    /** The point so far out of the plane above the centre. */
    Vec3 at(double height) {
        return centre.plus(normal.times(height));
    }
}
