package org.axostep.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that version 1 wrote must open in every later release. If this fails, change the record and not the file. */
class StoredFilesTest {
    private static final Path STORED = Path.of("src/test/resources/version1");
    private static final ObjectMapper MAPPER = new ObjectMapper();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "source",
                "drawing",
                "strokes",
                "mesh",
                "graph",
                "loops",
                "lifted",
                "surfaces",
                "solids",
                "sections",
                "clashes",
                "rejection",
                "result"
            })
    void aMessageOpensWhole(String type) throws IOException {
        Message message = openWhole(type + ".json", Message.class, Validation.MESSAGE);
        assertThat(message.body().getClass().getSimpleName()).isEqualToIgnoringCase(type);
    }

    @Test
    void aJobFileOpensWhole() throws IOException {
        openWhole("part.job.json", Options.class, Validation.OPTIONS);
    }

    @Test
    void aReportOpensWhole() throws IOException {
        openWhole("part.report.json", Report.class, Validation.REPORT);
    }

    /** Unknown fields are skipped without a word, so only writing the value again shows that none was lost. */
    private static <T> T openWhole(String file, Class<T> type, Validation schema) throws IOException {
        byte[] stored = Files.readAllBytes(STORED.resolve(file));
        assertThat(schema.faults(stored)).isEmpty();
        T value = Json.read(stored, type);
        assertKept(MAPPER.readTree(stored), MAPPER.readTree(Json.write(value)), file);
        return value;
    }

    private static void assertKept(JsonNode stored, JsonNode written, String place) {
        if (stored.isObject()) {
            stored.forEachEntry((name, value) -> assertKept(value, written.path(name), place + "/" + name));
        } else if (stored.isArray()) {
            assertThat(written.size()).as("the length of %s", place).isEqualTo(stored.size());
            for (int i = 0; i < stored.size(); i++) {
                assertKept(stored.get(i), written.path(i), place + "/" + i);
            }
        } else {
            assertThat(written.toString()).as(place).isEqualTo(stored.toString());
        }
    }
}
