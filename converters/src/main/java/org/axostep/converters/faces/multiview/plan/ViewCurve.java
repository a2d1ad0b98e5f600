package org.axostep.converters.faces.multiview.plan;

import java.util.List;
import org.axostep.converters.kernel.planar.Flat;
import org.locationtech.jts.geom.Envelope;

/**
 * A drawn line or arc of a flat view.
 *
 * @param free whether it only stands in for a stretch of an ellipse or a spline, so that no face may be built on it
 */
public record ViewCurve(LineOrArc shape, boolean hidden, boolean free) {
    public static ViewCurve visible(LineOrArc shape) {
        return new ViewCurve(shape, false, false);
    }

    public ViewCurve with(LineOrArc other) {
        return new ViewCurve(other, hidden, free);
    }

    public static Envelope bounds(List<ViewCurve> curves) {
        return Flat.bounds(curves.stream()
                .flatMap(curve -> curve.shape().extremes().stream())
                .toList());
    }
}
