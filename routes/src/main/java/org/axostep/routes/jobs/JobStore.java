package org.axostep.routes.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.Names;
import org.axostep.schemas.Json;
import org.axostep.schemas.Report;
import org.axostep.schemas.Result;
import org.jspecify.annotations.Nullable;

/**
 * The jobs on disk. {@code jobs/ID/} holds job.json, input/, result/, outcome.json and a mark for each step done;
 * {@code state/open/ID} exists until the last step is. Each change is one rename, so a kill leaves a step done or not.
 */
public final class JobStore {
    private static final Pattern ID = Pattern.compile("[a-z0-9][a-z0-9-]{0,63}");
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss-SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** So many of the latest jobs are read at the start, for the highest time that an id has had. */
    private static final int LATEST = 200;

    /** The mark of a job by reference that has all that came with its request. */
    static final String ATTACHED = "attached";

    private final Path jobs;
    private final Path open;
    private final Path inbox;
    private final String homeId;
    private final List<String> oldestFirst = new ArrayList<>();
    private final Set<String> openIds = ConcurrentHashMap.newKeySet();
    private long lastMillis;

    /**
     * How a job ended.
     *
     * @param status the report's status
     * @param files the names of its files, the report last
     * @param problem the main cause of a rejection
     * @param finished when, in milliseconds since 1970
     * @param partNumber the one that its options gave
     */
    public record Outcome(
            Report.Status status,
            List<String> files,
            @Nullable String problem,
            long finished,
            @Nullable String partNumber) {}

    public JobStore(Path home) throws IOException {
        jobs = Files.createDirectories(home.resolve("jobs"));
        open = Files.createDirectories(home.resolve("state/open"));
        inbox = home.resolve(Ticket.INBOX);
        Path idFile = home.resolve("state/id");
        if (!Files.exists(idFile)) {
            Disk.writeDurably(
                    idFile, UUID.randomUUID().toString().substring(0, 8).getBytes(UTF_8));
        }
        homeId = Files.readString(idFile).strip();
        Disk.list(open).forEach(mark -> openIds.add(mark.getFileName().toString()));
        Disk.list(jobs).stream()
                .map(job -> Map.entry(
                        job.getFileName().toString(),
                        job.resolve("job.json").toFile().lastModified()))
                .sorted(Map.Entry.comparingByValue())
                .forEach(job -> oldestFirst.add(job.getKey()));
        page(null, LATEST)
                .forEach(id -> ticket(id).ifPresent(ticket -> lastMillis = Math.max(lastMillis, ticket.accepted())));
    }

    /** Tells this home from others that share its broker. */
    public String homeId() {
        return homeId;
    }

    /** An id that sorts after every earlier one, even if the clock is set back. */
    public synchronized String newId() {
        lastMillis = Math.max(lastMillis + 1, System.currentTimeMillis());
        return TIME.format(Instant.ofEpochMilli(lastMillis)) + "-" + homeId;
    }

    /** A ticket with a new id. */
    public synchronized Ticket newTicket(String fileName, String source, String folder, ObjectNode options) {
        String id = newId();
        return new Ticket(id, fileName, source, folder, lastMillis, options, null, null, List.of(), false);
    }

    /** Starts a job. It counts as accepted once its input is in {@link #input}. */
    void begin(Ticket ticket) throws IOException {
        reopen(ticket.id());
        Files.createDirectories(input(ticket.id()));
        Disk.writeDurably(folder(ticket.id()).resolve("job.json"), Json.write(ticket));
    }

    /** Adds an accepted job to those that {@link #page} gives. */
    synchronized void list(String id) {
        oldestFirst.add(id);
    }

    /** Whether the job has its input, or needs none to go on. */
    boolean isAccepted(Ticket ticket) {
        return hasInput(ticket)
                || hasEnded(ticket.id())
                || (ticket.reference() != null && isDone(ticket.id(), ATTACHED));
    }

    /** Whether the job has its result. */
    public boolean hasEnded(String id) {
        return ID.matcher(id).matches()
                && folder(id).resolve("outcome.json").toFile().exists();
    }

    boolean exists(String id) {
        return Files.exists(folder(id));
    }

    boolean hasInput(Ticket ticket) {
        return Files.exists(input(ticket.id()).resolve(ticket.fileName()), LinkOption.NOFOLLOW_LINKS);
    }

    /** The folder of a job's input, job file and parts. */
    public Path input(String id) {
        return folder(id).resolve("input");
    }

    /** The files in {@link #input}, by their paths within it. */
    public Map<String, Path> inputFiles(String id) throws IOException {
        Map<String, Path> files = new LinkedHashMap<>();
        if (Files.isDirectory(input(id))) {
            try (Stream<Path> tree = Files.walk(input(id))) {
                tree.filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
                        .forEach(file -> files.put(
                                input(id).relativize(file).toString().replace(File.separatorChar, '/'), file));
            }
        }
        return files;
    }

    /** Copies a job's input files into another's folder, the input itself last. */
    public void copyInput(Ticket from, Path into) throws IOException {
        Map<String, Path> files = inputFiles(from.id());
        Path main = files.remove(from.fileName());
        for (Map.Entry<String, Path> file : files.entrySet()) {
            Disk.copy(file.getValue(), into.resolve(file.getKey()));
        }
        // What was given by reference is fetched afresh, since it may have been mended.
        if (from.reference() == null) {
            Disk.copy(requireNonNull(main), into.resolve(from.fileName()));
        }
    }

    /** Moves some of the files that a job took from the inbox back there, unless a newer one is in the way. */
    public void giveBack(Ticket ticket, Predicate<Path> which) throws IOException {
        for (Map.Entry<String, Path> file : inputFiles(ticket.id()).entrySet()) {
            Path origin = inbox.resolve(ticket.folder()).resolve(file.getKey());
            if (which.test(file.getValue())
                    && !Files.exists(origin)
                    && !Names.isTemporary(origin.getFileName().toString())) {
                Files.createDirectories(origin.getParent());
                Files.move(file.getValue(), origin);
            }
        }
    }

    /** The job that a retry has put in this one's place. */
    public Optional<Ticket> retriedAs(String id) {
        return read(id, "retried.json", String.class).flatMap(this::ticket);
    }

    /** The last of a job's retries, or the job itself. */
    public Ticket latest(Ticket ticket) {
        return retriedAs(ticket.id()).map(this::latest).orElse(ticket);
    }

    void noteRetry(String id, String newId) throws IOException {
        Disk.writeDurably(folder(id).resolve("retried.json"), Json.write(newId));
    }

    /** Notes a sender who has asked for this job again. */
    void addRepeat(String id, Ticket.Sender sender) throws IOException {
        reopen(id);
        byte[] json = Json.write(sender);
        Disk.writeDurably(
                Files.createDirectories(folder(id).resolve("repeats")).resolve(Disk.sha256(json) + ".json"), json);
    }

    /** A file for each {@link Ticket.Sender} who has asked again. Delete it once that one has had the reply. */
    public List<Path> repeats(String id) {
        File[] files = folder(id).resolve("repeats").toFile().listFiles((in, name) -> name.endsWith(".json"));
        return files == null
                ? List.of()
                : Arrays.stream(files).map(File::toPath).toList();
    }

    /** A finished job's files by name, the report last. */
    public Map<String, Path> resultFiles(String id) {
        Map<String, Path> files = new LinkedHashMap<>();
        outcome(id)
                .ifPresent(outcome -> outcome.files()
                        .forEach(name ->
                                files.put(name, folder(id).resolve("result").resolve(name))));
        return files;
    }

    /** Any text may be given as the id. */
    public Optional<Ticket> ticket(String id) {
        return read(id, "job.json", Ticket.class);
    }

    public Optional<Outcome> outcome(String id) {
        return read(id, "outcome.json", Outcome.class);
    }

    void finish(String id, Result result, @Nullable String partNumber) throws IOException {
        Path folder = Files.createDirectories(folder(id).resolve("result"));
        for (Result.Output file : result.files()) {
            Disk.writeDurably(folder.resolve(file.name()), file.content().bytes());
        }
        Report report = result.report();
        String problem = report.status() == Report.Status.REJECTED
                ? report.problems().stream()
                        .map(p -> p.code() + ": " + p.message())
                        .findFirst()
                        .orElse(null)
                : null;
        List<String> names = result.files().stream().map(Result.Output::name).toList();
        Disk.writeDurably(
                folder.resolveSibling("outcome.json"),
                Json.write(new Outcome(report.status(), names, problem, System.currentTimeMillis(), partNumber)));
    }

    boolean isDone(String id, String step) {
        return folder(id).resolve(step + ".done").toFile().exists();
    }

    void markDone(String id, String step) throws IOException {
        Files.write(folder(id).resolve(step + ".done"), new byte[0]);
    }

    void undo(String id, String step) throws IOException {
        reopen(id);
        Files.deleteIfExists(folder(id).resolve(step + ".done"));
    }

    /** The jobs that have a step left. */
    public Set<String> open() {
        return Collections.unmodifiableSet(openIds);
    }

    void close(String id) throws IOException {
        Files.deleteIfExists(open.resolve(id));
        openIds.remove(id);
    }

    void remove(String id) throws IOException {
        Files.deleteIfExists(folder(id).resolve("job.json"));
        Disk.deleteTree(folder(id));
        close(id);
        synchronized (this) {
            oldestFirst.remove(id);
        }
    }

    /** The ids of so many jobs, newest first: the latest, or those before a job. There are none before an unknown one. */
    public synchronized List<String> page(@Nullable String before, int size) {
        int end = before == null ? oldestFirst.size() : Math.max(0, oldestFirst.lastIndexOf(before));
        List<String> ids = new ArrayList<>(oldestFirst.subList(Math.max(0, end - size), end));
        Collections.reverse(ids);
        return ids;
    }

    /** The jobs that were finished before that time and have no step left, oldest first. */
    public List<String> closedBefore(long millis) {
        List<String> ids = page(null, Integer.MAX_VALUE);
        Collections.reverse(ids);
        ids.removeIf(id -> openIds.contains(id)
                || outcome(id).filter(outcome -> outcome.finished() < millis).isEmpty());
        return ids;
    }

    private void reopen(String id) throws IOException {
        Files.write(open.resolve(id), new byte[0]);
        openIds.add(id);
    }

    private Path folder(String id) {
        return jobs.resolve(id);
    }

    private <T> Optional<T> read(String id, String file, Class<T> type) {
        try {
            return ID.matcher(id).matches() && folder(id).resolve(file).toFile().exists()
                    ? Optional.of(Json.read(Files.readAllBytes(folder(id).resolve(file)), type))
                    : Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
