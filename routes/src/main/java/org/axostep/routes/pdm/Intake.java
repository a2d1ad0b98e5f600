package org.axostep.routes.pdm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.JobOptions;
import org.axostep.routes.jobs.Desk;
import org.axostep.routes.jobs.JobStore;
import org.axostep.routes.jobs.References;
import org.axostep.routes.jobs.Submission;
import org.axostep.routes.jobs.Ticket;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Json;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.jspecify.annotations.Nullable;

/** Makes a job of a request, from the queue or over HTTP, unless it has one already. */
public final class Intake {
    private final Desk desk;
    private final JobStore store;
    private final References references;
    private final Object[] locks = Stream.generate(Object::new).limit(64).toArray();

    public Intake(Desk desk, References references) {
        this.desk = desk;
        this.references = references;
        store = desk.store();
    }

    /** How a request relates to those before it. */
    public enum Kind {
        NEW,
        REPEAT,
        /** Its id was used for something else. */
        CONFLICT
    }

    /** A request's job. */
    public record Taken(Ticket ticket, Kind kind) {}

    /** The job of a request id. */
    public Optional<Ticket> find(String requestId) {
        return store.ticket(jobId(requestId)).map(store::latest);
    }

    /** Requests with the same {@code key} are one. With none, it is always a new job. */
    public Taken take(Submission submission, Ticket.Sender sender, String source, @Nullable String key)
            throws IOException {
        if (submission.reference() != null) {
            references.check(submission.reference());
        }
        Ticket fresh = store.newTicket(submission.fileName(), source, "", submission.options());
        String id = key == null ? fresh.id() : jobId(key);
        synchronized (locks[Math.floorMod(id.hashCode(), locks.length)]) {
            Optional<Ticket> first = store.ticket(id);
            if (first.isPresent()) {
                return new Taken(
                        store.latest(first.get()), asksTheSame(first.get(), sender) ? Kind.REPEAT : Kind.CONFLICT);
            }
            Ticket ticket = new Ticket(
                    id,
                    submission.fileName(),
                    source,
                    "",
                    fresh.accepted(),
                    submission.options(),
                    sender,
                    submission.reference(),
                    List.of(),
                    false);
            desk.accept(ticket, submission);
            return new Taken(ticket, Kind.NEW);
        }
    }

    /** The answer to a {@link Kind#CONFLICT}. */
    public static Refusal conflict(@Nullable String key) {
        return new Refusal(
                ProblemCode.BAD_MESSAGE,
                "The request id '" + key + "' was used for another file or other options. Give this request a new id.");
    }

    /** The same for requests that ask for the same. */
    public static String digest(Submission submission) {
        Map<String, String> files = new TreeMap<>();
        submission.attachments().forEach((path, file) -> files.put(path, Disk.sha256(file.bytes())));
        return Disk.sha256(Json.write(List.of(
                submission.fileName(),
                Objects.requireNonNullElseGet(
                        submission.reference(),
                        () -> Disk.sha256(submission.content().bytes())),
                files,
                JobOptions.of(submission.options()))));
    }

    /** Another version of AxoStep may have made the stored digest, so the stored job has the last word. */
    private boolean asksTheSame(Ticket first, Ticket.Sender sender) throws IOException {
        if (requireNonNull(first.sender()).digest().equals(sender.digest())) {
            return true;
        }
        Map<String, Blob> files = new HashMap<>();
        if (first.reference() == null) {
            for (Map.Entry<String, Path> file : store.inputFiles(first.id()).entrySet()) {
                files.put(file.getKey(), Blob.of(Files.readAllBytes(file.getValue())));
            }
        }
        Blob content = Objects.requireNonNullElse(files.remove(first.fileName()), Blob.ofText(""));
        return digest(new Submission(first.fileName(), content, files, first.options(), first.reference()))
                .equals(sender.digest());
    }

    private static String jobId(String key) {
        return "pdm-" + Disk.sha256(key.getBytes(UTF_8)).substring(0, 24);
    }
}
