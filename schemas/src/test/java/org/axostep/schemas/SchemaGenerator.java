package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Derives the JSON Schemas from the records and their Javadoc. A field may be left out where {@link Json} has a
 * meaning for that: a nullable one, a list, a map or a boolean.
 */
final class SchemaGenerator {
    static final Path FOLDER = Path.of("src/main/resources/org/axostep/schemas");

    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final List<JsonSubTypes.Type> BODIES =
            List.of(Body.class.getAnnotation(JsonSubTypes.class).value());
    private static final String BASE64 = "^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$";

    /** What the types alone do not say. */
    private static final Map<String, Map<String, Integer>> LIMITS = Map.of(
            "Message#version", Map.of("minimum", Message.VERSION, "maximum", Message.LATEST_VERSION),
            "Report#version", Map.of("const", Report.VERSION),
            "Assembly.Placed#rotation", Map.of("minItems", 3, "maxItems", 3),
            "Face#loops", Map.of("minItems", 1),
            "Rejection#problems", Map.of("minItems", 1),
            "Result#files", Map.of("minItems", 1));

    private final Javadocs docs;
    private final boolean closed;
    private final Map<String, ObjectNode> definitions = new TreeMap<>();

    private SchemaGenerator(Javadocs docs, boolean closed) {
        this.docs = docs;
        this.closed = closed;
    }

    /** Rewrites the schemas; run it in the project's root. */
    public static void main(String[] args) throws IOException {
        rewrite(Path.of("schemas"));
    }

    static void rewrite(Path module) throws IOException {
        Path folder = Files.createDirectories(module.resolve(FOLDER));
        for (Map.Entry<String, String> file : generate(module).entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
    }

    /** The text of each schema by its file name. People type job files, so only there is an unknown field a fault. */
    static Map<String, String> generate(Path module) throws IOException {
        Javadocs docs = new Javadocs(module.resolve("src/main/java/org/axostep/schemas"));
        return Map.of(
                "message.schema.json", new SchemaGenerator(docs, false).text(Message.class),
                "report.schema.json", new SchemaGenerator(docs, false).text(Report.class),
                "options.schema.json", new SchemaGenerator(docs, true).text(Options.class));
    }

    private String text(Class<?> root) throws IOException {
        ObjectNode schema = node().put("$schema", "https://json-schema.org/draft/2020-12/schema")
                .put("title", "AxoStep " + root.getSimpleName());
        schema.setAll(define(root));
        if (closed) {
            schema.withObjectProperty("properties").putObject("$schema").put("type", "string");
        }
        schema.putObject("$defs").setAll(definitions);
        DefaultPrettyPrinter printer = new DefaultPrettyPrinter(
                        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"));
        return MAPPER.writer(printer).writeValueAsString(schema) + "\n";
    }

    private ObjectNode schemaOf(Type type) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            return generic.getRawType() == Map.class
                    ? node().put("type", "object").set("additionalProperties", schemaOf(arguments[1]))
                    : node().put("type", "array").set("items", schemaOf(arguments[0]));
        }
        return switch (type.getTypeName()) {
            case "java.lang.String" -> node().put("type", "string");
            case "boolean", "java.lang.Boolean" -> node().put("type", "boolean");
            case "double", "java.lang.Double" -> node().put("type", "number");
            case "int", "java.lang.Integer" -> integer(Integer.MIN_VALUE, Integer.MAX_VALUE);
            case "long", "java.lang.Long" -> integer(Long.MIN_VALUE, Long.MAX_VALUE);
            default -> reference((Class<?>) type);
        };
    }

    private ObjectNode reference(Class<?> type) {
        String name = nameOf(type);
        if (!definitions.containsKey(name)) {
            // Entered first, because a rejection is a body that holds a body.
            ObjectNode definition = node();
            definitions.put(name, definition);
            definition.setAll(define(type));
        }
        return node().put("$ref", "#/$defs/" + name);
    }

    private ObjectNode define(Class<?> type) {
        ObjectNode schema = described(nameOf(type));
        if (type == Blob.class) {
            schema.put("type", "string").put("contentEncoding", "base64").put("pattern", BASE64);
        } else if (type == Body.class) {
            defineBody(schema);
        } else if (type.isEnum()) {
            defineEnum(type, schema.putArray("enum"));
        } else if (type.isAnnotationPresent(JsonFormat.class)) {
            int size = type.getRecordComponents().length;
            schema.put("type", "array")
                    .put("minItems", size)
                    .put("maxItems", size)
                    .set("items", schemaOf(double.class));
        } else {
            defineRecord(type, schema);
        }
        return schema;
    }

    /** One if-then for each type: a validator then reports the faults of that type alone, where oneOf lists all. */
    private void defineBody(ObjectNode schema) {
        schema.put("type", "object").putArray("required").add("type");
        ArrayNode names = schema.putObject("properties").putObject("type").putArray("enum");
        ArrayNode cases = schema.putArray("allOf");
        for (JsonSubTypes.Type subtype : BODIES) {
            names.add(subtype.name());
            ObjectNode branch = cases.addObject();
            ObjectNode condition = branch.putObject("if");
            condition.putArray("required").add("type");
            condition.putObject("properties").putObject("type").put("const", subtype.name());
            branch.set("then", reference(subtype.value()));
        }
    }

    private static void defineEnum(Class<?> type, ArrayNode values) {
        for (Object constant : type.getEnumConstants()) {
            for (Field field : type.getFields()) {
                if (field.getName().equals(((Enum<?>) constant).name())) {
                    jsonNames(field.getName(), field).forEach(values::add);
                }
            }
        }
    }

    private void defineRecord(Class<?> type, ObjectNode schema) {
        ObjectNode properties = schema.put("type", "object").putObject("properties");
        for (JsonSubTypes.Type body : BODIES) {
            if (body.value() == type) {
                properties.putObject("type").put("const", body.name());
                schema.putArray("required").add("type");
            }
        }
        for (RecordComponent component : type.getRecordComponents()) {
            String key = nameOf(type) + "#" + component.getName();
            Map<String, Integer> limits = new TreeMap<>(LIMITS.getOrDefault(key, Map.of()));
            ObjectNode value = schemaOf(component.getGenericType());
            limits.forEach(value::put);
            boolean nullable = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
            ObjectNode property = described(key).setAll(nullable ? orNull(value) : value);
            List<String> names = jsonNames(component.getName(), component.getAccessor());
            names.forEach(name -> properties.set(name, property));
            boolean hasDefault = List.of(List.class, Map.class, boolean.class).contains(component.getType());
            if (!nullable && (!hasDefault || limits.containsKey("minItems"))) {
                schema.withArrayProperty("required").add(names.get(0));
            }
        }
        if (closed) {
            schema.put("additionalProperties", false);
        }
    }

    private static ObjectNode orNull(ObjectNode schema) {
        if (schema.has("type")) {
            String type = schema.get("type").asText();
            schema.putArray("type").add(type).add("null");
            return schema;
        }
        return node().<ObjectNode>set("if", node().put("type", "null")).set("else", schema);
    }

    private static List<String> jsonNames(String javaName, AnnotatedElement element) {
        JsonProperty renamed = element.getAnnotation(JsonProperty.class);
        List<String> names =
                new ArrayList<>(List.of(renamed == null || renamed.value().isEmpty() ? javaName : renamed.value()));
        JsonAlias aliases = element.getAnnotation(JsonAlias.class);
        if (aliases != null) {
            names.addAll(List.of(aliases.value()));
        }
        return names;
    }

    private ObjectNode described(String name) {
        return docs.of(name).isEmpty() ? node() : node().put("description", docs.of(name));
    }

    private static String nameOf(Class<?> type) {
        return type.getCanonicalName().substring(type.getPackageName().length() + 1);
    }

    private static ObjectNode integer(long least, long most) {
        return node().put("type", "integer").put("minimum", least).put("maximum", most);
    }

    private static ObjectNode node() {
        return MAPPER.createObjectNode();
    }
}
