package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;

/**
 * The lines of a DXF or SVG file as drawn, for the tidy stage.
 *
 * @param lines the straight lines
 * @param yDown whether the second coordinate points down the page
 * @param mmPerUnit the millimetres on paper in one drawing unit
 */
public record Drawing(List<Line> lines, boolean yDown, double mmPerUnit) implements Body {
    public Drawing {
        lines = List.copyOf(lines);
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
}
