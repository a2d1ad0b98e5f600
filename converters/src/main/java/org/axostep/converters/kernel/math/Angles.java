package org.axostep.converters.kernel.math;

/** Angles in radians, and other values that come round. */
public final class Angles {

    /** A full turn. */
    public static final double TURN = 2 * Math.PI;

    private Angles() {}

    /** The same place, from 0 up to the period. A period of 0 changes nothing. */
    public static double positive(double value, double period) {
        return period == 0 ? value : value - period * Math.floor(value / period);
    }

    /** The same place, within half a period of 0. */
    public static double nearest(double value, double period) {
        return period == 0 ? value : value - period * Math.rint(value / period);
    }

    /** The ends of equal steps of an eighth of a turn at most. */
    public static double[] eighths(double start, double end) {
        return spaced(start, end, Math.max(1, (int) Math.ceil(Math.abs(end - start) * 8 / TURN - 1e-6)));
    }

    /** The ends of {@code steps} equal steps. */
    public static double[] spaced(double start, double end, int steps) {
        double[] values = new double[steps + 1];
        for (int i = 0; i < steps; i++) {
            values[i] = start + (end - start) * i / steps;
        }
        values[steps] = end;
        return values;
    }
}
