package org.axostep.converters.surface.recognise;

import java.util.List;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.schemas.Vec3;

/**
 * Connected facets whose corners lie on one round surface.
 *
 * @param reversed whether the facets' normals oppose the surface's
 */
record RoundRegion(RoundSurface surface, boolean reversed, List<Integer> facets) {
    /** Cylinder, cone, sphere and torus count 0 to 3. */
    int complexity() {
        return surface instanceof Cylinder ? 0 : surface instanceof Cone ? 1 : surface instanceof Sphere ? 2 : 3;
    }

    RoundRegion with(List<Integer> others) {
        return new RoundRegion(surface, reversed, others);
    }

    RoundRegion with(RoundSurface other) {
        return new RoundRegion(other, reversed, facets);
    }

    Vec3 outward(Vec3 point) {
        return surface.normalAt(point).times(reversed ? -1 : 1);
    }
}
