package org.axostep.routes.pdm;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.Names;
import org.axostep.routes.jobs.JobStore;
import org.axostep.routes.jobs.Ticket;
import org.axostep.routes.stages.Results;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Json;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Report;
import org.jspecify.annotations.Nullable;

/**
 * A result as one JSON document, as reply.schema.json describes it.
 *
 * @param requestId the request's
 * @param correlationId the request's
 * @param metadata the request's, as JSON
 * @param fileName the input's name
 * @param partNumber the part's number
 * @param job the job's id; none if the request was refused unopened
 * @param status the report's status
 * @param report the report
 * @param step the STEP file of the best solid
 * @param files every other file but the report
 */
public record Reply(
        @Nullable String requestId,
        @Nullable String correlationId,
        @JsonRawValue @Nullable String metadata,
        @Nullable String fileName,
        @Nullable String partNumber,
        @Nullable String job,
        Report.Status status,
        JsonNode report,
        @Nullable Attachment step,
        List<Attachment> files) {
    /**
     * One file.
     *
     * @param name its name
     * @param sha256 of its bytes, in lower-case hexadecimal
     * @param content its bytes
     */
    public record Attachment(String name, String sha256, Blob content) {}

    /** The reply for a finished job. */
    public static Reply of(JobStore store, Ticket ticket) throws IOException {
        return of(store, ticket, ticket.sender());
    }

    /** The same, with the ids and the metadata of one who has asked for it. */
    public static Reply of(JobStore store, Ticket ticket, Ticket.@Nullable Sender sender) throws IOException {
        Map<String, Path> paths = store.resultFiles(ticket.id());
        JsonNode report = Json.read(
                Files.readAllBytes(requireNonNull(paths.remove(ticket.name() + Names.REPORT))), JsonNode.class);
        Map<String, Attachment> files = new LinkedHashMap<>();
        for (Map.Entry<String, Path> file : paths.entrySet()) {
            byte[] bytes = Files.readAllBytes(file.getValue());
            files.put(file.getKey(), new Attachment(file.getKey(), Disk.sha256(bytes), Blob.of(bytes)));
        }
        Attachment step = files.remove(ticket.name() + ".step");
        JobStore.Outcome outcome = store.outcome(ticket.id()).orElseThrow();
        return new Reply(
                sender == null ? null : sender.requestId(),
                sender == null ? null : sender.correlationId(),
                sender == null ? null : sender.metadata(),
                ticket.fileName(),
                Objects.requireNonNullElse(outcome.partNumber(), ticket.name()),
                ticket.id(),
                outcome.status(),
                report,
                step,
                List.copyOf(files.values()));
    }

    /** The codes of what a report has to review, with commas between, for a header. Empty if the input fixes the solid. */
    public static String reviewCodes(JsonNode report) {
        return report.path("review")
                .valueStream()
                .map(guess -> guess.path("code").asText().replaceAll("[^\\w.-]", "_"))
                .distinct()
                .collect(Collectors.joining(","));
    }

    static Reply refusing(Ticket.Sender sender, RequestEcho labels, Refusal refusal) throws IOException {
        Report report = Results.refused(refusal);
        return new Reply(
                sender.requestId(),
                sender.correlationId(),
                sender.metadata(),
                labels.fileName(),
                labels.partNumber(),
                null,
                report.status(),
                Json.read(Json.write(report), JsonNode.class),
                null,
                List.of());
    }
}
