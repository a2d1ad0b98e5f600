package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a DXF or SVG file as drawn, for the tidy stage.
 *
 * @param lines the straight lines
 * @param yDown whether the second coordinate points down the page
 * @param mmPerUnit the millimetres on paper in one drawing unit
 * @param curves the arcs, circles and splines
 * @param dimensions the file's linear dimensions, between the points that they measure
 * @param labels the texts
 */
public record Drawing(
        List<Line> lines,
        boolean yDown,
        double mmPerUnit,
        List<Curve> curves,
        List<Dimension> dimensions,
        List<Label> labels)
        implements Body {
    public Drawing {
        lines = List.copyOf(lines);
        curves = List.copyOf(curves);
        dimensions = List.copyOf(dimensions);
        labels = List.copyOf(labels);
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
     * One drawn line.
     *
     * @param kind its curve
     * @param from one end
     * @param to the other end
     * @param style how it is drawn
     * @param layer its layer, or empty
     */
    public record Line(EdgeKind kind, Vec2 from, Vec2 to, Style style, String layer) {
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
     */
    public record Curve(
            List<Vec2> points,
            String layer,
            @Nullable Style style,
            @Nullable Conic conic) {
        public Curve {
            points = List.copyOf(points);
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
     */
    public record Label(Vec2 at, double height, String text, double mm) {}
}
