package org.axostep.routes.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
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
    private static final int RECENT = 200;

    private final Path jobs;
    private final Path open;
    private final String homeId;
    private final Deque<String> recent = new ArrayDeque<>();
    private final Set<String> openIds = ConcurrentHashMap.newKeySet();
    private long lastMillis;

    /**
     * How a job ended.
     *
     * @param status the report's status
     * @param files the names of its files, the report last
     * @param problem the main cause of a rejection
     * @param finished when, in milliseconds since 1970
     */
    public record Outcome(
            Report.Status status,
            List<String> files,
            @Nullable String problem,
            long finished) {}

    public JobStore(Path home) throws IOException {
        jobs = Files.createDirectories(home.resolve("jobs"));
        open = Files.createDirectories(home.resolve("state/open"));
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
                .forEach(job -> remember(job.getKey()));
        recent.forEach(id -> ticket(id).ifPresent(ticket -> lastMillis = Math.max(lastMillis, ticket.accepted())));
    }

    /** Tells this home from others that share its broker. */
    public String homeId() {
        return homeId;
    }

    /** A ticket whose id sorts after every earlier one, even if the clock is set back. */
    public synchronized Ticket newTicket(String fileName, String source, String folder, ObjectNode options) {
        lastMillis = Math.max(lastMillis + 1, System.currentTimeMillis());
        return new Ticket(
                TIME.format(Instant.ofEpochMilli(lastMillis)) + "-" + homeId,
                fileName,
                source,
                folder,
                lastMillis,
                options,
                null);
    }

    /** Starts a job. It counts as accepted once its input is in {@link #input}. */
    void begin(Ticket ticket) throws IOException {
        reopen(ticket.id());
        Files.createDirectories(input(ticket.id()));
        Disk.writeDurably(folder(ticket.id()).resolve("job.json"), Json.write(ticket));
        remember(ticket.id());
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

    void finish(String id, Result result) throws IOException {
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
                Json.write(new Outcome(report.status(), names, problem, System.currentTimeMillis())));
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
    }

    /** The ids of the latest jobs, newest first. */
    public synchronized List<String> recent() {
        return List.copyOf(recent);
    }

    /** Removes the jobs that were finished and delivered before that time, unless they are to be kept. */
    void removeBefore(long millis, Predicate<String> keep) throws IOException {
        for (Path job : Disk.list(jobs)) {
            String id = job.getFileName().toString();
            if (!openIds.contains(id)
                    && !keep.test(id)
                    && outcome(id).filter(o -> o.finished() < millis).isPresent()) {
                remove(id);
            }
        }
    }

    private void reopen(String id) throws IOException {
        Files.write(open.resolve(id), new byte[0]);
        openIds.add(id);
    }

    private synchronized void remember(String id) {
        recent.remove(id);
        recent.addFirst(id);
        if (recent.size() > RECENT) {
            recent.removeLast();
        }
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
