package org.axostep.converters.kernel.math;

/** Gauss-Legendre quadrature. A rule of n nodes is exact up to degree 2n - 1, and has no node at an end. */
public final class Gauss {
    public static final Gauss ONE = new Gauss(1);
    public static final Gauss TWO = new Gauss(2);
    public static final Gauss FOUR = new Gauss(4);
    public static final Gauss FIVE = new Gauss(5);

    private final double[] shares;
    private final double[] weights;

    /** The nodes are the roots of a Legendre polynomial, found by Newton's method. */
    private Gauss(int count) {
        shares = new double[count];
        weights = new double[count];
        for (int i = 0; i < count; i++) {
            double x = -StrictMath.cos(Math.PI * (i + 0.75) / (count + 0.5));
            double slope = 1;
            for (int step = 0; step < 8; step++) {
                double before = 1;
                double value = x;
                for (int n = 2; n <= count; n++) {
                    double next = ((2 * n - 1) * x * value - (n - 1) * before) / n;
                    before = value;
                    value = next;
                }
                slope = count * (x * value - before) / (x * x - 1);
                x -= value / slope;
            }
            shares[i] = (1 + x) / 2;
            weights[i] = 1 / ((1 - x * x) * slope * slope);
        }
    }

    public int nodes() {
        return shares.length;
    }

    /** A node of the stretch between two values. */
    public double node(int index, double from, double to) {
        return from + (to - from) * shares[index];
    }

    /** A node's weight for a stretch of length 1. */
    public double weight(int index) {
        return weights[index];
    }
}
