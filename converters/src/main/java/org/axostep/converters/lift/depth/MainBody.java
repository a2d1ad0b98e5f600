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
 * @param cost in nats, how irregular the shape is and how unusual the view
 */
public record MainBody(Frame frame, AxisEdges labels, double[] depths, boolean inflated, double cost) {

    /** Shapes are the same if no edge differs by this share. */
    private static final double SIMILAR = 0.03;

    /** What each unit of noise adds to {@link #SIMILAR}: depths magnify the errors of a drawing. */
    private static final double SIMILAR_PER_NOISE = 25;

    /** Whether the two have the same proportions, as far as the drawing can tell. A mirror image has. */
    public boolean isSimilar(MainBody other, SplitReading reading) {
        Vec3[] own = frame.raise(reading.body().points(), depths);
        Vec3[] others = other.frame.raise(reading.body().points(), other.depths);
        DoubleSummaryStatistics ratios = Arrays.stream(reading.body().edges())
                .mapToDouble(e -> e.length(own) / e.length(others))
                .summaryStatistics();
        return ratios.getMax() < (1 + SIMILAR + SIMILAR_PER_NOISE * reading.noise) * ratios.getMin();
    }

    public MainBody plus(double more) {
        return new MainBody(frame, labels, depths, inflated, cost + more);
    }

    /** The same drawing with near and far swapped. */
    public MainBody reversed() {
        return new MainBody(
                frame.reversed(), labels, Arrays.stream(depths).map(d -> -d).toArray(), inflated, cost);
    }
}
