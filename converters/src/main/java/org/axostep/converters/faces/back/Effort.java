package org.axostep.converters.faces.back;

import org.axostep.converters.geometry.Deadline;

/** Counts the work of the search, so that it gives up at the same point on every machine. */
final class Effort {
    /** A unit is roughly a microsecond's work. */
    private static final long BUDGET = 1_500_000;

    private final Deadline deadline;
    private long spent;

    Effort(Deadline deadline) {
        this.deadline = deadline;
    }

    void spend(int units) {
        spent += units;
        deadline.check();
    }

    boolean isSpent() {
        return spent > BUDGET;
    }
}
