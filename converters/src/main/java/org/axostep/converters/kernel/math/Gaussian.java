package org.axostep.converters.kernel.math;

import java.util.Arrays;

/**
 * A normal distribution that linear measurements narrow one at a time: the update of a Kalman filter. Copies share
 * the rows of their covariance until one changes, since a search makes many and changes few.
 */
public final class Gaussian {
    private final double[] mean;
    private final double[][] covariance;

    /** For each row, whether no copy shares it. */
    private final boolean[] owned;

    /** Independent unknowns about 0. */
    public Gaussian(int size, double variance) {
        this(new double[size], new double[size][size]);
        for (int i = 0; i < size; i++) {
            covariance[i][i] = variance;
            owned[i] = true;
        }
    }

    private Gaussian(double[] mean, double[][] covariance) {
        this.mean = mean;
        this.covariance = covariance;
        owned = new boolean[mean.length];
    }

    public Gaussian copy() {
        Arrays.fill(owned, false);
        return new Gaussian(mean.clone(), covariance.clone());
    }

    public int size() {
        return mean.length;
    }

    public double mean(int unknown) {
        return mean[unknown];
    }

    public double covariance(int unknown, int other) {
        return covariance[unknown][other];
    }

    /** All the means, not copied, for reading many at once. */
    public double[] means() {
        return mean;
    }

    /** The same for an unknown's covariances with all. Copies may share the array. */
    public double[] covariances(int unknown) {
        return covariance[unknown];
    }

    public void setMean(int unknown, double value) {
        mean[unknown] = value;
    }

    /** Gives an unknown a fresh start, independent of all others. */
    public void reset(int unknown, double value, double variance) {
        for (int i = 0; i < mean.length; i++) {
            if (covariance[i][unknown] != 0) {
                row(i)[unknown] = 0;
            }
        }
        Arrays.fill(row(unknown), 0);
        row(unknown)[unknown] = variance;
        mean[unknown] = value;
    }

    /**
     * Takes in the measurement of a linear form of the unknowns.
     *
     * @param shared the form's covariance with each unknown; any left off the end are independent of it
     * @param miss the measured value less the form's mean
     * @param total the form's variance plus that of the measurement
     */
    public void update(double[] shared, double miss, double total) {
        for (int i = 0; i < shared.length; i++) {
            double gain = shared[i] / total;
            if (gain != 0) {
                mean[i] += gain * miss;
                double[] row = row(i);
                for (int j = 0; j < shared.length; j++) {
                    row[j] -= gain * shared[j];
                }
            }
        }
    }

    private double[] row(int unknown) {
        if (!owned[unknown]) {
            covariance[unknown] = covariance[unknown].clone();
            owned[unknown] = true;
        }
        return covariance[unknown];
    }
}
