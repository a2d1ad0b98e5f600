package org.axostep.routes.pdm;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Set;
import org.axostep.routes.files.JobOptions;
import org.axostep.schemas.Json;
import org.jspecify.annotations.Nullable;

/**
 * What a reply echoes of a request, as far as it can be read even from one that is refused.
 *
 * @param requestId tells a repeat from a new request
 * @param correlationId comes back in the reply
 * @param metadata a JSON object of the sender's own
 * @param fileName the input's name
 * @param partNumber the part's number
 */
public record RequestEcho(
        @Nullable String requestId,
        @Nullable String correlationId,
        @Nullable String metadata,
        @Nullable String fileName,
        @Nullable String partNumber) {
    public static final RequestEcho NONE = new RequestEcho(null, null, null, null, null);

    /** Metadata is part of every listing of jobs, so it is for keys and not for documents. */
    static final int MAX_METADATA_BYTES = 16 << 10;

    private static final Set<String> FIELDS = Set.of("requestId", "correlationId", "metadata", "fileName", "part");

    /** Numbers in metadata come back as they were written, and 1.10 is not 1.1 to a revision scheme. */
    private static final ObjectMapper EXACT = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    /** Reads up to the first fault, and skips the files. */
    public static RequestEcho read(byte[] json) {
        ObjectNode found = JobOptions.none();
        try (JsonParser parser = EXACT.createParser(json)) {
            parser.nextToken();
            for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
                parser.nextToken();
                if (FIELDS.contains(field)) {
                    found.set(field, EXACT.readTree(parser));
                } else {
                    parser.skipChildren();
                }
            }
        } catch (IOException notJson) {
            // The reply says so, with what came before the fault.
        }
        return new RequestEcho(
                text(found.path("requestId")),
                text(found.path("correlationId")),
                found.get("metadata") instanceof ObjectNode own && Json.write(own).length <= MAX_METADATA_BYTES
                        ? own.toString()
                        : null,
                text(found.path("fileName")),
                text(found.at("/part/number")));
    }

    private static @Nullable String text(JsonNode value) {
        return value.isValueNode() && !value.isNull() && value.asText().length() <= 255 ? value.asText() : null;
    }
}
