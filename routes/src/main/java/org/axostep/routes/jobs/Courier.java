package org.axostep.routes.jobs;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Runs the steps of jobs, each kind on threads of its own, and tries a failed one again later. */
final class Courier {
    private static final Logger LOG = LoggerFactory.getLogger(Courier.class);

    /** A step that never gives up looks again this often, so it resumes soon after the fault has passed. */
    private static final long LONGEST_PERSISTENT_MILLIS = 5_000;

    private final Settings settings;
    private final JobStore store;
    private final DeadLetters dead;
    private final MeterRegistry meters;
    private final Map<String, ScheduledExecutorService> pools = new ConcurrentHashMap<>();
    private final Set<String> scheduled = ConcurrentHashMap.newKeySet();
    private final Set<String> retrying = ConcurrentHashMap.newKeySet();
    private final Set<String> givenUp = ConcurrentHashMap.newKeySet();
    private volatile boolean stopped;

    Courier(Settings settings, JobStore store, DeadLetters dead, MeterRegistry meters) {
        this.settings = settings;
        this.store = store;
        this.dead = dead;
        this.meters = meters;
    }

    /** Runs the step unless it is under way, marks it done, and then calls {@code after}. */
    void run(Delivery step, Ticket ticket, Runnable after) {
        if (scheduled.add(key(step, ticket))) {
            schedule(step, 0, () -> attempt(step, ticket, 1, after));
        }
    }

    /** The kinds of step that are being tried again for some job, or made a dead letter and have not worked since. */
    Set<String> failing() {
        Set<String> kinds = new TreeSet<>(givenUp);
        retrying.forEach(key -> kinds.add(kind(key)));
        return kinds;
    }

    /** Whether a step is waiting or running that can be expected to work. */
    boolean busy() {
        Set<String> failing = failing();
        return scheduled.stream().anyMatch(key -> !failing.contains(kind(key)));
    }

    void stop() throws InterruptedException {
        synchronized (this) {
            stopped = true;
        }
        pools.values().forEach(ExecutorService::shutdownNow);
        for (ExecutorService pool : pools.values()) {
            pool.awaitTermination(2, TimeUnit.SECONDS);
        }
    }

    private void attempt(Delivery step, Ticket ticket, int attempt, Runnable after) {
        MDC.put("job", ticket.id());
        try {
            if (!step.isDone(store, ticket)) {
                deliver(step, ticket, attempt);
                store.markDone(ticket.id(), step.name());
            }
            retrying.remove(key(step, ticket));
            scheduled.remove(key(step, ticket));
            after.run();
        } catch (Exception | OutOfMemoryError e) {
            if (!store.exists(ticket.id())) {
                retrying.remove(key(step, ticket));
                scheduled.remove(key(step, ticket));
            } else if (!stopped) {
                long millis = Math.min(
                        step.persistent() ? LONGEST_PERSISTENT_MILLIS : Long.MAX_VALUE,
                        settings.backOffMillis(attempt));
                retrying.add(key(step, ticket));
                meters.counter("axostep.retries", "step", step.name()).increment();
                // Thousands of jobs may wait for one folder, so each says so ever more rarely.
                if (!step.persistent() || Integer.bitCount(attempt) == 1) {
                    LOG.warn("{} failed, trying again in {} ms: {}", step.name(), millis, Faults.describe(e));
                }
                schedule(step, millis, () -> attempt(step, ticket, attempt + 1, after));
            }
        } finally {
            MDC.remove("job");
        }
    }

    private void deliver(Delivery step, Ticket ticket, int attempt) throws Exception {
        try {
            step.deliver(ticket);
            givenUp.remove(step.name());
        } catch (Exception e) {
            if (stopped || step.persistent() || attempt < settings.whole(Setting.RETRY_ATTEMPTS)) {
                throw e;
            }
            if (!step.giveUp(ticket, Faults.describe(e))) {
                LOG.error("{} failed {} times and is now a dead letter: {}", step.name(), attempt, Faults.describe(e));
                dead.add(DeadLetter.of(ticket.id(), step.name(), Faults.describe(e), null));
                givenUp.add(step.name());
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // An attempt handles its own faults.
    private synchronized void schedule(Delivery step, long millis, Runnable work) {
        if (!stopped) {
            pools.computeIfAbsent(
                            step.name(),
                            name -> Executors.newScheduledThreadPool(
                                    settings.concurrency("read"), r -> new Thread(r, name)))
                    .schedule(work, millis, TimeUnit.MILLISECONDS);
        }
    }

    private static String kind(String key) {
        return key.substring(0, key.indexOf('/'));
    }

    private static String key(Delivery step, Ticket ticket) {
        return step.name() + "/" + ticket.id();
    }
}
