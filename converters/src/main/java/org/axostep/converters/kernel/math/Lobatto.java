package org.axostep.converters.kernel.math;

/**
 * Gauss-Lobatto quadrature on [0, 1] with seven nodes, exact up to degree 11. Both ends are nodes, so the polynomials
 * through the nodes of neighbouring pieces join up.
 */
public final class Lobatto {

    /** The nodes of the rule, both ends included. */
    public static final int NODES = 7;

    /** As a share of half a stretch: above the rounding of its ends, and too little to show in a result. */
    private static final double HAIR = 1e-9;

    /** The distance from the middle of the nearer pair of nodes: roots of a Legendre polynomial's derivative. */
    private static final double INNER = Math.sqrt((5 - 2 * Math.sqrt(5.0 / 3)) / 11) / 2;

    /** The same for the farther pair. */
    private static final double OUTER = Math.sqrt((5 + 2 * Math.sqrt(5.0 / 3)) / 11) / 2;

    private static final double[] AT = {0, 0.5 - OUTER, 0.5 - INNER, 0.5, 0.5 + INNER, 0.5 + OUTER, 1};
    private static final double[] WEIGHTS = {
        1.0 / 42, (124 - 7 * Math.sqrt(15)) / 700, (124 + 7 * Math.sqrt(15)) / 700, 128.0 / 525
    };

    /** The barycentric weights of the nodes. */
    private static final double[] LEADING = new double[NODES];

    static {
        for (int i = 0; i < NODES; i++) {
            LEADING[i] = 1;
            for (int k = 0; k < NODES; k++) {
                LEADING[i] /= k == i ? 1 : AT[i] - AT[k];
            }
        }
    }

    private Lobatto() {}

    /** A node of the stretch between two values. */
    public static double node(int index, double from, double to) {
        return from + (to - from) * AT[index];
    }

    /** A value moved a hair towards another, off a knot at which a spline's derivative may jump. */
    public static double inwards(double value, double middle) {
        return value + HAIR * (middle - value);
    }

    public static double weight(int index) {
        return WEIGHTS[Math.min(index, NODES - 1 - index)];
    }

    /** The slope, at a node, of the polynomial that has these values at the nodes. */
    public static double slope(double[] values, int index) {
        double sum = 0;
        for (int k = 0; k < NODES; k++) {
            sum += k == index ? 0 : LEADING[k] * (values[k] - values[index]) / (AT[index] - AT[k]);
        }
        return sum / LEADING[index];
    }

    /** The size of the highest Chebyshev term of that polynomial: about how far it strays from what was sampled. */
    public static double roughness(double[] values) {
        double sum = 0;
        for (int k = 1; k < NODES; k++) {
            sum += LEADING[k] * (values[k] - values[0]);
        }
        return Math.abs(sum) / (1 << (2 * NODES - 3));
    }
}
