package org.axostep.converters.tidy.strokes.round;

import java.util.List;
import java.util.stream.IntStream;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;

/**
 * Ink that turns smoothly.
 *
 * @param ink its points in order, at even steps
 * @param hidden whether it is dashed
 */
public record PenCurve(List<Vec2> ink, boolean hidden) {
    /** End 0 or 1. */
    Vec2 end(int end) {
        return ink.get(end == 0 ? 0 : ink.size() - 1);
    }

    Vec2 middle() {
        return ink.get(ink.size() / 2);
    }

    /** The direction in which it runs out at an end, taken over the last quarter. */
    Vec2 outward(int end) {
        int inner = Math.max(1, ink.size() / 4);
        return end(end).minus(ink.get(end == 0 ? inner : ink.size() - 1 - inner))
                .unit();
    }

    /** The mean distance of its points from a chain. */
    double distance(List<Vec2> chain) {
        return ink.stream()
                .mapToDouble(point -> Bend.distance(chain, point))
                .average()
                .orElseThrow();
    }

    /** A few dozen of its points, as a free curve. */
    Trace trace() {
        List<Vec2> some = IntStream.range(0, ink.size())
                .filter(i -> i % (1 + ink.size() / 32) == 0 || i == ink.size() - 1)
                .mapToObj(ink::get)
                .toList();
        return new Trace(EdgeKind.SPLINE, style(hidden), some, null);
    }

    static Drawing.Style style(boolean hidden) {
        return hidden ? Drawing.Style.HIDDEN : Drawing.Style.SOLID;
    }
}
