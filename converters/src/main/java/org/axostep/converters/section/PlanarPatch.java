package org.axostep.converters.section;

import java.util.List;
import org.axostep.schemas.Vec3;

/**
 * Part of a face or of a cutting plane, in any number of pieces.
 *
 * @param source the index of the model's face, or the complement (~) of the index of the cutting plane that it caps
 * @param normal points out of the material
 * @param links its boundary
 * @param whole whether it is a face just as the model has it
 */
record PlanarPatch(int source, Vec3 normal, List<Link> links, boolean whole) {
    boolean isCap() {
        return source < 0;
    }

    PlanarPatch with(List<Link> boundary) {
        return new PlanarPatch(source, normal, boundary, false);
    }
}
