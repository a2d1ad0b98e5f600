package org.axostep.routes.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.MIMEHeader;
import io.vertx.ext.web.RoutingContext;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.axostep.routes.files.Flag;
import org.axostep.routes.files.JobOptions;
import org.axostep.routes.jobs.Submission;
import org.axostep.routes.pdm.Request;
import org.axostep.routes.pdm.RequestEcho;
import org.axostep.schemas.Blob;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.jspecify.annotations.Nullable;

/** Reads a POST as a request. With {@code name}, the body is the file; without, it is a JSON request. */
final class Posted {
    private static final Set<String> LABELS = Set.of("name", "request-id", "correlation-id", "metadata");

    /** Characters of a client's own id, which is stored with the job and sent back. */
    private static final int MAX_ID_LENGTH = 200;

    private Posted() {}

    /** What the query gives wins over the body. */
    static Request read(RoutingContext context) {
        Buffer buffer = context.body().buffer();
        byte[] body = buffer == null ? new byte[0] : buffer.getBytes();
        Map<String, String> labels = new HashMap<>();
        Optional.ofNullable(context.request().getHeader("Idempotency-Key"))
                .ifPresent(key -> labels.put("request-id", key.replaceFirst("^\"(.*)\"$", "$1")));
        ObjectNode options = JobOptions.none();
        for (Map.Entry<String, String> parameter : query(context)) {
            if (LABELS.contains(parameter.getKey())) {
                labels.put(parameter.getKey(), parameter.getValue());
            } else {
                Flag.named(parameter.getKey())
                        .orElseThrow(() -> new Refusal(
                                ProblemCode.BAD_OPTIONS,
                                "There is no parameter '" + parameter.getKey() + "'. /openapi.yaml lists them."))
                        .addTo(options, parameter.getValue());
            }
        }
        String name = labels.get("name");
        if (name == null
                && !Objects.toString(context.get(WebServer.CONTENT_TYPE), "").contains("json")) {
            throw new Refusal(
                    ProblemCode.BAD_OPTIONS,
                    "Name the file, as in ?name=part.dxf, or send a request as application/json.");
        }
        Request given = name == null
                ? Request.read(body)
                : new Request(RequestEcho.NONE, new Submission(name, Blob.of(body), Map.of(), JobOptions.none(), null));
        Submission input = given.submission();
        String metadata = labels.get("metadata");
        return new Request(
                new RequestEcho(
                        id(labels, "request-id", given.labels().requestId()),
                        id(labels, "correlation-id", given.labels().correlationId()),
                        metadata == null ? given.labels().metadata() : Request.metadata(metadata),
                        input.fileName(),
                        given.labels().partNumber()),
                new Submission(
                        input.fileName(),
                        input.content(),
                        input.attachments(),
                        JobOptions.merge(input.options(), options),
                        input.reference()));
    }

    /** Curl sends a name's UTF-8 bytes unescaped, and a semicolon is no separator here. */
    static List<Map.Entry<String, String>> query(RoutingContext context) {
        String query = new String(
                Objects.toString(context.request().query(), "").getBytes(StandardCharsets.ISO_8859_1), UTF_8);
        try {
            return Arrays.stream(query.split("&", -1))
                    .filter(pair -> !pair.isEmpty())
                    .map(pair -> pair.split("=", 2))
                    .map(pair -> Map.entry(
                            URLDecoder.decode(pair[0], UTF_8),
                            pair.length == 1 ? "" : URLDecoder.decode(pair[1], UTF_8)))
                    .toList();
        } catch (IllegalArgumentException e) {
            throw new Refusal(ProblemCode.BAD_OPTIONS, "The query has a bad escape. Write a per cent sign as %25.");
        }
    }

    /** Whether the client would rather have JSON than a STEP file. Of two types that it likes alike, one that it names wins. */
    static boolean prefersJson(RoutingContext context) {
        return liking(context, "application", "json") > liking(context, "model", "step");
    }

    /** The weight of the most specific range that covers a type, and a little more for being specific. */
    private static double liking(RoutingContext context, String type, String subtype) {
        List<String> ranges = List.of(type + "/" + subtype, type + "/*", "*/*");
        for (int i = 0; i < ranges.size(); i++) {
            for (MIMEHeader accepted : context.parsedHeaders().accept()) {
                if (ranges.get(i).equalsIgnoreCase(accepted.value().strip())) {
                    // Weights have three decimals at most.
                    return accepted.weight() == 0 ? 0 : accepted.weight() - i * 1e-4;
                }
            }
        }
        return 0;
    }

    private static @Nullable String id(Map<String, String> labels, String key, @Nullable String fallback) {
        String id = labels.get(key);
        if (id != null && (id.isEmpty() || id.length() > MAX_ID_LENGTH)) {
            throw new Refusal(
                    ProblemCode.BAD_OPTIONS, "'" + key + "' must have 1 to " + MAX_ID_LENGTH + " characters.");
        }
        return id == null ? fallback : id;
    }
}
