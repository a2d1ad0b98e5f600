package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * A dimension of a view.
 *
 * @param kind what it measures
 * @param from one measured point; for a radius, diameter or thread given by a leader, the point on the curve
 * @param to the other measured point; the same as the first for a leader
 * @param along the direction in which it measures; absent if straight from point to point
 * @param mm the size that it states, in millimetres
 * @param step the last place of its number, in millimetres; 0 if it is not rounded
 * @param text what it says
 */
public record Callout(
        Kind kind, Vec2 from, Vec2 to, @Nullable Vec2 along, double mm, double step, String text) {
    /** What a dimension measures. */
    public enum Kind {
        @JsonProperty("length")
        LENGTH,
        @JsonProperty("diameter")
        DIAMETER,
        @JsonProperty("radius")
        RADIUS,
        @JsonProperty("thread")
        THREAD
    }
}
