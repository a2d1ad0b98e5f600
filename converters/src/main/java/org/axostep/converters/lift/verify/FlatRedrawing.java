package org.axostep.converters.lift.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.axostep.converters.drawing.Comparison;
import org.axostep.converters.drawing.EdgeEnds;
import org.axostep.converters.drawing.Redrawing;
import org.axostep.converters.kernel.view.HiddenLines;
import org.axostep.converters.kernel.view.ViewLine;
import org.axostep.converters.lift.depth.Frame;
import org.axostep.converters.lift.depth.SplitReading;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Model;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Hands an exact solid with flat faces to {@link Redrawing}, at size 1, with the liberties that drawings of such parts take. */
public final class FlatRedrawing {

    /** At size 1, well above what the fit leaves of a face's warp, and well below any drawn detail. */
    public static final double FLAT = 1e-7;

    private final List<Trace> drawn;
    private final DrawnStyles styles;

    public FlatRedrawing(DrawnStyles styles) {
        drawn = styles.traces();
        this.styles = styles;
    }

    /**
     * Draws a solid again and compares it with the drawing.
     *
     * @param solid its faces with their inner loops, on the reading's corners
     * @param tolerance how far a line may lie from where it belongs
     */
    public Comparison compare(SplitReading reading, Model solid, Frame frame, double tolerance) {

        // A wireframe with no dashes shows every edge alike.
        HiddenLines hiding = styles.hasDashes || reading.source.completed()
                ? new HiddenLines(solid.points(), solid.faces(), frame.eye, FLAT)
                : null;
        List<ViewLine> lines = new ArrayList<>();
        for (EdgeEnds edge : reading.edges) {
            Vec3 a = solid.points().get(edge.from());
            Vec3 b = solid.points().get(edge.to());
            Vec2 from = frame.axes.apply(a);
            Vec2 to = frame.axes.apply(b);
            List<ViewLine> stretches = ViewLine.straight(from, to, hiding == null ? List.of() : hiding.hidden(a, b));
            // Some CAD programs draw a partly hidden edge in one style throughout.
            Optional<Drawing.Style> drawnAs = stretches.size() > 1 && !reading.source.completed()
                    ? styles.oneStyle(reading.points[edge.from()], reading.points[edge.to()])
                    : Optional.empty();
            lines.addAll(drawnAs.map(style -> List.of(ViewLine.straight(from, to, style)))
                    .orElse(stretches));
        }
        return new Redrawing(drawn, tolerance).compare(lines);
    }
}
