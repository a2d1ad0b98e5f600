package org.axostep.benchmarks.accuracy;

import java.util.stream.IntStream;
import org.axostep.schemas.Report;

/** How a result stands to the truth. */
enum Verdict {
    /** The first solution is the part. */
    RIGHT,
    /** An alternative is the part. */
    LISTED,
    /** Rejected, with a cause. */
    REFUSED,
    /** Reported as ambiguous, and no solution is the part. */
    FLAGGED,
    /** Reported as converted, and wrong. */
    SILENT;

    static Verdict of(Outcome outcome, Truth truth) {
        Report report = outcome.result().report();
        if (report.status() == Report.Status.REJECTED) {
            return REFUSED;
        }
        if (truth.holds(outcome, 0)) {
            return RIGHT;
        }
        if (IntStream.range(1, report.solutions().size()).anyMatch(solution -> truth.holds(outcome, solution))) {
            return LISTED;
        }
        return report.status() == Report.Status.AMBIGUOUS ? FLAGGED : SILENT;
    }
}
