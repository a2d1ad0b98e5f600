package org.axostep.schemas;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The surface of a face, of the face's kind. A plane's normal is its axis; a round surface's points away from its axis.
 *
 * @param position its origin and axis; for an extruded surface the axis is the direction of the sweep
 * @param sizes a cylinder's or sphere's radius; a cone's radius at the origin and its gain in radius per unit along the
 *     axis; a torus's major and minor radius
 * @param spline the spline, if it is one
 * @param profile the curve that is revolved or extruded
 * @param reversed whether the face's outward normal opposes the surface's
 */
public record FaceSurface(
        @Nullable Position position,
        List<Double> sizes,
        @Nullable Spline spline,
        @Nullable EdgeCurve profile,
        boolean reversed) {
    public FaceSurface {
        sizes = List.copyOf(sizes);
    }
}
