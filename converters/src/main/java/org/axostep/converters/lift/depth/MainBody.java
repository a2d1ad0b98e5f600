package org.axostep.converters.lift.depth;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.axostep.schemas.Vec3;

/**
 * One guess at the projection and at the shape of the largest piece.
 *
 * @param frame the projection
 * @param labels the piece's edges that run along its axes
 * @param depths the depths of its corners
 * @param inflated whether the drawing left the shape open, so that it was chosen for its regularity
 * @param merit its regularity, and how usual the view is
 */
public record MainBody(Frame frame, AxisEdges labels, double[] depths, boolean inflated, double merit) {
    /** Shapes are the same if no edge differs by this share, or by more in a rough drawing. */
    private static final double SIMILAR = 0.03;

    private static final double SIMILAR_PER_NOISE = 25;

    /** Whether the two have the same proportions, as far as the drawing can tell. A mirror image has. */
    public boolean isSimilar(MainBody other, SplitReading figure) {
        Vec3[] own = frame.raise(figure.body().points(), depths);
        Vec3[] others = other.frame.raise(figure.body().points(), other.depths);
        DoubleSummaryStatistics ratios = Arrays.stream(figure.body().edges())
                .mapToDouble(e -> own[e[0]].distance(own[e[1]]) / others[e[0]].distance(others[e[1]]))
                .summaryStatistics();
        return ratios.getMax() < (1 + SIMILAR + SIMILAR_PER_NOISE * figure.noise) * ratios.getMin();
    }

    public MainBody plus(double more) {
        return new MainBody(frame, labels, depths, inflated, merit + more);
    }

    /** The same drawing with near and far swapped. */
    public MainBody reversed() {
        return new MainBody(
                frame.reversed(), labels, Arrays.stream(depths).map(d -> -d).toArray(), inflated, merit);
    }
}
