package org.axostep.converters.kernel.math;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Finds where a function of one variable changes its sign. */
public final class SignChanges {
    private SignChanges() {}

    /** One root for each change of sign from station to station. Values within {@code noise} of 0 have no sign. */
    public static double[] of(DoubleUnaryOperator function, double[] stations, double noise) {
        double[] values = new double[stations.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = function.applyAsDouble(stations[i]);
        }
        return of(function, stations, values, noise);
    }

    /** The same, where the values at the stations are known. */
    public static double[] of(DoubleUnaryOperator function, double[] stations, double[] values, double noise) {
        double[] roots = {};
        int last = -1;
        for (int i = 0; i < stations.length; i++) {
            if (Math.abs(values[i]) > noise) {
                if (last >= 0 && (values[i] < 0) != (values[last] < 0)) {
                    roots = Arrays.copyOf(roots, roots.length + 1);
                    roots[roots.length - 1] = between(function, stations[last], values[last], stations[i], values[i]);
                }
                last = i;
            }
        }
        return roots;
    }

    /** The root between two places at which the function has opposite signs, by the Illinois rule. */
    public static double between(DoubleUnaryOperator function, double from, double atFrom, double to, double atTo) {
        double kept = from;
        double atKept = atFrom;
        double latest = to;
        double atLatest = atTo;
        for (int i = 0; i < 100 && atLatest != 0; i++) {
            double next = latest - atLatest * (latest - kept) / (atLatest - atKept);
            if (Math.abs(next - latest) <= 1e-14 * Math.abs(to - from) && i > 0) {
                return next;
            }
            double value = function.applyAsDouble(next);
            if ((value < 0) == (atLatest < 0)) {
                atKept /= 2;
            } else {
                kept = latest;
                atKept = atLatest;
            }
            latest = next;
            atLatest = value;
        }
        return latest;
    }
}
