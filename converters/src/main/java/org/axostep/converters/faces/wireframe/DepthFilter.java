package org.axostep.converters.faces.wireframe;

import java.util.Arrays;
import java.util.List;
import org.axostep.converters.kernel.math.Gaussian;

/**
 * What is known so far of the unknown depths and slopes: a Gaussian that linear conditions narrow one at a time (a Kalman
 * filter). Only the most recently used unknowns keep their correlations, so a step costs the same in any drawing.
 */
final class DepthFilter {
    /** The variance of an unknown of which nothing is known; the drawing has size 1. */
    private static final double IGNORANCE = 25;

    /** The unknowns whose correlations are kept: several faces around the growing rim. A step costs its square. */
    private static final int WINDOW = 48;

    private final int width;
    // For each unknown: what is known of it while it is outside the window, and its slot there or -1.
    private final double[] mean;
    private final double[] variance;
    private final int[] slotOf;
    private final int[] unknownIn;
    private final int[] lastUse;
    private final Gaussian window;
    private int filled;
    private int clock;

    /** The sum of {@code factors[i] * x[unknowns[i]]} is {@code value}, give or take a variance of {@code noise}. */
    record Condition(int[] unknowns, double[] factors, double value, double noise) {}

    /** By how much a condition is missed, and the variance of that miss if the condition were true. */
    record Surprise(double miss, double variance) {
        /** The negative logarithm of the miss's likelihood, against no miss. */
        double cost() {
            return miss * miss / variance / 2;
        }
    }

    DepthFilter(int unknowns) {
        width = Math.min(WINDOW, unknowns);
        mean = new double[unknowns];
        variance = new double[unknowns];
        slotOf = new int[unknowns];
        unknownIn = new int[width];
        lastUse = new int[width];
        window = new Gaussian(width, 0);
        forget();
    }

    DepthFilter(DepthFilter other) {
        width = other.width;
        mean = other.mean.clone();
        variance = other.variance.clone();
        slotOf = other.slotOf.clone();
        unknownIn = other.unknownIn.clone();
        lastUse = other.lastUse.clone();
        window = other.window.copy();
        filled = other.filled;
        clock = other.clock;
    }

    /** Keeps the means, and is certain of nothing. */
    void forget() {
        for (int slot = 0; slot < filled; slot++) {
            mean[unknownIn[slot]] = window.mean(slot);
        }
        Arrays.fill(variance, IGNORANCE);
        Arrays.fill(slotOf, -1);
        filled = 0;
    }

    double mean(int unknown) {
        return slotOf[unknown] < 0 ? mean[unknown] : window.mean(slotOf[unknown]);
    }

    /** Sets the first guess for an unknown that no condition has used. */
    void guess(int unknown, double value) {
        mean[unknown] = value;
        if (slotOf[unknown] >= 0) {
            window.setMean(slotOf[unknown], value);
        }
    }

    Surprise test(Condition condition) {
        return new Surprise(miss(condition), Math.max(0, covariance(condition, condition)) + condition.noise);
    }

    /** The surprise that each condition would bring once those before it were applied. Changes nothing. */
    Surprise[] preview(List<Condition> conditions) {
        int count = conditions.size();
        double[][] joint = new double[count][count];
        double[] miss = new double[count];
        for (int i = 0; i < count; i++) {
            miss[i] = miss(conditions.get(i));
            for (int j = 0; j <= i; j++) {
                joint[i][j] = covariance(conditions.get(i), conditions.get(j));
            }
        }
        Surprise[] surprises = new Surprise[count];
        for (int k = 0; k < count; k++) {
            double total = Math.max(0, joint[k][k]) + conditions.get(k).noise;
            surprises[k] = new Surprise(miss[k], total);
            for (int i = k + 1; i < count; i++) {
                miss[i] -= joint[i][k] / total * miss[k];
                for (int j = k + 1; j <= i; j++) {
                    joint[i][j] -= joint[i][k] * joint[j][k] / total;
                }
            }
        }
        return surprises;
    }

    void apply(Condition condition) {
        clock++;
        for (int unknown : condition.unknowns) {
            if (slotOf[unknown] >= 0) {
                lastUse[slotOf[unknown]] = clock;
            }
        }
        for (int unknown : condition.unknowns) {
            bringIn(unknown);
        }
        double[] shared = new double[filled];
        for (int k = 0; k < condition.unknowns.length; k++) {
            int row = slotOf[condition.unknowns[k]];
            for (int i = 0; i < filled; i++) {
                shared[i] += condition.factors[k] * window.covariance(row, i);
            }
        }
        double total = Math.max(0, covariance(condition, condition)) + condition.noise;
        window.update(shared, -miss(condition), total);
    }

    private double miss(Condition condition) {
        double sum = -condition.value;
        for (int i = 0; i < condition.unknowns.length; i++) {
            sum += condition.factors[i] * mean(condition.unknowns[i]);
        }
        return sum;
    }

    private double covariance(Condition a, Condition b) {
        double sum = 0;
        for (int i = 0; i < a.unknowns.length; i++) {
            int slot = slotOf[a.unknowns[i]];
            for (int j = 0; j < b.unknowns.length; j++) {
                int other = slotOf[b.unknowns[j]];
                if (slot >= 0 && other >= 0) {
                    sum += a.factors[i] * b.factors[j] * window.covariance(slot, other);
                } else if (a.unknowns[i] == b.unknowns[j]) {
                    sum += a.factors[i] * b.factors[j] * variance[a.unknowns[i]];
                }
            }
        }
        return sum;
    }

    private void bringIn(int unknown) {
        if (slotOf[unknown] >= 0) {
            return;
        }
        int slot = filled < width ? filled++ : evict();
        window.reset(slot, mean[unknown], variance[unknown]);
        slotOf[unknown] = slot;
        unknownIn[slot] = unknown;
        lastUse[slot] = clock;
    }

    private int evict() {
        int oldest = 0;
        for (int slot = 1; slot < width; slot++) {
            if (lastUse[slot] < lastUse[oldest]) {
                oldest = slot;
            }
        }
        variance[unknownIn[oldest]] = Math.max(0, window.covariance(oldest, oldest));
        mean[unknownIn[oldest]] = window.mean(oldest);
        slotOf[unknownIn[oldest]] = -1;
        return oldest;
    }
}
