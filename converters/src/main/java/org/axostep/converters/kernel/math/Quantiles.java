package org.axostep.converters.kernel.math;

import java.util.List;
import java.util.stream.DoubleStream;

/** Typical values, which a few wild ones do not move. Each is 0 for no values. */
public final class Quantiles {
    private Quantiles() {}

    /** The value below which this share of the values lie. */
    public static double of(DoubleStream values, double share) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(int) (share * sorted.length)];
    }

    public static double median(DoubleStream values) {
        return of(values, 0.5);
    }

    public static double median(List<Double> values) {
        return median(values.stream().mapToDouble(Double::doubleValue));
    }
}
