package org.axostep.routes.service;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.axostep.routes.jobs.Faults;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Work that is repeated while the service runs. A chore that fails goes on, and the same fault is logged once. */
final class Chores implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Chores.class);

    private final ScheduledExecutorService timers =
            Executors.newScheduledThreadPool(4, work -> new Thread(work, "chore"));

    private final Set<String> failing = ConcurrentHashMap.newKeySet();

    interface Chore {
        void run() throws Exception;
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    void repeat(String what, long millis, Chore chore) {
        AtomicReference<String> last = new AtomicReference<>("");
        timers.scheduleWithFixedDelay(
                () -> {
                    try {
                        chore.run();
                        failing.remove(what);
                        if (!"".equals(last.getAndSet(""))) {
                            LOG.info("{} works again", what);
                        }
                    } catch (Exception | OutOfMemoryError e) {
                        failing.add(what);
                        String fault = Faults.describe(e);
                        if (!fault.equals(last.getAndSet(fault))) {
                            LOG.warn("{} failed: {}", what, fault);
                        }
                    }
                },
                0,
                millis,
                TimeUnit.MILLISECONDS);
    }

    boolean isFailing(String what) {
        return failing.contains(what);
    }

    boolean running() {
        return !timers.isShutdown();
    }

    /** Lets the chores that are running end. */
    @Override
    public void close() {
        timers.shutdown();
        try {
            timers.awaitTermination(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
