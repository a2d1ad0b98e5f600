package org.axostep.schemas;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** The committed schemas, as a validator reads them. */
enum Validation {
    MESSAGE("message.schema.json"),
    REPORT("report.schema.json"),
    OPTIONS("options.schema.json");

    @SuppressWarnings("ImmutableEnumChecker") // A loaded schema only caches.
    private final Schema schema;

    Validation(String file) {
        try (InputStream in = Message.class.getResourceAsStream(file)) {
            schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                    .getSchema(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<String> faults(JsonNode json) {
        return schema.validate(json).stream().map(Object::toString).toList();
    }

    List<String> faults(byte[] json) throws IOException {
        return faults(new ObjectMapper().readTree(json));
    }
}
