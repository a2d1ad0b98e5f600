package org.axostep.converters.tidy.strokes.round;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Vec2;

/**
 * A straight line of a sketch, as round features change it.
 *
 * @param ink its points in order
 * @param direction its direction, from its first point
 * @param hidden whether it is dashed
 * @param source the number of the line that it was, or -1 for one that was added
 */
public record PenLine(List<Vec2> ink, Vec2 direction, boolean hidden, int source) {

    /** The steps of ink in a line that was not drawn, so that it can be cut and fitted like any other. */
    private static final int STEPS = 12;

    static PenLine between(Vec2 from, Vec2 to) {
        return new PenLine(points(from, to), to.minus(from).unit(), false, -1);
    }

    /** End 0 or 1. */
    Vec2 end(int end) {
        return ink.get(end == 0 ? 0 : ink.size() - 1);
    }

    int endNearest(Vec2 point) {
        return end(0).distance(point) < end(1).distance(point) ? 0 : 1;
    }

    /** From one end to the other. */
    Vec2 run(int end) {
        return end(1 - end).minus(end(end));
    }

    /** The ink's point nearest to another. */
    Vec2 foot(Vec2 point) {
        return Collections.min(ink, Comparator.comparingDouble(point::distance));
    }

    /** This line drawn on to a point beyond one of its ends. One that gets there already stays as it is. */
    PenLine reaching(Vec2 point) {
        double share = Flat.share(point, end(0), end(1));
        if (share >= 0 && share <= 1) {
            return this;
        }
        List<Vec2> longer = new ArrayList<>(share < 0 ? points(point, end(0)) : ink);
        longer.addAll(share < 0 ? ink : points(end(1), point));
        return new PenLine(longer, direction, hidden, source);
    }

    private static List<Vec2> points(Vec2 from, Vec2 to) {
        return IntStream.rangeClosed(0, STEPS)
                .mapToObj(i -> from.towards(to, (double) i / STEPS))
                .toList();
    }
}
