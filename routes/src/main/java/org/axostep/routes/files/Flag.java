package org.axostep.routes.files;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.axostep.schemas.Refusal;

/** The options as short texts: flags on the command line, and query parameters over HTTP. */
public enum Flag {
    AXES("axes", "XU,XV:YU,YV:ZU,ZV", "The drawn vector of one millimetre along X, Y and Z.", "axes"),
    UNITS("units", "UNIT", "The input's unit, whatever its file says: mm, cm, m, in or ft.", "units"),
    OUTPUT_UNITS("outputUnits", "UNIT", "The STEP file's unit: mm (default) or in.", "output-units"),
    LENGTH("lengths", "U,V:U,V=MM", "Two drawn corners and their true distance. Repeatable.", "length"),
    LAYER("layers", "NAME", "Read only this layer. Repeatable.", "layer", "layers"),
    HIDDEN_LAYER("hiddenLayers", "NAME", "This layer holds hidden lines. Repeatable.", "hidden-layer", "hidden-layers"),
    DRAWN_ONLY("drawnOnly", "", "Never infer faces that are not drawn.", "drawn-only"),
    TRUE_PROJECTION(
            "trueProjection",
            "",
            "An isometric is a true projection, as CAD programs export it. With =false: full size along its axes.",
            "true-projection"),
    THICKNESS("thickness", "MM", "The thickness of a plate that is drawn in one view.", "thickness"),
    PAGE("page", "N", "The page of a PDF to read (default: the one that shows a part).", "page"),
    KEEP_FACETS("keepFacets", "", "Keep a mesh's facets, and look for no round faces.", "keep-facets"),
    STRICT("strict", "", "Reject a job that has anything to review.", "strict"),
    PLANE(
            "sections",
            "PLANE",
            "Cut with z=5, POINT:NORMAL or POINT:POINT:POINT, each X,Y,Z. Steps follow a slash, as in z=5/x=10,z=8. Repeatable.",
            "plane",
            "section"),
    CLEARANCE("clearance", "MM", "Report an assembly's parts that are nearer than this.", "clearance"),
    FORMAT("formats", "LIST", "Also write stl, obj, glb, wrl, dxf3d, svg or dxf.", "format"),
    FACETED("faceted", "", "Write a FACETED_BREP of POLY_LOOPs.", "faceted"),
    TIME_LIMIT(
            "timeLimit",
            "SECONDS",
            "The time for each stage, and afresh for each cut and each part file (default 20, and more for a large input).",
            "time-limit"),
    PART_NUMBER("part.number", "TEXT", "The part number (default: NAME).", "part-number"),
    PART_NAME("part.name", "TEXT", "The part's name (default: NAME).", "part-name"),
    REVISION("part.revision", "TEXT", "The part's revision.", "revision"),
    DESCRIPTION("part.description", "TEXT", "The part's description.", "description"),
    AUTHOR("part.author", "TEXT", "Who designed the part.", "author"),
    ORGANIZATION("part.organization", "TEXT", "Who owns the design.", "organization", "organisation"),
    APPROVAL("part.approval", "STATUS", "An AP203 approval status, such as approved.", "approval"),
    SECURITY_CLASS("part.securityClass", "LEVEL", "An AP203 security level, such as confidential.", "security-class");

    private final String key;
    private final String label;
    private final String help;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> names;

    Flag(String key, String label, String help, String... names) {
        this.key = key;
        this.label = label;
        this.help = help;
        this.names = List.of(names);
    }

    public static Optional<Flag> named(String name) {
        return Arrays.stream(values()).filter(flag -> flag.names.contains(name)).findFirst();
    }

    /** Its spellings, without dashes in front. */
    public List<String> names() {
        return names;
    }

    /** The form of its value; empty for a switch. */
    public String label() {
        return label;
    }

    public String help() {
        return help;
    }

    /** Puts a value where a job file would have it. */
    public void addTo(ObjectNode options, String text) {
        switch (this) {
            case AXES -> {
                double[] n = numbers(text, 6);
                options.putObject(key)
                        .<ObjectNode>set("x", vector(n, 0, 2))
                        .<ObjectNode>set("y", vector(n, 2, 2))
                        .set("z", vector(n, 4, 2));
            }
            case LENGTH -> {
                double[] n = numbers(text.replace('=', ':'), 5);
                options.withArray(key)
                        .addObject()
                        .put("mm", n[4])
                        .<ObjectNode>set("from", vector(n, 0, 2))
                        .set("to", vector(n, 2, 2));
            }
            case PLANE -> cut(options.withArray(key).addObject(), text.strip().toLowerCase(Locale.ROOT));
            case LAYER, HIDDEN_LAYER, FORMAT ->
                Arrays.stream(text.split(",", -1)).map(String::strip).forEach(options.withArray(key)::add);
            case PAGE -> {
                OptionRules.require(text.matches("[0-9]{1,9}"), key, "must be a whole number");
                options.put(key, Integer.parseInt(text));
            }
            case CLEARANCE, TIME_LIMIT, THICKNESS -> options.put(key, numbers(text, 1)[0]);
            case DRAWN_ONLY, FACETED, TRUE_PROJECTION, KEEP_FACETS, STRICT -> {
                OptionRules.require(List.of("", "true", "false").contains(text), names.get(0), "must be true or false");
                options.put(key, !text.equals("false"));
            }
            case UNITS, OUTPUT_UNITS -> options.put(key, text);
            default -> options.withObjectProperty("part").put(key.substring("part.".length()), text);
        }
    }

    private void cut(ObjectNode cut, String text) {
        String[] pieces = text.split("/", -1);
        double[] n = pieces[0].contains("=") ? atAxes(pieces[0], 1) : numbers(pieces[0], 6, 9);
        if (n.length == 9) {
            cut.putArray("through").add(vector(n, 0, 3)).add(vector(n, 3, 3)).add(vector(n, 6, 3));
        } else {
            cut.<ObjectNode>set("point", vector(n, 0, 3)).set("normal", vector(n, 3, 3));
        }
        for (int i = 1; i < pieces.length; i++) {
            double[] step = pieces[i].contains("=") ? atAxes(pieces[i], 2) : numbers(pieces[i], 6);
            cut.withArray("steps")
                    .addObject()
                    .<ObjectNode>set("point", vector(step, 0, 3))
                    .set("along", vector(step, 3, 3));
        }
    }

    /** For {@code x=10,z=8}: the point (10, 0, 8), then the direction of the axis named first. */
    private double[] atAxes(String text, int count) {
        String[] terms = text.split(",", -1);
        double[] pointAndDirection = new double[6];
        for (int i = 0; i < terms.length; i++) {
            String term = terms[i].replace(" ", "");
            if (terms.length != count || !term.matches("[xyz]=.*")) {
                throw misread(text);
            }
            int axis = term.charAt(0) - 'x';
            pointAndDirection[axis] = numbers(term.substring(2), 1)[0];
            pointAndDirection[3 + axis] = i == 0 ? 1 : 0;
        }
        return pointAndDirection;
    }

    private double[] numbers(String text, int... counts) {
        try {
            double[] numbers = Arrays.stream(text.strip().split("[\\s,:;]+", -1))
                    .mapToDouble(word -> new BigDecimal(word).doubleValue())
                    .toArray();
            if (Arrays.stream(counts).anyMatch(count -> count == numbers.length)) {
                return numbers;
            }
        } catch (NumberFormatException e) {
            // Refused below.
        }
        throw misread(text);
    }

    private Refusal misread(String text) {
        String form = this == PLANE ? "z=5, X,Y,Z:NX,NY,NZ or three points X,Y,Z:X,Y,Z:X,Y,Z" : label;
        return OptionRules.refusal(names.get(0), "takes " + form + ", with a point for decimals, not '" + text + "'");
    }

    private static ArrayNode vector(double[] numbers, int from, int size) {
        ArrayNode vector = JsonNodeFactory.instance.arrayNode();
        Arrays.stream(numbers, from, from + size).forEach(vector::add);
        return vector;
    }
}
