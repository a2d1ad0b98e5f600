package org.axostep.routes.jobs;

import static java.util.Objects.requireNonNull;

import org.axostep.routes.files.Disk;
import org.axostep.schemas.Blob;
import org.jspecify.annotations.Nullable;

/**
 * Work that failed too often, or a message that belongs to no job.
 *
 * @param job the job's id, or a digest of the message
 * @param step the stage, queue or delivery that failed
 * @param reason the last fault
 * @param time when, in milliseconds since 1970
 * @param message what the step was given; none for a delivery
 */
public record DeadLetter(
        String job,
        String step,
        String reason,
        long time,
        @Nullable Blob message) {
    public DeadLetter {
        requireNonNull(job);
        requireNonNull(step);
        requireNonNull(reason);
    }

    public static DeadLetter of(String job, String step, String reason, @Nullable Blob message) {
        return new DeadLetter(job, step, reason, System.currentTimeMillis(), message);
    }

    /** A letter for a message whose job is not known. */
    public static DeadLetter stray(String step, String reason, byte[] message) {
        return of("stray-" + Disk.sha256(message).substring(0, 12), step, reason, Blob.of(message));
    }
}
