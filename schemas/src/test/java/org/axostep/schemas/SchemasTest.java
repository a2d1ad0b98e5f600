package org.axostep.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SchemasTest {
    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final String ODD_VALUES = "[null, -1, 0.5, 99999999999999999999, \"abc\", [], [null], {}, true]";

    @Test
    void theCommittedSchemasFollowTheRecords() throws IOException {
        if (Boolean.getBoolean("rewriteSchemas")) {
            SchemaGenerator.rewrite(Path.of(""));
        }
        for (Map.Entry<String, String> file :
                SchemaGenerator.generate(Path.of("")).entrySet()) {
            assertThat(Files.readString(SchemaGenerator.FOLDER.resolve(file.getKey())))
                    .withFailMessage(
                            "%s is stale. Rewrite it: ./mvnw -pl schemas test -DrewriteSchemas -Dtest='SchemasTest#theCommitted*'",
                            file.getKey())
                    .isEqualToNormalizingNewlines(file.getValue());
        }
    }

    static List<Class<?>> bodies() {
        return List.of(Body.class.getPermittedSubclasses());
    }

    /** Each value of a full message in turn is left out or made odd; the schema must refuse it or the record take it. */
    @ParameterizedTest
    @MethodSource("bodies")
    void whatPassesTheSchemaOpens(Class<?> type) throws Exception {
        Job job = type == Source.class ? (Job) filled(Job.class) : Job.of("a", Options.DEFAULT);
        JsonNode message = MAPPER.readTree(Json.write(Message.of(job, (Body) filled(type))));
        assertThat(Validation.MESSAGE.faults(message)).isEmpty();
        List<Boolean> passed = new ArrayList<>();
        vary(message, () -> {
            boolean passes = Validation.MESSAGE.faults(message).isEmpty();
            passed.add(passes);
            if (passes) {
                assertThatCode(() -> Json.read(MAPPER.writeValueAsBytes(message), Message.class))
                        .as(message::toString)
                        .doesNotThrowAnyException();
            }
        });
        assertThat(passed).contains(true, false);
    }

    @Test
    void aFaultIsReportedOnceAndByItsPlace() throws IOException {
        String message = """
                {"version": 1, "job": {"id": "a", "name": "a", "options": {}, "timestamp": 0},
                 "body": {"type": "strokes", "strokes": [{"points": [[1, 2], [3]]}]}}""";
        assertThat(Validation.MESSAGE.faults(message.getBytes(UTF_8)))
                .singleElement()
                .asString()
                .contains("/body/strokes/0/points/1");
    }

    @Test
    void aLargeFilePasses() throws IOException {
        Message message = Message.of(Job.of("a", Options.DEFAULT), Source.of("a.stl", Blob.of(new byte[2_000_000])));
        assertThat(Validation.MESSAGE.faults(Json.write(message))).isEmpty();
    }

    @Test
    void aJobFileMayUseAliasesButNoUnknownField() throws IOException {
        assertThat(Validation.OPTIONS.faults(
                        "{\"units\": \"inch\", \"part\": {\"organisation\": \"\"}}".getBytes(UTF_8)))
                .isEmpty();
        assertThat(Validation.OPTIONS.faults("{\"unit\": \"in\"}".getBytes(UTF_8)))
                .singleElement()
                .asString()
                .contains("unit");
    }

    private static void vary(JsonNode parent, Runnable check) throws IOException {
        JsonNode odd = MAPPER.readTree(ODD_VALUES);
        if (parent instanceof ObjectNode object) {
            for (Map.Entry<String, JsonNode> field : object.deepCopy().properties()) {
                object.remove(field.getKey());
                check.run();
                for (JsonNode value : odd) {
                    object.set(field.getKey(), value);
                    check.run();
                }
                object.set(field.getKey(), field.getValue());
                vary(field.getValue(), check);
            }
        } else if (parent instanceof ArrayNode array) {
            JsonNode first = array.get(0);
            if (first != null) {
                for (JsonNode value : odd) {
                    array.set(0, value);
                    check.run();
                }
                array.set(0, first);
                vary(first, check);
            }
        }
    }

    /** A value with every field present, however deep. */
    private static Object filled(Type type) throws ReflectiveOperationException {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            return generic.getRawType() == Map.class
                    ? Map.of("a", filled(arguments[1]))
                    : Collections.nCopies(arguments[0] == Vec3.class ? 3 : 1, filled(arguments[0]));
        }
        Class<?> plain = (Class<?>) type;
        if (plain.isRecord()) {
            RecordComponent[] components = plain.getRecordComponents();
            Object[] values = new Object[components.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = filled(components[i].getGenericType());
            }
            Class<?>[] types =
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
            return plain.getConstructor(types).newInstance(values);
        }
        return switch (plain.getSimpleName()) {
            case "String" -> "a";
            case "boolean", "Boolean" -> true;
            case "int", "Integer" -> 1;
            case "long", "Long" -> 1L;
            case "double", "Double" -> 1.5;
            case "Blob" -> Blob.ofText("a");
            case "Body" -> filled(Strokes.class);
            default -> plain.getEnumConstants()[0];
        };
    }
}
