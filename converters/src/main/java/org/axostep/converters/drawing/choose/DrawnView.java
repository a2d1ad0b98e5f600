package org.axostep.converters.drawing.choose;

import java.util.List;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.view.BrepView;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * A view whose projection is known.
 *
 * @param eye points from the part to the viewer
 * @param tolerance how far a line may lie from where it belongs, in drawing units
 * @param hiddenLines whether hidden edges are drawn, so that an edge that is not drawn is no edge
 */
public record DrawnView(List<Trace> traces, Projection projection, Vec3 eye, double tolerance, boolean hiddenLines) {
    /** The line of points that are drawn at a place, running towards the viewer. */
    public StraightLine ray(Vec2 place) {
        return new StraightLine(
                BrepView.lifted(projection.axes(), place.minus(projection.origin())), BrepView.sight(projection, eye));
    }
}
