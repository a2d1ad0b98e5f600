package org.axostep.schemas;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A curve in space.
 *
 * @param kind its kind
 * @param position a conic's centre, normal and major axis; a line's point at parameter 0 and its direction as the axis
 * @param radii a circle's radius, or an ellipse's major and minor radius; their parameter is the angle in radians
 * @param spline the spline, if it is one
 */
public record EdgeCurve(
        EdgeKind kind,
        @Nullable Position position,
        List<Double> radii,
        @Nullable Spline spline) {
    public EdgeCurve {
        radii = List.copyOf(radii);
    }
}
