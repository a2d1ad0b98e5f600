package org.axostep.converters.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.schemas.Body;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Loops;
import org.axostep.schemas.PartView;
import org.axostep.schemas.Strokes;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a refused drawing, in its own coordinates, whichever stage it had reached.
 *
 * @param lines those that belong to no view
 * @param views the lines that were taken for each view, if the drawing got that far
 */
record Backdrop(List<Trace> lines, List<PartView> views, boolean yDown) {
    static Backdrop of(@Nullable Body body) {
        List<Trace> lines = new ArrayList<>();
        if (body instanceof Loops loops) {
            return of(loops.graph());
        }
        if (body instanceof Graph graph) {
            List<Vec2> corners = graph.corners();
            for (Graph.Edge edge : graph.edges()) {
                // The graph may be the very message that was refused as ill-formed.
                if (Math.min(edge.from(), edge.to()) >= 0 && Math.max(edge.from(), edge.to()) < corners.size()) {
                    View.split(corners.get(edge.from()), corners.get(edge.to()), edge.hidden(), lines);
                }
            }
            return new Backdrop(lines, graph.views(), graph.yDown());
        }
        if (body instanceof Drawing drawing) {
            drawing.lines().forEach(line -> lines.add(Trace.line(line.from(), line.to(), line.style())));
            for (Drawing.Curve curve : drawing.curves()) {
                Drawing.Style style = Objects.requireNonNullElse(curve.style(), Drawing.Style.SOLID);
                lines.add(new Trace(EdgeKind.SPLINE, style, curve.points(), null));
            }
            return new Backdrop(lines, List.of(), drawing.yDown());
        }
        if (body instanceof Strokes strokes) {
            strokes.strokes()
                    .forEach(stroke ->
                            lines.add(new Trace(EdgeKind.SPLINE, Drawing.Style.SOLID, stroke.points(), null)));
        }
        return new Backdrop(lines, List.of(), body instanceof Strokes);
    }

    /** Points along each line, in a view or not. */
    Stream<List<Vec2>> all() {
        return Stream.concat(lines.stream(), views.stream().flatMap(view -> view.traces().stream()))
                .map(Backdrop::points);
    }

    /** Points along a line. An ill-formed message may have a conic that goes round without end. */
    static List<Vec2> points(Trace trace) {
        Conic conic = trace.conic();
        return conic != null && conic.sweep() > 0 && conic.sweep() < 1.01 * Angles.TURN
                ? Polylines.of(trace, LineDrawing.FINE)
                : trace.points();
    }
}
