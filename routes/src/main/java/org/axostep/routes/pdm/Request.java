package org.axostep.routes.pdm;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axostep.converters.read.text.Text;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.JobOptions;
import org.axostep.routes.jobs.Submission;
import org.axostep.routes.stages.Schemas;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Json;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * A request, as request.schema.json describes it.
 *
 * @param requestId tells a repeat from a new request
 * @param correlationId comes back in the reply
 * @param submission what to convert
 */
public record Request(@Nullable String requestId, @Nullable String correlationId, Submission submission) {
    /** Reads the JSON, refusing what does not follow the schema. */
    public static Request read(byte[] json) {
        JsonNode tree = Schemas.check(
                "/org/axostep/routes/request.schema.json", Text.decode(json).getBytes(UTF_8));
        Map<String, Blob> attachments = new HashMap<>();
        tree.path("attachments")
                .properties()
                .forEach(file -> attachments.put(file.getKey(), decode(file.getValue(), file.getKey())));
        ObjectNode part = JobOptions.none().set("part", tree.get("part"));
        ObjectNode options =
                JobOptions.merge(tree.get("options") instanceof ObjectNode given ? given : JobOptions.none(), part);
        return new Request(
                tree.path("requestId").textValue(),
                tree.path("correlationId").textValue(),
                new Submission(
                        tree.path("fileName").asText(), decode(tree.path("content"), "content"), attachments, options));
    }

    /** The size of the JSON that carries files of this size, in Base64. */
    public static long encodedSize(long bytes) {
        return bytes / 3 * 4 + (1 << 16);
    }

    /** The same for requests that ask for the same. */
    String digest() {
        return Disk.sha256(Json.write(List.of(
                submission.fileName(),
                submission.content(),
                submission.attachments(),
                JobOptions.of(submission.options()))));
    }

    private static Blob decode(JsonNode text, String name) {
        try {
            return Blob.of(
                    Base64.getDecoder().decode(text.asText().replace("\n", "").replace("\r", "")));
        } catch (IllegalArgumentException e) {
            throw new Refusal(ProblemCode.BAD_MESSAGE, "'" + name + "' must be the file's bytes in Base64.");
        }
    }
}
