package org.axostep.converters.support;

import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** The time budget of one stage. Long loops call {@link #check}. */
public record Deadline(long startNanos, double seconds) {
    public static Deadline of(Options options) {
        return new Deadline(System.nanoTime(), options.seconds());
    }

    /** As {@link #check}, at every 4,096th step of a loop whose steps take less time than a look at the clock. */
    public void checkAtTimes(int step) {
        if ((step & 0xFFF) == 0) {
            check();
        }
    }

    /** Refuses the job once the time is up or the thread is interrupted. */
    public void check() {
        if ((System.nanoTime() - startNanos) * 1e-9 > seconds
                || Thread.currentThread().isInterrupted()) {
            throw new Refusal(
                    ProblemCode.TIME_LIMIT,
                    "The search ran out of its " + seconds + " seconds. Simplify the input or raise timeLimit.");
        }
    }
}
