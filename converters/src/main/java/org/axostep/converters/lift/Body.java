package org.axostep.converters.lift;

import java.util.Arrays;

/**
 * One guess at the projection and at the shape of the largest piece.
 *
 * @param frame the projection
 * @param labels the piece's edges that run along its axes
 * @param depths the depths of its corners
 * @param inflated whether the drawing left the shape open, so that it was chosen for its regularity
 * @param merit its regularity, and how usual the view is
 */
record Body(Frame frame, Labels labels, double[] depths, boolean inflated, double merit) {
    Body plus(double more) {
        return new Body(frame, labels, depths, inflated, merit + more);
    }

    /** The same drawing with near and far swapped. */
    Body reversed() {
        return new Body(
                frame.reversed(), labels, Arrays.stream(depths).map(d -> -d).toArray(), inflated, merit);
    }
}
