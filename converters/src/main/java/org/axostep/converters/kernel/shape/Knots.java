package org.axostep.converters.kernel.shape;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.math.Angles;

/** The knots of a B-spline in one direction, and its basis functions. */
public record Knots(int degree, double[] values) {
    public static Knots of(int degree, List<Double> values) {
        return new Knots(
                degree, values.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** The basis functions that are not zero at a parameter: they belong to the poles from {@code first} on. */
    public record Basis(int first, double[] weights, double[] slopes) {}

    public int poles() {
        return values.length - degree - 1;
    }

    public double start() {
        return values[degree];
    }

    public double end() {
        return values[poles()];
    }

    /** Whether they rise, and are enough for the degree. */
    public boolean isValid() {
        return degree > 0
                && poles() > degree
                && start() < end()
                && Double.isFinite(end() - start())
                && IntStream.range(1, values.length).allMatch(k -> values[k - 1] <= values[k]);
    }

    public List<Double> list() {
        return Arrays.stream(values).boxed().toList();
    }

    /** The distinct knots from start to end. */
    public double[] breaks() {
        return Arrays.stream(values, degree, poles() + 1).distinct().toArray();
    }

    /**
     * Knots whose spans a quadrature rule can follow. Uneven weights bend a span sharply: a rational cubic makes half a
     * circle of one.
     *
     * @param stride how far apart in the list the weights of neighbouring poles are
     */
    public Knots forQuadrature(List<Double> weights, int stride) {
        double uneven = 1;
        for (int i = stride; i < weights.size(); i++) {
            double ratio = i / stride % poles() == 0 ? 1 : weights.get(i) / weights.get(i - stride);
            uneven = Math.max(uneven, Math.max(ratio, 1 / ratio));
        }
        if (uneven < 1.1) {
            return this;
        }
        double[] breaks = breaks();
        DoubleStream.Builder finer = DoubleStream.builder().add(start()).add(start());
        for (int i = 1; i < breaks.length; i++) {
            Arrays.stream(Angles.spaced(breaks[i - 1], breaks[i], uneven < 1.5 ? 2 : 4))
                    .skip(1)
                    .forEach(finer);
        }
        return new Knots(1, finer.add(end()).build().toArray());
    }

    /** Two parameters with the knots between them, in that order. Those of a closed spline come round. */
    public double[] pieces(double from, double to, double period) {
        double margin = 1e-9 * (end() - start());
        double low = Math.min(from, to) + margin;
        double high = Math.max(from, to) - margin;
        int firstLap = period > 0 ? (int) Math.floor((low - start()) / period) : 0;
        int lastLap = period > 0 ? (int) Math.floor((high - start()) / period) : 0;
        double[] found = new double[2 + Math.max(0, lastLap - firstLap + 1) * values.length];
        int count = 1;
        for (int lap = firstLap; lap <= lastLap; lap++) {
            for (int i = degree; i <= poles(); i++) {
                double at = values[i] + lap * period;
                if (at > low && at < high) {
                    found[count++] = at;
                    low = at + margin;
                }
            }
        }
        double[] pieces = new double[count + 1];
        for (int i = 1; i < count; i++) {
            pieces[from <= to ? i : count - i] = found[i];
        }
        pieces[0] = from;
        pieces[count] = to;
        return pieces;
    }

    /** The Cox-de Boor recurrence. Past either end, the last piece goes on. */
    public Basis at(double t) {
        int span = span(t);
        if (degree == 3) {
            return cubicAt(t, span);
        }
        double[] weights = new double[degree + 1];
        double[] slopes = new double[degree + 1];
        weights[0] = 1;
        for (int order = 1; order <= degree; order++) {
            double carried = 0;
            double carriedSlope = 0;
            for (int i = 0; i < order; i++) {
                double low = values[span + 1 + i - order];
                double high = values[span + 1 + i];
                double share = weights[i] / (high - low);
                weights[i] = carried + (high - t) * share;
                slopes[i] = carriedSlope - order * share;
                carried = (t - low) * share;
                carriedSlope = order * share;
            }
            weights[order] = carried;
            slopes[order] = carriedSlope;
        }
        return new Basis(span - degree, weights, slopes);
    }

    /** The same recurrence written out for the usual degree, which is much quicker. */
    private Basis cubicAt(double t, int span) {
        double before1 = t - values[span];
        double before2 = t - values[span - 1];
        double before3 = t - values[span - 2];
        double after1 = values[span + 1] - t;
        double after2 = values[span + 2] - t;
        double after3 = values[span + 3] - t;
        double linear = 1 / (values[span + 1] - values[span]);
        double low = after1 * linear / (values[span + 1] - values[span - 1]);
        double high = before1 * linear / (values[span + 2] - values[span]);
        double a = after1 * low / (values[span + 1] - values[span - 2]);
        double b = (before2 * low + after2 * high) / (values[span + 2] - values[span - 1]);
        double c = before1 * high / (values[span + 3] - values[span]);
        return new Basis(
                span - 3,
                new double[] {after1 * a, before3 * a + after2 * b, before2 * b + after3 * c, before1 * c},
                new double[] {-3 * a, 3 * a - 3 * b, 3 * b - 3 * c, 3 * c});
    }

    private int span(double t) {
        int low = degree;
        int high = poles();
        double end = values[high];
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (t < values[middle] || values[middle] >= end) {
                high = middle;
            } else {
                low = middle;
            }
        }
        while (low + 1 < poles() && values[low] == values[low + 1]) {
            low++;
        }
        return low;
    }
}
