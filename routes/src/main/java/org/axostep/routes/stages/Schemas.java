package org.axostep.routes.stages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.axostep.converters.read.text.Text;
import org.axostep.schemas.Json;
import org.axostep.schemas.Message;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** Checks JSON from outside against a JSON Schema on the class path. */
public final class Schemas {
    private static final Map<String, Schema> LOADED = new ConcurrentHashMap<>();

    /** The most violations that a rejection names. One wrong value often breaks many rules. */
    private static final int FAULTS_SHOWN = 3;

    /** A file in Base64 is one string, longer than Jackson takes unless told. Its size is limited where it comes in. */
    private static final ObjectMapper TREES = new ObjectMapper(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxStringLength(Integer.MAX_VALUE)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private Schemas() {}

    /** Reads a stage message, refusing one that does not follow its schema. */
    public static Message message(byte[] json) {
        byte[] plain = Text.decode(json).getBytes(UTF_8);
        check("/org/axostep/schemas/message.schema.json", plain);
        try {
            return Json.read(plain, Message.class);
        } catch (IOException e) {
            throw bad("cannot be read: " + firstLine(e));
        }
    }

    /** The tree of UTF-8 JSON that follows the schema. */
    public static JsonNode check(String resource, byte[] json) {
        JsonNode tree;
        try {
            tree = TREES.readTree(json);
        } catch (IOException e) {
            throw bad("is not JSON: " + firstLine(e));
        }
        String faults = LOADED.computeIfAbsent(resource, Schemas::load).validate(tree).stream()
                .limit(FAULTS_SHOWN)
                .map(fault -> (fault.getInstanceLocation() + " " + fault.getMessage()).strip())
                .collect(Collectors.joining("; "));
        if (!faults.isEmpty()) {
            throw bad("does not follow " + resource.substring(resource.lastIndexOf('/') + 1) + ": " + faults);
        }
        return tree;
    }

    private static Schema load(String resource) {
        try (InputStream in = requireNonNull(Schemas.class.getResourceAsStream(resource), resource)) {
            SchemaRegistryConfig english =
                    SchemaRegistryConfig.builder().locale(Locale.ENGLISH).build();
            return SchemaRegistry.withDefaultDialect(
                            SpecificationVersion.DRAFT_2020_12, b -> b.schemaRegistryConfig(english))
                    .getSchema(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String firstLine(IOException e) {
        return String.valueOf(e.getMessage()).lines().findFirst().orElse("");
    }

    private static Refusal bad(String fault) {
        return new Refusal(ProblemCode.BAD_MESSAGE, "The message " + fault + ".");
    }
}
