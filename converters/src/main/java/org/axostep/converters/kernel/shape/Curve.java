package org.axostep.converters.kernel.shape;

import org.axostep.converters.kernel.math.Angles;
import org.axostep.schemas.Vec3;

/** An unbounded or closed curve in space, with a parameter. */
public sealed interface Curve permits StraightLine, Ellipse, SplineCurve {
    Vec3 point(double t);

    /** The derivative by the parameter. */
    Vec3 tangent(double t);

    /** The parameter of the nearest point; for a closed curve, within its first period. */
    double parameter(Vec3 point);

    /** After how much the parameter comes round; 0 for an open curve. */
    double period();

    /** Parameters from start to end, between which chords follow the curve to within about 4 degrees. */
    double[] samples(double start, double end);

    /** The curve after a rigid motion or a uniform scaling. Only a line's parameter scales with it. */
    Curve moved(Affine motion);

    /** Parameters from one to the other, between which the curve is smooth and turns little. */
    default double[] pieces(double from, double to) {
        return this instanceof Ellipse ? Angles.eighths(from, to) : new double[] {from, to};
    }

    default double distance(Vec3 point) {
        return point(parameter(point)).distance(point);
    }
}
