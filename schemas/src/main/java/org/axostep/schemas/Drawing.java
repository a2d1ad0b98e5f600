package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a DXF, SVG or PDF file as drawn, for the tidy stage.
 *
 * @param lines the straight lines
 * @param yDown whether the second coordinate points down the page
 * @param mmPerUnit the millimetres on paper in one drawing unit
 * @param curves the arcs, circles and splines
 * @param dimensions the file's linear dimensions, between the points that they measure
 * @param labels the texts
 * @param markup what the file itself keeps apart from its lines; absent in version 1
 * @param rounding the grid that the coordinates were rounded to, in drawing units, if the reader knows one
 * @param dashGap the gap between dashes, if they were painted one by one and the reader has joined them
 *
 */
public record Drawing(
        List<Line> lines,
        boolean yDown,
        double mmPerUnit,
        List<Curve> curves,
        List<Dimension> dimensions,
        List<Label> labels,
        @Nullable Markup markup,
        @Nullable Double rounding,
        @Nullable Double dashGap)
        implements Body {
    public Drawing {
        lines = List.copyOf(lines);
        curves = List.copyOf(curves);
        dimensions = List.copyOf(dimensions);
        labels = List.copyOf(labels);
    }

    /** A drawing with no markup. */
    public Drawing(
            List<Line> lines,
            boolean yDown,
            double mmPerUnit,
            List<Curve> curves,
            List<Dimension> dimensions,
            List<Label> labels) {
        this(lines, yDown, mmPerUnit, curves, dimensions, labels, null, null, null);
    }

    /** A drawing of straight lines alone. */
    public Drawing(List<Line> lines, boolean yDown, double mmPerUnit) {
        this(lines, yDown, mmPerUnit, List.of(), List.of(), List.of());
    }

    /** How a line is drawn. */
    public enum Style {
        @JsonProperty("solid")
        SOLID,
        @JsonProperty("hidden")
        HIDDEN,
        @JsonProperty("centre")
        CENTRE
    }

    /**
     * What a line is drawn with.
     *
     * @param width its width on paper, in millimetres
     * @param colour its colour, in any spelling that is the same throughout one file; empty if unknown
     */
    public record Pen(double width, String colour) {}

    /**
     * What a file marks as annotation, or paints otherwise than as a line.
     *
     * @param callouts its dimensions of every kind
     * @param leaders its leaders, each as points from the tip of its arrow to its note
     * @param fills the outlines of small filled shapes, among which are arrowheads and letters
     * @param hatching lines across each hatched area
     */
    public record Markup(
            List<Callout> callouts, List<List<Vec2>> leaders, List<List<Vec2>> fills, List<Trace> hatching) {
        public static final Markup NONE = new Markup(List.of(), List.of(), List.of(), List.of());

        public Markup {
            callouts = List.copyOf(callouts);
            leaders = leaders.stream().map(List::copyOf).toList();
            fills = fills.stream().map(List::copyOf).toList();
            hatching = List.copyOf(hatching);
        }
    }

    /**
     * One drawn line.
     *
     * @param kind its curve
     * @param from one end
     * @param to the other end
     * @param style how it is drawn
     * @param layer its layer, or empty
     * @param pen its width and colour; absent in version 1, and where the whole file has one pen
     */
    public record Line(
            EdgeKind kind,
            Vec2 from,
            Vec2 to,
            Style style,
            String layer,
            @Nullable Pen pen) {
        public Line(EdgeKind kind, Vec2 from, Vec2 to, Style style, String layer) {
            this(kind, from, to, style, layer, null);
        }

        public static Line of(Vec2 from, Vec2 to, Style style) {
            return new Line(EdgeKind.LINE, from, to, style, "");
        }
    }

    /**
     * A line that is not straight.
     *
     * @param points points along it, from one end to the other; the first is repeated last if it is closed
     * @param layer its layer, or empty
     * @param style how it is drawn; absent in version 1, which does not say
     * @param conic the exact curve, if the file gives it as a circle or an ellipse
     * @param pen its width and colour; absent in version 1, and where the whole file has one pen
     */
    public record Curve(
            List<Vec2> points,
            String layer,
            @Nullable Style style,
            @Nullable Conic conic,
            @Nullable Pen pen) {
        public Curve {
            points = List.copyOf(points);
        }

        public Curve(List<Vec2> points, String layer, @Nullable Style style, @Nullable Conic conic) {
            this(points, layer, style, conic, null);
        }

        public Curve(List<Vec2> points, String layer) {
            this(points, layer, null, null);
        }
    }

    /**
     * A linear dimension.
     *
     * @param from one point that it measures
     * @param to the other
     * @param mm the length that it states, in millimetres
     * @param typed whether that length was typed, rather than measured on the drawing
     */
    public record Dimension(Vec2 from, Vec2 to, double mm, boolean typed) {}

    /**
     * A text.
     *
     * @param at where it stands
     * @param height the height of its letters
     * @param text what it says, without formatting
     * @param mm the length that it would state as a dimension's text, in millimetres; 0 if it is no length
     * @param midline the two ends of a line through the middle of its letters, in reading order; empty in version 1
     */
    public record Label(
            Vec2 at,
            double height,
            String text,
            double mm,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Vec2> midline) {
        public Label {
            midline = List.copyOf(midline);
        }

        public Label(Vec2 at, double height, String text, double mm) {
            this(at, height, text, mm, List.of());
        }
    }
}
