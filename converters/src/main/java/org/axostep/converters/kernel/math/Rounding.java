package org.axostep.converters.kernel.math;

/** Finds the decimal place that a file's coordinates were rounded to. */
public final class Rounding {

    /** Past this, a double of ordinary size no longer tells a whole number of steps from any other. */
    private static final int MOST_DECIMALS = 9;

    private Rounding() {}

    /** The largest of 1, 0.1, 0.01 ... that divides every value; 0 if none does, or if the values are round sizes. */
    public static double step(double[] values) {
        double perUnit = 1;
        for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++, perUnit *= 10) {
            if (whole(values, perUnit)) {
                // Rounding leaves every last digit, and a designer's sizes leave 0 and 5.
                return whole(values, perUnit / 5) ? 0 : 1 / perUnit;
            }
        }
        return 0;
    }

    private static boolean whole(double[] values, double factor) {
        for (double value : values) {
            double scaled = value * factor;
            if (Math.abs(scaled - Math.rint(scaled)) > 1e-9 + 1e-14 * Math.abs(scaled)) {
                return false;
            }
        }
        return true;
    }
}
