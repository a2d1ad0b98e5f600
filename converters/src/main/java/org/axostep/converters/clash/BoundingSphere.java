package org.axostep.converters.clash;

import org.axostep.converters.kernel.shape.Affine;
import org.axostep.schemas.Vec3;

/** A bound that, unlike a box, a rigid motion leaves valid. */
record BoundingSphere(Vec3 centre, double radius) {
    BoundingSphere moved(Affine motion) {
        return new BoundingSphere(motion.apply(centre), radius);
    }

    /** The distance to a point; negative inside. */
    double gapTo(Vec3 point) {
        return centre.distance(point) - radius;
    }
}
