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
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.Names;
import org.axostep.routes.stages.Results;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Job;
import org.axostep.schemas.Json;
import org.axostep.schemas.Message;
import org.axostep.schemas.Part;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Result;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Accepts jobs from every source, sends them through the stages, and sees each result delivered. */
public final class Desk {
    private static final Logger LOG = LoggerFactory.getLogger(Desk.class);

    private final JobStore store;
    private final DeadLetters dead;
    private final Courier courier;
    private final MeterRegistry meters;
    private final Delivery dispatch;
    private final List<Delivery> deliveries = new CopyOnWriteArrayList<>();
    private final Map<String, CompletableFuture<Boolean>> waiting = new ConcurrentHashMap<>();
    private final Object[] locks = Stream.generate(Object::new).limit(64).toArray();
    private final Delivery fetch;
    private final long stuckMillis;

    /** When each job that has no result was accepted or taken up again. */
    private final Map<String, Long> pending = new ConcurrentHashMap<>();

    private volatile long lastResult;
    private volatile long lastResultsStart;

    public Desk(Settings settings, JobStore store, Carrier carrier, MeterRegistry meters) {
        this.store = store;
        this.meters = meters;
        dead = new DeadLetters(settings.home());
        courier = new Courier(settings, store, dead, meters);
        dispatch = new Dispatch(settings, store, carrier);
        fetch = new Fetch(settings, this);
        stuckMillis = settings.duration(Setting.STUCK_SECONDS).toMillis();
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
            } else if (!store.isAccepted(ticket.get())) {
                abandon(ticket.get());
            }
        }
    }

    /** Takes up the jobs that an earlier run left open. */
    public void resume() {
        new TreeSet<>(store.open())
                .forEach(id -> store.ticket(id).filter(store::isAccepted).ifPresent(this::advance));
    }

    public void accept(Ticket ticket, Submission submission) throws IOException {
        accept(ticket, input -> {
            for (Map.Entry<String, Blob> file : submission.attachments().entrySet()) {
                Path target = input.resolve(file.getKey());
                Files.createDirectories(target.getParent());
                Disk.writeDurably(target, file.getValue().bytes());
            }
            if (ticket.reference() == null) {
                Disk.writeDurably(
                        input.resolve(ticket.fileName()), submission.content().bytes());
            }
        });
    }

    /** Once this returns, the job will end with a result whatever happens to the process. */
    public void accept(Ticket ticket, Filler filler) throws IOException {
        try {
            store.begin(ticket);
            filler.fill(store.input(ticket.id()));
            if (ticket.reference() != null) {
                store.markDone(ticket.id(), JobStore.ATTACHED);
            }
        } catch (IOException | RuntimeException e) {
            abandon(ticket);
            throw e;
        }
        store.list(ticket.id());
        log(
                ticket.id(),
                () -> LOG.info("Accepted {} from {}", Path.of(ticket.folder(), ticket.fileName()), ticket.source()));
        advance(ticket);
    }

    /** Makes a job that is rejected from the start, to give a report for a file that cannot be taken. */
    public void refuse(Ticket ticket, Refusal refusal) throws IOException {
        accept(ticket, input -> store(ticket, rejection(ticket, refusal), null));
    }

    /** Ends a job as rejected. Gives false if it had its result already. */
    boolean reject(Ticket ticket, Refusal refusal) throws IOException {
        boolean first = store(ticket, rejection(ticket, refusal), null);
        wake(ticket.id(), true);
        advance(ticket);
        return first;
    }

    /** Sees that one more sender gets this job's reply, now or when there is one. */
    public void replyAlsoTo(Ticket ticket, Ticket.Sender sender) throws IOException {
        synchronized (lock(ticket.id())) {
            store.addRepeat(ticket.id(), sender);
        }
        advance(ticket);
    }

    /** Whether this home's job needs no more work, as after it was cancelled. */
    public boolean hasEnded(Job job) {
        return store.homeId().equals(job.context().get(Carrier.HOME)) && store.hasEnded(job.id());
    }

    /** Stores a job's result. Only the first counts: after a kill, the stages may give it twice. */
    public void finish(Message message) throws IOException {
        String id = message.job().id();
        Ticket ticket = store.ticket(id).orElse(null);
        if (ticket == null) {
            bury(DeadLetter.of(id, "results", "This home has no such job.", Blob.of(Json.write(message))));
            return;
        }
        Part part = message.job().options().part();
        store(ticket, checked(ticket, message.body(Result.class)), part == null ? null : part.number());
        wake(id, true);
        advance(ticket);
    }

    private boolean store(Ticket ticket, Result result, @Nullable String partNumber) throws IOException {
        synchronized (lock(ticket.id())) {
            if (store.hasEnded(ticket.id())) {
                return false;
            }
            store.finish(
                    ticket.id(),
                    result,
                    partNumber != null
                            ? partNumber
                            : ticket.options().at("/part/number").textValue());
            lastResult = System.currentTimeMillis();
            lastResultsStart = Objects.requireNonNullElse(pending.remove(ticket.id()), 0L);
        }
        String status = result.report().status().name().toLowerCase(Locale.ROOT);
        meters.counter("axostep.jobs", "source", ticket.source(), "status", status)
                .increment();
        String cause = result.report().problems().stream()
                .map(p -> ", " + p.code() + ": " + p.message())
                .findFirst()
                .orElse("");
        log(ticket.id(), () -> LOG.info("{} {}{}", ticket.fileName(), status, cause));
        return true;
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

    /** Whether a job has been handed to the stages. */
    boolean wasSent(Ticket ticket) {
        return dispatch.isDone(store, ticket);
    }

    /** Sends a job to its first stage once more. */
    void sendAgain(Ticket ticket) throws IOException {
        repeat(ticket, dispatch.name());
    }

    /** Does one of a job's steps once more. */
    void repeat(Ticket ticket, String step) throws IOException {
        synchronized (lock(ticket.id())) {
            store.undo(ticket.id(), step);
        }
        advance(ticket);
    }

    /** Removes a job, unless it has a step left. */
    public void removeIfClosed(String id) throws IOException {
        synchronized (lock(id)) {
            if (!store.open().contains(id)) {
                store.remove(id);
            }
        }
    }

    /** The steps that are failing at present, and {@code jobs} if one is stuck with the stages. */
    public Set<String> failing() {
        Set<String> failing = new TreeSet<>(courier.failing());
        long now = System.currentTimeMillis();
        // A long queue that moves is not stuck, unless much later jobs have overtaken this one.
        long limit = (now - lastResult > stuckMillis ? now : lastResultsStart) - stuckMillis;
        Set<String> letters = dead.jobs();
        if (pending.entrySet().stream().anyMatch(job -> job.getValue() < limit && !letters.contains(job.getKey()))) {
            failing.add("jobs");
        }
        return failing;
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
        synchronized (lock(ticket.id())) {
            if (!store.hasEnded(ticket.id())) {
                pending.putIfAbsent(ticket.id(), System.currentTimeMillis());
                if (ticket.reference() != null && !store.hasInput(ticket)) {
                    courier.run(fetch, ticket, () -> advance(ticket));
                } else {
                    courier.run(dispatch, ticket, () -> {});
                }
                return;
            }
            List<Delivery> left = deliveries.stream()
                    .filter(step -> step.appliesTo(ticket) && !step.isDone(store, ticket))
                    .toList();
            left.forEach(step -> courier.run(step, ticket, () -> advance(ticket)));
            try {
                if (left.isEmpty()) {
                    store.close(ticket.id());
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Undoes an acceptance that did not get as far as the input: what it took from the inbox goes back. */
    private void abandon(Ticket ticket) throws IOException {
        if (ticket.source().equals(Ticket.INBOX)) {
            store.giveBack(ticket, file -> true);
        }
        store.remove(ticket.id());
    }

    private Object lock(String id) {
        return locks[Math.floorMod(id.hashCode(), locks.length)];
    }

    private static Result rejection(Ticket ticket, Refusal refusal) {
        return Results.rejected(ticket.name(), Results.refused(refusal).problems());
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

    static void log(String id, Runnable line) {
        String outer = MDC.get("job");
        MDC.put("job", id);
        line.run();
        MDC.put("job", outer);
    }
}
