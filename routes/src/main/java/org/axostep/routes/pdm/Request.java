package org.axostep.routes.pdm;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.axostep.converters.read.text.Text;
import org.axostep.routes.files.JobOptions;
import org.axostep.routes.jobs.References;
import org.axostep.routes.jobs.Submission;
import org.axostep.routes.stages.Schemas;
import org.axostep.schemas.Blob;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/**
 * A request, as request.schema.json describes it.
 *
 * @param labels what its reply echoes
 * @param submission what to convert
 */
public record Request(RequestEcho labels, Submission submission) {
    /** Reads the JSON, refusing what does not follow the schema. */
    public static Request read(byte[] json) {
        byte[] plain = Text.decode(json).getBytes(UTF_8);
        JsonNode tree = Schemas.check("/org/axostep/routes/request.schema.json", plain);
        RequestEcho labels = RequestEcho.read(plain);
        String reference = tree.path("reference").textValue();
        if (tree.has("content") == (reference != null) || (reference == null && !tree.has("fileName"))) {
            throw new Refusal(
                    ProblemCode.BAD_MESSAGE, "A request must have either 'fileName' and 'content', or 'reference'.");
        }
        if (tree.hasNonNull("metadata") && labels.metadata() == null) {
            throw badMetadata();
        }
        Map<String, Blob> attachments = new HashMap<>();
        tree.path("attachments")
                .properties()
                .forEach(file -> attachments.put(file.getKey(), decode(file.getValue(), file.getKey())));
        ObjectNode part = JobOptions.none().set("part", tree.get("part"));
        ObjectNode options =
                JobOptions.merge(tree.get("options") instanceof ObjectNode given ? given : JobOptions.none(), part);
        String fileName = reference == null || tree.has("fileName")
                ? tree.path("fileName").asText()
                : References.fileName(reference);
        return new Request(
                labels,
                new Submission(fileName, decode(tree.path("content"), "content"), attachments, options, reference));
    }

    /** Metadata that came as a text of its own. */
    public static String metadata(String json) {
        return Optional.ofNullable(RequestEcho.read(("{\"metadata\":" + json + "}").getBytes(UTF_8))
                        .metadata())
                .orElseThrow(Request::badMetadata);
    }

    /** The size of the JSON that carries files of this size, in Base64. */
    public static long encodedSize(long bytes) {
        return bytes / 3 * 4 + (1 << 16);
    }

    private static Refusal badMetadata() {
        return new Refusal(
                ProblemCode.BAD_MESSAGE,
                "'metadata' must be a JSON object of at most " + (RequestEcho.MAX_METADATA_BYTES >> 10) + " KB.");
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
