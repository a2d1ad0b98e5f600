package org.axostep.converters.tidy.strokes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.axostep.converters.kernel.math.Quantiles;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Strokes.Stroke;
import org.axostep.schemas.Vec2;

/**
 * A stroke at even steps along its path, so that the device's sampling rate and the pen's speed do not weigh on fits.
 *
 * @param points the positions, at least two
 * @param times the milliseconds at each, or empty
 */
record Ink(List<Vec2> points, List<Double> times) {
    /** A long scribble is sampled more coarsely rather than without bound. */
    private static final int MAX_STEPS = 20_000;

    /** The pen rests where it is this many times slower than is usual in the stroke. */
    private static final double REST = 3;

    /** Steps either side over which speed is measured, since clocks tick more slowly than pens report. */
    private static final int SPEED_WINDOW = 2;

    /** Resamples a stroke that has some length. */
    static Ink of(Stroke stroke, double step) {
        List<Vec2> raw = stroke.points();
        boolean timed = stroke.times().size() == raw.size();
        double total = length(raw);
        int steps = (int) Math.max(1, Math.min(MAX_STEPS, Math.ceil(total / step)));
        List<Vec2> points = new ArrayList<>();
        List<Double> times = new ArrayList<>();
        int i = 0;
        double passed = 0;
        for (int k = 0; k <= steps; k++) {
            double wanted = total * k / steps;
            double leg = raw.get(i).distance(raw.get(i + 1));
            while (passed + leg < wanted && i + 2 < raw.size()) {
                passed += leg;
                i++;
                leg = raw.get(i).distance(raw.get(i + 1));
            }
            double t = leg == 0 ? 0 : (wanted - passed) / leg;
            points.add(raw.get(i).towards(raw.get(i + 1), t));
            if (timed) {
                times.add((1 - t) * stroke.times().get(i) + t * stroke.times().get(i + 1));
            }
        }
        return new Ink(points, times);
    }

    static double length(List<Vec2> path) {
        double sum = 0;
        for (int i = 1; i < path.size(); i++) {
            sum += path.get(i).distance(path.get(i - 1));
        }
        return sum;
    }

    /** For each point, whether the pen all but stopped there. Without times it never does. */
    boolean[] rests() {
        boolean[] rests = new boolean[points.size()];
        int count = times.size() - 2 * SPEED_WINDOW;
        if (count > 0) {
            double[] taken = new double[count];
            Arrays.setAll(taken, i -> times.get(i + 2 * SPEED_WINDOW) - times.get(i));
            double usual = Quantiles.median(Arrays.stream(taken));
            for (int i = 0; i < count; i++) {
                rests[i + SPEED_WINDOW] = usual > 0 && taken[i] > REST * usual;
            }
        }
        return rests;
    }

    /** The point between two others that is farthest from their chord; {@code from} if there is none. */
    int farthest(int from, int to) {
        int best = from;
        double most = -1;
        for (int i = from + 1; i < to; i++) {
            double offset = offset(i, from, to);
            if (offset > most) {
                most = offset;
                best = i;
            }
        }
        return best;
    }

    double offset(int i, int from, int to) {
        return Flat.distanceToSegment(points.get(i), points.get(from), points.get(to));
    }

    /** How far the ink between two points strays from their chord. */
    double stray(int from, int to) {
        return offset(farthest(from, to), from, to);
    }
}
