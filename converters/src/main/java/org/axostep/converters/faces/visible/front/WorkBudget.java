package org.axostep.converters.faces.visible.front;

import org.axostep.converters.support.Deadline;

/** Counts the work of the search, so that it gives up at the same point on every machine. */
public final class WorkBudget {
    /** A unit is roughly a microsecond's work. */
    private static final long BUDGET = 1_500_000;

    private final Deadline deadline;
    private long spent;
    private long allowed = BUDGET;

    public WorkBudget(Deadline deadline) {
        this.deadline = deadline;
    }

    public void spend(int units) {
        spent += units;
        deadline.check();
    }

    /** Lets the next attempt use only part of what is left, so that one bad guess does not starve the others. */
    public void ration(int regions) {
        // A drawing with many faces needs more, whatever is left.
        long least = Math.max(BUDGET / 4, 100L * regions * regions);
        allowed = spent + Math.max(least, (BUDGET - spent) / 2);
    }

    /** Whether another attempt may begin. */
    public boolean hasMore() {
        return spent < BUDGET;
    }

    /** Whether this attempt must stop. */
    public boolean isSpent() {
        return spent > allowed;
    }
}
