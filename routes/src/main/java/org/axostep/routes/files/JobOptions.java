package org.axostep.routes.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.axostep.converters.read.text.Text;
import org.axostep.schemas.Json;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** Reads options strictly: a mistyped key would otherwise give a solid of the wrong size without a word. */
public final class JobOptions {
    private JobOptions() {}

    /** No options. */
    public static ObjectNode none() {
        return JsonNodeFactory.instance.objectNode();
    }

    /** The object in a job file, which may have comments and trailing commas. */
    public static ObjectNode parse(byte[] bytes, String source) {
        try {
            JsonNode tree = Lenient.MAPPER.readTree(Text.decode(bytes).replace('\u001a', ' '));

            if (tree instanceof ObjectNode object) {
                return object;
            }
            throw new Refusal(
                    ProblemCode.BAD_OPTIONS, source + " must hold one JSON object, as in {\"units\": \"mm\"}.");
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String place = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            String cause = e.getOriginalMessage().split(" \\(|: (?=was|expected|enable)|\n", 2)[0];
            throw new Refusal(ProblemCode.BAD_OPTIONS, source + " is not valid JSON" + place + ": " + cause + ".");
        }
    }

    /** What to tell the user if a job file's encoding has to be guessed. */
    public static Optional<String> encodingNote(byte[] bytes, String source) {
        return Text.decode(bytes).equals(Text.decode(bytes, UTF_8))
                ? Optional.empty()
                : Optional.of(source + " is not in Unicode, so its text is read as Windows-1252");
    }

    /** Several layers as one. A later layer wins, key by key, also within {@code part}. */
    public static ObjectNode merge(ObjectNode... layers) {
        ObjectNode all = none();
        for (ObjectNode layer : layers) {
            if (layer.isEmpty()) {
                continue; // Checking it would read the annotations of every option, for each file of a batch.
            }
            for (Map.Entry<String, JsonNode> entry :
                    record(layer, Options.class, "").properties()) {
                if (all.get(entry.getKey()) instanceof ObjectNode old && entry.getValue() instanceof ObjectNode more) {
                    old.setAll(more);
                } else {
                    all.set(entry.getKey(), entry.getValue());
                }
            }
        }
        return all;
    }

    /** The options of merged layers. */
    public static Options of(ObjectNode... layers) {
        ObjectNode all = merge(layers);
        if (all.isEmpty()) {
            return Options.DEFAULT;
        }
        try {
            return OptionRules.check(Json.read(Json.write(all), Options.class));
        } catch (IOException e) {
            throw new Refusal(ProblemCode.BAD_OPTIONS, "The options cannot be read: " + e.getMessage());
        }
    }

    /** The value as the type's own JSON, refused if it is anything else. */
    private static JsonNode value(JsonNode node, Type type, String key) {
        if (type instanceof ParameterizedType list) {
            OptionRules.require(node.isArray(), key, "must be a list, as in [...]");
            ArrayNode items = JsonNodeFactory.instance.arrayNode();
            for (JsonNode item : node) {
                items.add(value(item, list.getActualTypeArguments()[0], key + "[" + items.size() + "]"));
            }
            return items;
        }
        Class<?> kind = (Class<?>) type;
        if (kind == Vec2.class || kind == Vec3.class) {
            int size = kind == Vec2.class ? 2 : 3;
            OptionRules.require(node.isArray() && node.size() == size, key, "must be a list of " + size + " numbers");
            node.forEach(item -> value(item, double.class, key));
        } else if (kind.isRecord()) {
            return record(node, kind, key);
        } else if (kind.isEnum()) {
            return choice(node, kind, key);
        } else if (kind == String.class) {
            // A fraction is refused because 1.10 would come back as 1.1.
            OptionRules.require(node.isTextual() || node.isIntegralNumber(), key, "must be text in double quotes");
            return JsonNodeFactory.instance.textNode(node.asText());
        } else if (kind == boolean.class || kind == Boolean.class) {
            OptionRules.require(node.isBoolean(), key, "must be true or false, not " + node);
        } else {
            OptionRules.require(
                    node.isNumber() && Double.isFinite(node.asDouble()), key, "must be a number, not " + node);
        }
        return node;
    }

    private static ObjectNode record(JsonNode node, Class<?> type, String key) {
        OptionRules.require(node.isObject(), key, "must be an object, as in {...}");
        String prefix = key.isEmpty() ? "" : key + ".";
        ObjectNode checked = none();
        for (Map.Entry<String, JsonNode> entry : node.properties()) {
            if (entry.getKey().equals("$schema")) {
                continue;
            }
            RecordComponent field = field(type, entry.getKey(), prefix);
            if (!entry.getValue().isNull()) {
                checked.set(field.getName(), value(entry.getValue(), field.getGenericType(), prefix + entry.getKey()));
            }
        }
        for (RecordComponent field : type.getRecordComponents()) {
            boolean optional = field.getAnnotatedType().isAnnotationPresent(Nullable.class)
                    || field.getType() == List.class
                    || field.getType() == boolean.class;
            OptionRules.require(optional || checked.has(field.getName()), prefix + field.getName(), "is missing");
        }
        return checked;
    }

    private static RecordComponent field(Class<?> type, String name, String prefix) {
        List<String> known = new ArrayList<>();
        for (RecordComponent field : type.getRecordComponents()) {
            JsonAlias alias = field.getAccessor().getAnnotation(JsonAlias.class);
            if (field.getName().equals(name)
                    || (alias != null && List.of(alias.value()).contains(name))) {
                return field;
            }
            known.add(field.getName());
        }
        throw OptionRules.refusal(prefix + name, "is not known. The keys here are " + String.join(", ", known));
    }

    private static JsonNode choice(JsonNode node, Class<?> type, String key) {
        JsonNode word = JsonNodeFactory.instance.textNode(node.asText().strip().toLowerCase(Locale.ROOT));
        try {
            if (node.isTextual() && !word.asText().matches("\\d*")) {
                Json.read(Json.write(word), type);
                return word;
            }
        } catch (IOException e) {
            // Refused below, with the choices.
        }
        String choices = new String(Json.write(type.getEnumConstants()), UTF_8).replaceAll("[\\[\\]\"]", "");
        throw OptionRules.refusal(key, "must be one of " + choices.replace(",", ", ") + ", not " + node);
    }

    /** Held apart so that a job without a job file never builds it. */
    private static final class Lenient {
        static final ObjectMapper MAPPER = JsonMapper.builder()
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .build();

        private Lenient() {}
    }
}
