package org.axostep.converters.kernel.brep.measure;

import org.axostep.schemas.Vec3;

/**
 * A face's area, and the cone from a chosen origin to the face. The cones of a closed shell add up to its solid.
 *
 * @param area negative if the loops have the face on their right
 * @param volume negative where the face looks towards the origin
 * @param moment the volume times its centroid, from that origin
 */
public record FaceMass(double area, double volume, Vec3 moment) {
    static final FaceMass NONE = new FaceMass(0, 0, Vec3.ZERO);

    /** This and a multiple of another. */
    FaceMass plus(FaceMass other, double times) {
        return new FaceMass(
                area + times * other.area, volume + times * other.volume, moment.plus(other.moment.times(times)));
    }
}
