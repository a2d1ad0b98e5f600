package org.axostep.converters.write;

import java.util.ArrayList;
import java.util.List;
import org.axostep.schemas.Body;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Loops;
import org.axostep.schemas.Strokes;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;

/** The lines of a refused drawing, in its own coordinates, whichever stage it had reached. */
record Backdrop(List<List<Vec2>> solid, List<List<Vec2>> dashed, boolean yDown) {
    static Backdrop of(@Nullable Body body) {
        List<List<Vec2>> solid = new ArrayList<>();
        List<List<Vec2>> dashed = new ArrayList<>();
        if (body instanceof Loops loops) {
            return of(loops.graph());
        }
        if (body instanceof Graph graph) {
            List<Vec2> corners = graph.corners();
            for (Graph.Edge edge : graph.edges()) {
                // The graph may be the very message that was refused as ill-formed.
                if (Math.min(edge.from(), edge.to()) >= 0 && Math.max(edge.from(), edge.to()) < corners.size()) {
                    View.split(corners.get(edge.from()), corners.get(edge.to()), edge.hidden(), solid, dashed);
                }
            }
            return new Backdrop(solid, dashed, graph.yDown());
        }
        if (body instanceof Drawing drawing) {
            for (Drawing.Line line : drawing.lines()) {
                (line.style() == Drawing.Style.SOLID ? solid : dashed).add(List.of(line.from(), line.to()));
            }
            drawing.curves().forEach(curve -> solid.add(curve.points()));
            return new Backdrop(solid, dashed, drawing.yDown());
        }
        if (body instanceof Strokes strokes) {
            strokes.strokes().forEach(stroke -> solid.add(stroke.points()));
        }
        return new Backdrop(solid, dashed, body instanceof Strokes);
    }
}
