package org.axostep.benchmarks.accuracy;

/** What a right result is like. */
interface Truth {
    /** Whether one of the solutions is right, counted from 0. */
    boolean holds(Outcome outcome, int solution);

    /** Whether a figure is within a share of the true one. NaN is not. */
    static boolean isNear(double found, double wanted, double share) {
        return Math.abs(found - wanted) <= share * Math.abs(wanted);
    }
}
