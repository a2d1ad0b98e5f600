package org.axostep.routes.transport;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.model.ProcessorDefinition;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.config.Uris;
import org.axostep.routes.files.Inputs;
import org.axostep.routes.jobs.Carrier;
import org.axostep.routes.jobs.DeadLetter;
import org.axostep.routes.jobs.Desk;
import org.axostep.routes.jobs.Faults;
import org.axostep.routes.stages.Results;
import org.axostep.routes.stages.StageRunner;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Json;
import org.axostep.schemas.Message;
import org.axostep.schemas.Rejection;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** A route for each stage that this process runs and, in a front, those that bring results and dead letters home. */
public final class StageRoutes extends RouteBuilder {
    private static final Logger LOG = LoggerFactory.getLogger(StageRoutes.class);

    /** A pause before a message is taken again, so that a fault that lasts does not make a busy loop. */
    private static final long MILLIS_BEFORE_ROLLBACK = 500;

    private final Settings settings;
    private final StageRunner runner;
    private final Wire wire;
    private final Triage triage;
    private final @Nullable Desk desk;
    private final MeterRegistry meters;

    public StageRoutes(Settings settings, StageRunner runner, Wire wire, @Nullable Desk desk, MeterRegistry meters) {
        this.settings = settings;
        this.runner = runner;
        this.wire = wire;
        this.desk = desk;
        this.meters = meters;
        triage = new Triage(wire);
    }

    private interface Handler {
        void handle(Message message) throws IOException, InterruptedException;
    }

    /** A route that throws leaves its message where it came from, and so gets it again. */
    @Override
    public void configure() {
        errorHandler(noErrorHandler());
        for (String stage : settings.stages()) {
            timer(stage, "passed");
            consume(stage, settings.concurrency(stage), message -> run(stage, message));
        }
        if (desk != null) {
            Desk home = desk;
            consume(Queues.ANSWERS, 2, this::send);
            consume(wire.own(Queues.RESULTS, home.store().homeId()), settings.concurrency("write"), message -> {
                if (message.nextStage().isPresent()) {
                    send(message);
                } else {
                    home.finish(message);
                }
            });
            Stream.of(Queues.DEAD, wire.own(Queues.DEAD, home.store().homeId()))
                    .distinct()
                    .forEach(name ->
                            from(consumer(wire.uri(name), 1)).routeId(name).process(e -> keep(triage.letter(e), home)));
        }
    }

    /** The broker knows one address for what it gives up on, so the front that takes a letter passes it to its home. */
    private void keep(DeadLetter letter, Desk here) throws IOException, InterruptedException {
        String own = here.store().homeId();
        String home = Triage.homeOf(letter).orElse(own);
        if (!wire.own(Queues.DEAD, home).equals(wire.own(Queues.DEAD, own))) {
            wire.bury(letter, home);
            return;
        }
        try {
            here.bury(letter);
        } catch (IOException e) {
            Thread.sleep(MILLIS_BEFORE_ROLLBACK);
            throw e;
        }
    }

    private void consume(String name, int concurrency, Handler handler) {
        String uri = wire.uri(name);
        ProcessorDefinition<?> route = from(consumer(uri, concurrency)).routeId(name);
        if (uri.startsWith("file:")) {
            route = route.threads().executorService(blockingPool(name, concurrency));
        }
        route.process(exchange -> {
            Optional<Message> message = triage.receive(name, exchange);
            if (message.isPresent()) {
                handle(message.get(), handler);
            }
        });
    }

    private static String consumer(String uri, int concurrency) {
        if (uri.startsWith("jms:")) {
            return Broker.consumer(uri, concurrency);
        }
        return uri.startsWith("seda:")
                ? Uris.withDefaults(uri, "concurrentConsumers=" + concurrency)
                : Uris.withFileDefaults(
                        uri, "delete=true", "includeExt=json", "initialDelay=0", "delay=25", "sortBy=file:name");
    }

    /** While every thread is busy the poller waits, and does not list a full folder over and over. */
    private static ExecutorService blockingPool(String name, int threads) {
        return new ThreadPoolExecutor(
                threads,
                threads,
                1,
                TimeUnit.MINUTES,
                new SynchronousQueue<>(),
                work -> {
                    Thread thread = new Thread(work, name);
                    thread.setDaemon(true);
                    return thread;
                },
                (work, full) -> {
                    try {
                        full.getQueue().put(work);
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                        throw new RejectedExecutionException(e);
                    }
                });
    }

    /** A fault here is the transport's or the disk's. */
    private static void handle(Message message, Handler handler) throws IOException, InterruptedException {
        String outer = MDC.get("job");
        MDC.put("job", message.job().id());
        try {
            handler.handle(message);
        } catch (IOException | RuntimeException e) {
            LOG.warn("The message could not be passed on, and will be taken again: {}", Faults.describe(e));
            Thread.sleep(MILLIS_BEFORE_ROLLBACK);
            throw e;
        } finally {
            MDC.put("job", outer);
        }
    }

    /** Runs a stage and sends its answer. One that throws is tried again with back-off, and then given up. A cancelled job ends here. */
    private void run(String stage, Message message) throws InterruptedException {
        for (int attempt = 1; desk == null || !desk.hasEnded(message.job()); attempt++) {
            Message next;
            try {
                next = timed(stage, message);
            } catch (CancellationException stopping) {
                throw stopping;
            } catch (RuntimeException e) {
                if (attempt >= settings.whole(Setting.RETRY_ATTEMPTS)) {
                    wire.bury(
                            DeadLetter.of(message.job().id(), stage, Faults.describe(e), Blob.of(Json.write(message))),
                            message.job().context().get(Carrier.HOME));
                    return;
                }
                LOG.warn(
                        "{} failed, trying again in {} ms: {}",
                        stage,
                        settings.backOffMillis(attempt),
                        Faults.describe(e));
                meters.counter("axostep.retries", "step", stage).increment();
                Thread.sleep(settings.backOffMillis(attempt));
                continue;
            }
            send(next);
            return;
        }
    }

    private Message timed(String stage, Message message) {
        long start = System.nanoTime();
        String outcome = "failed";
        try {
            Message next = runner.run(stage, message);
            outcome = next.body() instanceof Rejection ? "rejected" : "passed";
            return next;
        } finally {
            timer(stage, outcome).record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
        }
    }

    private void send(Message message) {
        try {
            wire.send(message);
        } catch (OutOfMemoryError e) {
            wire.send(message.with(Results.rejected(
                    message.job().name(), Inputs.outOfMemory("The message").problems())));
        }
    }

    private Timer timer(String stage, String outcome) {
        return meters.timer("axostep.stage", "stage", stage, "outcome", outcome);
    }
}
