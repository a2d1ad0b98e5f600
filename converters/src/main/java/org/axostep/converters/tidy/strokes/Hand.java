package org.axostep.converters.tidy.strokes;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.math.Quantiles;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.schemas.Strokes.Stroke;
import org.axostep.schemas.Vec2;

/**
 * The scales of one sketch, measured from the sketch itself. Every tolerance is a multiple of one of them.
 *
 * @param size the diagonal of the sketch
 * @param wobble the largest wiggle in a stroke that means nothing
 * @param aim how far to one side of its corner a line typically ends
 */
record Hand(double size, double wobble, double aim) {

    /** The least wobble as a share of the size: a stylus, with care. */
    private static final double LEAST_WOBBLE = 0.005;

    /** The most: a mouse, in haste. */
    private static final double MOST_WOBBLE = 0.03;

    /** The least aim as a share of the size: a stylus, with care. */
    private static final double LEAST_AIM = 0.003;

    /** The most: a mouse, in haste. */
    private static final double MOST_AIM = 0.015;

    /** The aim until there are gaps to measure. */
    private static final double USUAL_AIM = 0.008;

    /** A stroke with fewer points may be a polygon given by its corners, which says nothing of tremor. */
    private static final int DENSE = 20;

    /** A stroke this small beside the largest does not count towards the size: it may be a dot far away. */
    private static final double SPECK = 0.02;

    /** The size and the wobble. The aim is a first guess until {@link #aiming} has seen the lines. */
    static Hand of(List<Stroke> strokes) {
        double largest =
                strokes.stream().mapToDouble(s -> Flat.size(s.points())).max().orElse(0);
        double size = Flat.size(strokes.stream()
                .filter(stroke -> Flat.size(stroke.points()) > SPECK * largest)
                .flatMap(stroke -> stroke.points().stream())
                .toList());
        double tremor = Quantiles.of(strokes.stream().mapToDouble(stroke -> tremor(stroke.points())), 0.5);
        double wobble = within(4 * tremor, LEAST_WOBBLE * size, MOST_WOBBLE * size);
        return new Hand(size, wobble, wobble);
    }

    /** How far points lie off the chord of their neighbours: the shake of the hand and the steps of the pixels. */
    private static double tremor(List<Vec2> p) {
        return p.size() < DENSE
                ? 0
                : Quantiles.of(
                        IntStream.range(2, p.size() - 2)
                                .mapToDouble(i -> Flat.distanceToSegment(p.get(i), p.get(i - 2), p.get(i + 2))),
                        0.75);
    }

    /** This hand with its aim taken from the gaps that it left between the ends of lines that meet at an angle. */
    Hand aiming(List<Line> lines) {
        List<End> ends = End.of(lines);
        Nearby<End> nearby = End.nearby(ends);
        DoubleStream gaps = ends.stream()
                .filter(end -> !end.line().dashed())
                .mapToDouble(end -> nearby.around(end.at(), reach()).stream()
                        .filter(other -> !other.line().runsWith(end.line())
                                && !other.at().equals(end.at()))
                        .mapToDouble(other -> other.at().distance(end.at()))
                        .min()
                        .orElse(Double.POSITIVE_INFINITY))
                .filter(gap -> gap < reach() / 2);
        // The nearer of two other ends lies at about 1.5 standard deviations.
        double aim =
                Quantiles.of(DoubleStream.concat(gaps.map(gap -> gap / 1.5), DoubleStream.of(USUAL_AIM * size)), 0.5);
        return new Hand(size, wobble, within(aim, LEAST_AIM * size, MOST_AIM * size));
    }

    /** This hand, taken to miss by so many times as much. */
    Hand times(double factor) {
        return new Hand(size, wobble, aim * factor);
    }

    /** The step at which strokes are sampled. */
    double step() {
        return size / 500;
    }

    /** Ends that are farther apart than this never share a corner. */
    double reach() {
        return 0.1 * size;
    }

    private static double within(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }
}
