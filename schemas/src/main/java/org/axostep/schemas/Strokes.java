package org.axostep.schemas;

import java.util.List;

/**
 * Pen strokes in the order drawn, for the tidy stage. The second coordinate points down.
 *
 * @param strokes the strokes
 */
public record Strokes(List<Stroke> strokes) implements Body {
    public Strokes {
        strokes = List.copyOf(strokes);
    }

    /**
     * One stroke, from pen down to pen up.
     *
     * @param points the pen's positions
     * @param times the milliseconds at each position, or empty
     */
    public record Stroke(List<Vec2> points, List<Double> times) {
        public Stroke {
            points = List.copyOf(points);
            times = List.copyOf(times);
        }
    }
}
