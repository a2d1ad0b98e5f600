package org.axostep.converters.read.assembly;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.axostep.converters.read.text.Text;
import org.axostep.schemas.Blob;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * The checked content of NAME.assembly.json.
 *
 * @param clearance in millimetres
 * @param entries the parts, in the file's order
 * @param names the names that the file gives them
 */
record AssemblyFile(double clearance, List<Entry> entries, Set<String> names) {

    /** The most parts of an assembly, which bounds the pairs and the report. */
    static final int MAX_PARTS = 20_000;

    /** The largest assembly file, which is held in memory as a tree. */
    private static final int MAX_MEGABYTES = 32;

    /** A part takes about 35 tokens. The limit bounds the tree that is held in memory. */
    private static final long MAX_TOKENS = 50L * MAX_PARTS;

    /** 10,000 km, which admits map coordinates. Doubles of that size are still 2 nm apart. */
    private static final double MAX_LENGTH = 1e10;

    private static final List<String> FILE_KEYS = List.of("clearance", "parts");
    private static final List<String> PART_KEYS = List.of("name", "file", "rotation", "translation");

    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxTokenCount(MAX_TOKENS)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    record Entry(@Nullable String name, String file, Rotation rotation, Vec3 translation) {}

    List<String> files() {
        return entries.stream().map(Entry::file).distinct().toList();
    }

    static AssemblyFile parse(Blob content) {
        JsonNode root = tree(content);
        JsonNode parts = root.path("parts");
        if (!parts.isArray()) {
            throw malformed("The assembly file has no list of parts. Write it as {\"parts\": [{\"file\": ...}, ...]}.");
        }
        checkKeys(root, FILE_KEYS, "The assembly file");
        if (parts.isEmpty()) {
            throw new Refusal(ProblemCode.EMPTY_INPUT, "The assembly lists no parts. Add them to \"parts\".");
        }
        if (parts.size() > MAX_PARTS) {
            throw tooLarge("has " + parts.size() + " parts, and the limit is " + MAX_PARTS);
        }
        List<Entry> entries = new ArrayList<>();
        Map<String, Integer> numbers = new HashMap<>();
        for (JsonNode part : parts) {
            int number = entries.size() + 1;
            Entry entry = entry(part, number);
            Integer first = entry.name() == null ? null : numbers.putIfAbsent(entry.name(), number);
            if (first != null) {
                throw malformed("Parts " + first + " and " + number + " are both named '" + entry.name()
                        + "'. Give each part a name of its own.");
            }
            entries.add(entry);
        }
        return new AssemblyFile(clearance(root), entries, numbers.keySet());
    }

    private static JsonNode tree(Blob content) {
        if (content.size() > MAX_MEGABYTES << 20) {
            throw tooLarge("file is larger than " + MAX_MEGABYTES + " MB");
        }
        String text = Text.decode(content.bytes(), StandardCharsets.UTF_8).stripTrailing();
        int undecoded = text.indexOf('\uFFFD');
        if (undecoded >= 0) {
            throw malformed("Line " + text.substring(0, undecoded + 1).lines().count()
                    + " of the assembly file is not Unicode, so its names cannot be trusted. Save it as UTF-8.");
        }
        if (text.isEmpty()) {
            throw new Refusal(ProblemCode.EMPTY_INPUT, "The assembly file is empty. Save it again.");
        }
        try {
            return JSON.readTree(text);
        } catch (StreamConstraintsException e) {
            throw tooLarge("file holds more, or more deeply nested, values than " + MAX_PARTS + " parts need");
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation() == null ? JsonLocation.NA : e.getLocation();
            if (at.getCharOffset() >= text.length() && text.stripLeading().startsWith("{")) {
                throw new Refusal(
                        ProblemCode.TRUNCATED_FILE,
                        "The assembly file ends early, in line " + at.getLineNr() + ". Copy or save it again.");
            }
            throw malformed(
                    "The assembly file is not valid JSON, or repeats a key, at line " + at.getLineNr() + ", column "
                            + at.getColumnNr() + ". Correct it there; a backslash in a path is written \\\\ or /.");
        }
    }

    private static double clearance(JsonNode root) {
        if (!root.hasNonNull("clearance")) {
            return 0;
        }
        JsonNode value = root.get("clearance");
        if (!isLength(value) || value.doubleValue() < 0) {
            throw malformed("The assembly's \"clearance\" must be a number of millimetres from 0 to 1e10.");
        }
        return value.doubleValue();
    }

    private static Entry entry(JsonNode part, int number) {
        String name = name(part, number);
        String who = "Part " + number + (name == null ? "" : " ('" + name + "')");
        checkKeys(part, PART_KEYS, who);
        JsonNode file = part.path("file");
        if (!file.isTextual() || file.textValue().isBlank()) {
            throw malformed(who + " has no \"file\". Give the path of its model from the assembly file's folder.");
        }
        return new Entry(
                name,
                file.textValue(),
                part.hasNonNull("rotation") ? rotation(part.get("rotation"), who) : Rotation.NONE,
                part.hasNonNull("translation")
                        ? vector(
                                part.get("translation"),
                                who,
                                "\"translation\" as [x, y, z], three numbers within 1e10 mm")
                        : Vec3.ZERO);
    }

    private static @Nullable String name(JsonNode part, int number) {
        if (!part.hasNonNull("name")) {
            return null;
        }
        JsonNode name = part.get("name");
        if (name.isContainerNode() || name.asText().isBlank()) {
            throw malformed(
                    "Part " + number + " has a \"name\" that is empty or not text. Correct it or leave it out.");
        }
        return name.asText();
    }

    private static Rotation rotation(JsonNode rows, String who) {
        String form = "\"rotation\" as three rows of three numbers, such as [[1, 0, 0], [0, 1, 0], [0, 0, 1]]";
        if (!rows.isArray() || rows.size() != 3) {
            throw malformed(who + " must give its " + form + ".");
        }
        return Rotation.of(rows.valueStream().map(row -> vector(row, who, form)).toList(), who);
    }

    private static Vec3 vector(JsonNode list, String who, String form) {
        if (!list.isArray() || list.size() != 3 || !list.valueStream().allMatch(AssemblyFile::isLength)) {
            throw malformed(who + " must give its " + form + ".");
        }
        return new Vec3(
                list.get(0).doubleValue(),
                list.get(1).doubleValue(),
                list.get(2).doubleValue());
    }

    private static boolean isLength(JsonNode value) {
        return value.isNumber() && Math.abs(value.doubleValue()) <= MAX_LENGTH;
    }

    /** Text is taken for a note. Skipping a unit or misspelt numbers would misplace a part without a word. */
    private static void checkKeys(JsonNode object, List<String> keys, String who) {
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            String key = field.getKey();
            boolean isNote = field.getValue().isTextual()
                    && !key.toLowerCase(Locale.ROOT).startsWith("unit");
            if (!keys.contains(key) && !isNote) {
                throw malformed(who + " has the unknown key \"" + key + "\". Use " + String.join(", ", keys)
                        + ", with lengths in millimetres.");
            }
        }
    }

    private static Refusal malformed(String message) {
        return new Refusal(ProblemCode.MALFORMED_FILE, message);
    }

    private static Refusal tooLarge(String how) {
        return new Refusal(ProblemCode.LIMIT_EXCEEDED, "The assembly " + how + ". Split it into smaller assemblies.");
    }
}
