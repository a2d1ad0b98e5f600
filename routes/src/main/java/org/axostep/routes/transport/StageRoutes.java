package org.axostep.routes.transport;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.model.ProcessorDefinition;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.config.Uris;
import org.axostep.routes.files.Inputs;
import org.axostep.routes.jobs.DeadLetter;
import org.axostep.routes.jobs.Desk;
import org.axostep.routes.jobs.Faults;
import org.axostep.routes.stages.Results;
import org.axostep.routes.stages.StageRunner;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Job;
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
    private static final String MESSAGE = "axostep.message";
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

    /** A stage threw, and may not do so next time. */
    private static final class PassingFault extends RuntimeException {
        private static final long serialVersionUID = 1;

        PassingFault(RuntimeException cause) {
            super(cause);
        }
    }

    @Override
    public void configure() {
        errorHandler(defaultErrorHandler().logExhausted(false));
        onException(PassingFault.class)
                .maximumRedeliveries(settings.whole(Setting.RETRY_ATTEMPTS) - 1)
                .redeliveryDelay(settings.duration(Setting.RETRY_SECONDS).toMillis())
                .useExponentialBackOff()
                .logRetryAttempted(false)
                .handled(true)
                .process(this::giveUp);
        for (String stage : settings.stages()) {
            timer(stage, "passed");
            consume(stage, settings.concurrency(stage))
                    .process(e -> run(stage, e))
                    .process(e -> handle(e, wire::send));
        }
        if (desk != null) {
            Desk home = desk;
            consume(Queues.ANSWERS, 2).process(e -> handle(e, wire::send));
            consume(wire.results(home.store().homeId()), settings.concurrency("write"))
                    .process(e -> handle(e, message -> {
                        if (message.nextStage().isPresent()) {
                            wire.send(message);
                        } else {
                            home.finish(message);
                        }
                    }));
            from(consumer(wire.uri(Queues.DEAD), 1)).routeId(Queues.DEAD).process(e -> home.bury(triage.letter(e)));
        }
    }

    private ProcessorDefinition<?> consume(String name, int concurrency) {
        String uri = wire.uri(name);
        ProcessorDefinition<?> route = from(consumer(uri, concurrency)).routeId(name);
        if (uri.startsWith("file:")) {
            route = route.threads().executorService(blockingPool(name, concurrency));
        }
        return route.process(e -> triage.receive(name, e)
                .ifPresentOrElse(message -> e.setProperty(MESSAGE, message), () -> e.setRouteStop(true)));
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

    private void run(String stage, Exchange exchange) throws Exception {
        Message message = exchange.getProperty(MESSAGE, Message.class);
        long start = System.nanoTime();
        String outcome = "failed";
        try (MDC.MDCCloseable ignored =
                MDC.putCloseable("job", requireNonNull(message).job().id())) {
            try {
                Message next = runner.run(stage, message);
                outcome = next.body() instanceof Rejection ? "rejected" : "passed";
                exchange.setProperty(MESSAGE, next);
            } catch (CancellationException stopping) {
                throw stopping;
            } catch (RuntimeException e) {
                LOG.warn("The {} stage failed: {}", stage, Faults.describe(e));
                meters.counter("axostep.retries", "step", stage).increment();
                throw new PassingFault(e);
            }
        } finally {
            timer(stage, outcome).record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
        }
    }

    private interface Handler {
        void handle(Message message) throws IOException;
    }

    /** A fault here is the transport's or the disk's. The message stays where it came from, and comes again. */
    private void handle(Exchange exchange, Handler handler) throws IOException, InterruptedException {
        Message message = requireNonNull(exchange.getProperty(MESSAGE, Message.class));
        try {
            try {
                handler.handle(message);
            } catch (OutOfMemoryError e) {
                Job job = message.job();
                handler.handle(message.with(Results.rejected(
                        job.name(), Inputs.outOfMemory("The message").problems())));
            }
        } catch (IOException | RuntimeException e) {
            try (MDC.MDCCloseable ignored =
                    MDC.putCloseable("job", message.job().id())) {
                LOG.warn("The message could not be passed on, and will be taken again: {}", Faults.describe(e));
            }
            Thread.sleep(MILLIS_BEFORE_ROLLBACK);
            throw e;
        }
    }

    private void giveUp(Exchange exchange) {
        Message message = requireNonNull(exchange.getProperty(MESSAGE, Message.class));
        Exception fault = requireNonNull(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class));
        wire.bury(DeadLetter.of(
                message.job().id(),
                requireNonNull(exchange.getFromRouteId()),
                Faults.describe(fault),
                Blob.of(Json.write(message))));
    }

    private Timer timer(String stage, String outcome) {
        return meters.timer("axostep.stage", "stage", stage, "outcome", outcome);
    }
}
