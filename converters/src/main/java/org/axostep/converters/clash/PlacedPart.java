package org.axostep.converters.clash;

import java.util.List;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.schemas.Assembly;

/**
 * A shape in its place.
 *
 * @param tolerance how far its surface may be from where it was meant to be, in millimetres
 */
record PlacedPart(String name, Shape shape, Affine motion, double tolerance) {
    /** Half of the 1e-6 mm within which CAD programs take two points for one. */
    private static final double LEAST_TOLERANCE = 5e-7;

    /** The share of a coordinate that is lost when it is written with the usual 15 digits and then moved twice. */
    private static final double ROUNDING = 1e-14;

    static PlacedPart of(Assembly.Placed placed, List<Shape> shapes) {

        Shape shape = shapes.get(placed.shape());
        BoundingSphere sphere = shape.sphere();
        double magnitude = placed.translation().length() + sphere.centre().length() + sphere.radius();
        return new PlacedPart(
                placed.name(),
                shape,
                Affine.of(placed),
                Math.max(LEAST_TOLERANCE, placed.tolerance() + shape.imprecision() + ROUNDING * magnitude));
    }

    /** Its sphere in the assembly, grown so that it meets those of all parts within the clearance. */
    BoundingSphere reach(double clearance) {
        BoundingSphere sphere = shape.sphere().moved(motion);
        return new BoundingSphere(sphere.centre(), sphere.radius() + tolerance + clearance / 2);
    }
}
