package org.axostep.converters.read.mesh;

/** Tells from the digits of some coordinates how they were rounded: to so many places, or to so many figures. */
final class Digits {
    /** Short numbers that would imply more error than this share of the size are taken as round, exact figures. */
    private static final double PLAUSIBLE_IF_SHORT = 2e-5;
    /** From this many figures on numbers come from a program, and may be coarse because the part is far out. */
    private static final int LONG = 6;

    /** The share of the size up to which the error that long numbers imply is believed. */
    private static final double PLAUSIBLE = 2e-4;

    private double finestPlace = Double.POSITIVE_INFINITY;
    private int mostFigures;
    private double largest;
    private boolean single = true;

    /** Takes a number with the value of its last place and its count of significant figures. */
    void add(double value, double place, int figures) {
        finestPlace = Math.min(finestPlace, place);
        mostFigures = Math.max(mostFigures, figures);
        largest = Math.max(largest, Math.abs(value));
        single &= Math.abs(value - (float) value) <= place;
    }

    /** How far rounding may have moved a coordinate of a model of this size. */
    double error(double size) {
        if (largest == 0) {
            return 0;
        }
        double lastFigure = Math.pow(10, Math.floor(Math.log10(largest)) + 1 - mostFigures);
        double error = Math.max(finestPlace, lastFigure) / 2 + (single ? Math.ulp((float) largest) / 2 : 0);
        return error <= size * (mostFigures >= LONG ? PLAUSIBLE : PLAUSIBLE_IF_SHORT) ? error : 0;
    }

    /** The same for numbers stored in single precision, of which {@code largest} is the farthest from zero. */
    static double errorOfSingles(float largest, double size) {
        return Math.min(Math.ulp(largest) / 2, size * PLAUSIBLE);
    }
}
