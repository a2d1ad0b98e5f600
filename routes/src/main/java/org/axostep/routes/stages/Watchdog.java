package org.axostep.routes.stages;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;

/** Runs work on a thread that can be given up, so that the caller is free again whatever the work does. */
final class Watchdog {
    /** Searches recurse once for each face, and only the pages that are touched cost memory. */
    private static final long STACK_BYTES = 64L << 20;

    /** Time for a stage to reach its next look at the deadline, before its thread is stopped by force. */
    private static final long MILLIS_TO_HEED_INTERRUPT = 1000;

    private final ExecutorService threads = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(null, work, "stage", STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    });

    /** The work's value; what it throws is thrown here. */
    <T> T call(Supplier<T> work, double seconds) throws TimeoutException {
        AtomicReference<@Nullable Thread> worker = new AtomicReference<>();
        CountDownLatch ended = new CountDownLatch(1);
        String job = MDC.get("job");
        Future<T> value = threads.submit(() -> {
            MDC.put("job", job);
            worker.set(Thread.currentThread());
            try {
                return work.get();
            } finally {
                worker.set(null);
                ended.countDown();
            }
        });
        try {
            try {
                return value.get((long) (seconds * 1e3), TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                value.cancel(true);
                if (!ended.await(MILLIS_TO_HEED_INTERRUPT, TimeUnit.MILLISECONDS)) {
                    stop(worker.get());
                }
                throw e;
            }
        } catch (InterruptedException e) {
            value.cancel(true);
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted while a stage ran");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e.getCause());
        }
    }

    /** A stage shares no state, so stopping it is safe. Java 20 and later cannot, and there the thread is left behind. */
    @SuppressWarnings({"deprecation", "removal"})
    private static void stop(@Nullable Thread thread) {
        if (thread != null && Runtime.version().feature() < 20) {
            thread.stop();
        }
    }
}
