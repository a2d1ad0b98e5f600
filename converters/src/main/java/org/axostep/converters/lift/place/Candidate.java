package org.axostep.converters.lift.place;

import java.util.Optional;
import java.util.stream.IntStream;
import org.axostep.converters.lift.depth.MainBody;
import org.axostep.converters.lift.depth.SplitReading;

/**
 * One way to read the whole drawing, not yet made exact or checked.
 *
 * @param body the projection and the largest piece
 * @param layout the depths of all corners
 * @param viewCost what tells against the loops, the projection and the body's shape
 * @param fromBelow whether it is the reverse of the view from above
 * @param squarePairs how many pairs of directions are exactly square, if the drawing is exact enough to tell
 */
public record Candidate(MainBody body, Layout layout, double viewCost, boolean fromBelow, int squarePairs) {
    /** Any view can square this many pairs of directions. */
    public static final int FREE_PAIRS = 3;

    public SplitReading reading() {
        return layout.overlaps.reading;
    }

    public double cost() {
        return viewCost + layout.cost;
    }

    /** A piece that joins no other. */
    public Optional<Mate> apart() {
        return layout.placed().stream()
                .filter(mate -> mate.role() == Mate.Role.APART)
                .findFirst();
    }

    /** What the drawing's solid and dashed lines have against it. */
    public double styleCost() {
        return IntStream.range(0, reading().edges.length)
                .mapToDouble(layout::styleCost)
                .sum();
    }
}
