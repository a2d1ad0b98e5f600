package org.axostep.routes.files;

/** A full heap is often another job's doing, and that job soon fails and frees it. */
public final class Memory {
    /** Time for the job that filled the heap to fail and free it. */
    private static final long PAUSE_MILLIS = 1000;

    private Memory() {}

    /** Work that can safely be done twice. */
    public interface Work<T, E extends Exception> {
        T run() throws E;
    }

    /** Does the work, and once more after a pause if it runs out of memory. */
    public static <T, E extends Exception> T withSecondTry(Work<T, E> work) throws E {
        try {
            return work.run();
        } catch (OutOfMemoryError first) {
            try {
                Thread.sleep(PAUSE_MILLIS);
            } catch (InterruptedException stopping) {
                Thread.currentThread().interrupt();
            }
            return work.run();
        }
    }
}
