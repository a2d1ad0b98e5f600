package org.axostep.converters.faces.back;

import org.axostep.converters.geometry.Deadline;

/** Counts the work of the search, so that it gives up at the same point on every machine. */
final class Effort {
    /** A unit is roughly a microsecond's work. */
    private static final long BUDGET = 1_500_000;

    private final Deadline deadline;
    private long spent;
    private long allowed = BUDGET;

    Effort(Deadline deadline) {
        this.deadline = deadline;
    }

    void spend(int units) {
        spent += units;
        deadline.check();
    }

    /** Lets the next attempt use only part of what is left, so that one bad guess does not starve the others. */
    void ration(int regions) {
        // A drawing with many faces needs more, whatever is left.
        long least = Math.max(BUDGET / 4, 100L * regions * regions);
        allowed = spent + Math.max(least, (BUDGET - spent) / 2);
    }

    /** Whether another attempt may begin. */
    boolean hasMore() {
        return spent < BUDGET;
    }

    /** Whether this attempt must stop. */
    boolean isSpent() {
        return spent > allowed;
    }
}
