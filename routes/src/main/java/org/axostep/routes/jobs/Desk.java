package org.axostep.routes.jobs;

import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.axostep.routes.config.Settings;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.Names;
import org.axostep.routes.stages.Results;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Json;
import org.axostep.schemas.Message;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Result;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Accepts jobs from every source, sends them through the stages, and sees each result delivered. */
public final class Desk {
    private static final Logger LOG = LoggerFactory.getLogger(Desk.class);

    private final JobStore store;
    private final DeadLetters dead;
    private final Courier courier;
    private final Carrier carrier;
    private final MeterRegistry meters;
    private final Delivery dispatch;
    private final List<Delivery> deliveries = new CopyOnWriteArrayList<>();
    private final Map<String, CompletableFuture<Boolean>> waiting = new ConcurrentHashMap<>();
    private final Object[] locks = Stream.generate(Object::new).limit(64).toArray();
    private final Path inbox;

    public Desk(Settings settings, JobStore store, Carrier carrier, MeterRegistry meters) {
        this.store = store;
        this.carrier = carrier;
        this.meters = meters;
        dead = new DeadLetters(settings.home());
        courier = new Courier(settings, store, dead, meters);
        dispatch = new Dispatch(settings, store, carrier);
        inbox = settings.home().resolve(Ticket.INBOX);
        meters.gauge("axostep.jobs.open", store, s -> s.open().size());
        meters.gauge("axostep.dead.letters", dead, d -> d.jobs().size());
    }

    /** Fills a job's input folder. The input itself must come last, and in one rename. */
    public interface Filler {
        void fill(Path input) throws IOException;
    }

    public JobStore store() {
        return store;
    }

    public DeadLetters deadLetters() {
        return dead;
    }

    public void add(Delivery delivery) {
        deliveries.add(delivery);
    }

    /** Clears away the jobs that an earlier run was killed while accepting. Call it before any other is accepted. */
    public void discardUnaccepted() throws IOException {
        for (String id : List.copyOf(store.open())) {
            Optional<Ticket> ticket = store.ticket(id);
            if (ticket.isEmpty()) {
                store.remove(id);
            } else if (!store.hasInput(ticket.get())) {
                abandon(ticket.get());
            }
        }
    }

    /** Takes up the jobs that an earlier run left open. */
    public void resume() {
        new TreeSet<>(store.open())
                .forEach(id -> store.ticket(id).filter(store::hasInput).ifPresent(this::advance));
    }

    /** Accepts an input from a request under a new id. */
    public Ticket accept(Submission submission, String source) throws IOException {
        Ticket ticket = store.newTicket(submission.fileName(), source, "", submission.options());
        accept(ticket, submission);
        return ticket;
    }

    public void accept(Ticket ticket, Submission submission) throws IOException {
        accept(ticket, input -> {
            for (Map.Entry<String, Blob> file : submission.attachments().entrySet()) {
                Path target = input.resolve(file.getKey());
                Files.createDirectories(target.getParent());
                Disk.writeDurably(target, file.getValue().bytes());
            }
            Disk.writeDurably(
                    input.resolve(ticket.fileName()), submission.content().bytes());
        });
    }

    /** Once this returns, the job will end with a result whatever happens to the process. */
    public void accept(Ticket ticket, Filler filler) throws IOException {
        try {
            store.begin(ticket);
            filler.fill(store.input(ticket.id()));
        } catch (IOException | RuntimeException e) {
            abandon(ticket);
            throw e;
        }
        log(
                ticket.id(),
                () -> LOG.info("Accepted {} from {}", Path.of(ticket.folder(), ticket.fileName()), ticket.source()));
        advance(ticket);
    }

    /** Stores a job's result. Only the first counts: after a kill, the stages may give it twice. */
    public void finish(Message message) throws IOException {
        String id = message.job().id();
        Ticket ticket = store.ticket(id).orElse(null);
        if (ticket == null) {
            bury(DeadLetter.of(id, "results", "This home has no such job.", Blob.of(Json.write(message))));
            return;
        }
        Result result = checked(ticket, message.body(Result.class));
        synchronized (locks[Math.floorMod(id.hashCode(), locks.length)]) {
            if (store.outcome(id).isEmpty()) {
                store.finish(id, result);
                String status = result.report().status().name().toLowerCase(Locale.ROOT);
                meters.counter("axostep.jobs", "source", ticket.source(), "status", status)
                        .increment();
                log(
                        id,
                        () -> LOG.info(
                                "{} {}{}",
                                ticket.fileName(),
                                status,
                                result.report().problems().stream()
                                        .map(p -> ", " + p.code() + ": " + p.message())
                                        .findFirst()
                                        .orElse("")));
            }
        }
        wake(id, true);
        advance(ticket);
    }

    /** Keeps a letter for an operator to look at. */
    public void bury(DeadLetter letter) throws IOException {
        dead.add(letter);
        log(letter.job(), () -> LOG.error("Dead letter at {}: {}", letter.step(), letter.reason()));
        wake(letter.job(), false);
    }

    /** Gives true once the job has its result; false if it becomes a dead letter or takes longer than this. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public CompletableFuture<Boolean> whenFinished(String id, Duration patience) {
        CompletableFuture<Boolean> finished = waiting.computeIfAbsent(id, key -> new CompletableFuture<>());
        finished.completeOnTimeout(false, patience.toMillis(), TimeUnit.MILLISECONDS)
                .thenRun(() -> waiting.remove(id));
        if (store.outcome(id).isPresent()) {
            finished.complete(true);
        }
        return finished;
    }

    /** Replays the letters that the dead-letters command has handed over. */
    public void replay() throws IOException {
        for (Path file : dead.toReplay()) {
            DeadLetter letter = DeadLetters.read(file);
            log(letter.job(), () -> LOG.info("Replaying {}", letter.step()));
            Blob message = letter.message();
            Optional<Ticket> ticket = store.ticket(letter.job());
            if (message != null) {
                carrier.resend(letter.step(), message.bytes());
            } else if (ticket.isPresent()) {
                store.undo(letter.job(), Names.token(letter.step()));
                advance(ticket.get());
            }
            Files.delete(file);
        }
    }

    /** The steps that are failing at present. */
    public Set<String> failing() {
        return courier.failing();
    }

    /** Whether this process is sending or delivering. */
    public boolean busy() {
        return courier.busy();
    }

    public void stop() throws InterruptedException {
        courier.stop();
        waiting.values().forEach(finished -> finished.complete(false));
    }

    private void advance(Ticket ticket) {
        if (store.outcome(ticket.id()).isEmpty()) {
            courier.run(dispatch, ticket, () -> {});
            return;
        }
        left(ticket).forEach(delivery -> courier.run(delivery, ticket, () -> closeIfDelivered(ticket)));
        closeIfDelivered(ticket);
    }

    private Stream<Delivery> left(Ticket ticket) {
        return deliveries.stream().filter(d -> d.appliesTo(ticket) && !store.isDone(ticket.id(), d.name()));
    }

    private void closeIfDelivered(Ticket ticket) {
        try {
            if (left(ticket).findAny().isEmpty()) {
                store.close(ticket.id());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Undoes an acceptance that did not get as far as the input: what it took from the inbox goes back. */
    private void abandon(Ticket ticket) throws IOException {
        if (ticket.source().equals(Ticket.INBOX)) {
            for (Map.Entry<String, Path> file : store.inputFiles(ticket.id()).entrySet()) {
                Path origin = inbox.resolve(ticket.folder()).resolve(file.getKey());
                if (!Files.exists(origin)
                        && !Names.isTemporary(origin.getFileName().toString())) {
                    Files.createDirectories(origin.getParent());
                    Files.move(file.getValue(), origin);
                }
            }
        }
        store.remove(ticket.id());
    }

    /** A replacement write stage may have named the files, so none is trusted to stay in its folder. */
    private static Result checked(Ticket ticket, Result result) {
        List<String> names = result.files().stream().map(Result.Output::name).toList();
        if (names.stream().allMatch(name -> Names.isPlain(name) && name.startsWith(ticket.name() + "."))
                && names.indexOf(ticket.name() + Names.REPORT) == Math.max(0, names.size() - 1)) {
            return result;
        }
        String rule = "The files of a result must be named NAME.*, with no folder, and end with NAME.report.json.";
        return Results.rejected(
                ticket.name(), List.of(Problem.of(ProblemCode.BAD_MESSAGE, rule).inStage("write")));
    }

    private void wake(String id, boolean finished) {
        CompletableFuture<Boolean> waiter = waiting.get(id);
        if (waiter != null) {
            waiter.complete(finished);
        }
    }

    private static void log(String id, Runnable line) {
        String outer = MDC.get("job");
        MDC.put("job", id);
        line.run();
        MDC.put("job", outer);
    }
}
