package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part's corners and edges in the drawing, for the faces stage.
 *
 * <p>A corner is a place where a line ends without simply going on as another piece. Edges run between corners as they
 * were drawn: one that passes through or near a corner without ending there is not split, and two that overlap stay
 * two when all four of their ends are corners. A corner may therefore have any number of edges; one with a single edge
 * lies on another edge (a T) or is a loose end.
 *
 * @param corners the corners
 * @param edges the edges; no two join the same corners
 * @param crossings places where four pieces ended that were taken for two lines crossing
 * @param noise how far a corner typically lies from where a perfect drawing has it, as far as tidying can tell
 * @param freehand whether it was drawn by hand, so that lines meant to be parallel are degrees apart
 * @param yDown whether the second coordinate points down the page
 * @param mmPerUnit the millimetres on paper in one drawing unit
 * @param dimensions the lengths that the drawing states, between corners
 * @param correction the farthest that tidying moved the end of a line, in drawing units
 * @param views the views, in place of corners and edges, if the part has curves or is drawn in flat views
 * @param notes what the sheet says outside its views
 */
public record Graph(
        List<Vec2> corners,
        List<Edge> edges,
        List<Vec2> crossings,
        double noise,
        boolean freehand,
        boolean yDown,
        double mmPerUnit,
        List<Measure> dimensions,
        double correction,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<PartView> views,
        @Nullable SheetNotes notes)
        implements Body {
    public Graph {
        corners = List.copyOf(corners);
        edges = List.copyOf(edges);
        crossings = List.copyOf(crossings);
        dimensions = List.copyOf(dimensions);
        views = List.copyOf(views);
    }

    /** One pictorial view of straight edges. */
    public Graph(
            List<Vec2> corners,
            List<Edge> edges,
            List<Vec2> crossings,
            double noise,
            boolean freehand,
            boolean yDown,
            double mmPerUnit,
            List<Measure> dimensions,
            double correction) {
        this(corners, edges, crossings, noise, freehand, yDown, mmPerUnit, dimensions, correction, List.of(), null);
    }

    /**
     * An edge between two corners.
     *
     * @param kind its curve
     * @param from the index of one corner
     * @param to the index of the other
     * @param hidden the stretches drawn dashed, in order
     */
    public record Edge(EdgeKind kind, int from, int to, List<Span> hidden) {
        public Edge {
            hidden = List.copyOf(hidden);
        }

        public static Edge of(int from, int to, List<Span> hidden) {
            return new Edge(EdgeKind.LINE, from, to, hidden);
        }
    }

    /**
     * A stretch of an edge, in shares of its length from its first corner.
     *
     * @param start where it starts, from 0
     * @param end where it ends, up to 1
     */
    public record Span(double start, double end) {}
}
