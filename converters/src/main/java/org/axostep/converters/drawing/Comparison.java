package org.axostep.converters.drawing;

import java.util.List;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Vec2;

/**
 * How a solid's picture differs from a drawn view. Lengths are in drawing units, and leave out what is tolerated.
 *
 * @param drawn the length of the view's visible and hidden lines
 * @param unexplained what is drawn, but not by the solid
 * @param undrawn what the solid should show, and is not drawn
 * @param wrongStyle what is drawn visible and should be hidden, or the other way round
 * @param excused what was tolerated as a seam or a misjudged stretch; of two solids that fit, prefer the one with less
 * @param worst the longest differences, longest first
 * @param unexplainedTraces the places in the view's list of the traces that are partly or wholly unexplained
 * @param hiddenLinesDrawn whether the view has hidden lines
 * @param tangentEdgesDrawn whether the view shows the solid's tangent edges
 */
public record Comparison(
        double drawn,
        double unexplained,
        double undrawn,
        double wrongStyle,
        double excused,
        List<Difference> worst,
        List<Integer> unexplainedTraces,
        boolean hiddenLinesDrawn,
        boolean tangentEdgesDrawn) {
    /** How a stretch differs. */
    public enum Fault {
        UNEXPLAINED("This line is not explained by the solid that fits best."),
        UNDRAWN("The solid that fits best has a line here that is not drawn."),
        WRONG_STYLE("This line is drawn visible where it would be hidden, or hidden where it would be seen.");

        private final String words;

        Fault(String words) {
            this.words = words;
        }
    }

    /** A stretch that differs, with a point half way along it. */
    public record Difference(Fault fault, Vec2 from, Vec2 at, Vec2 to, double length) {
        public Problem problem() {
            return Problem.of(ProblemCode.DRAWING_MISMATCH, fault.words).at(at);
        }
    }

    /** Whether the solid draws like the view. */
    public boolean fits() {
        return worst.isEmpty();
    }

    /** All that differs, as a share of what is drawn. */
    public double misfit() {
        return (unexplained + undrawn + wrongStyle) / Math.max(drawn, Double.MIN_NORMAL);
    }
}
