package org.axostep.converters.read.mesh;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/**
 * Parses VRML 1 and 2 without knowing the node types: a word before a brace is a node, and any other word is a field
 * that takes the numbers and nodes after it.
 */
final class VrmlParser {
    /** The type given to an instance of a PROTO or EXTERNPROTO. */
    static final String PROTOTYPE = "PROTO";

    /** The most nodes of a file, which bounds the memory. */
    static final int MOST_NODES = 500_000;

    /** The most numbers of a file, for the same reason. */
    static final int MOST_NUMBERS = 8_000_000;

    /** How deeply nodes may nest, which bounds the recursion. */
    static final int DEEPEST = 200;

    private static final Set<String> KEPT = Set.of(
            "point",
            "coordIndex",
            "translation",
            "rotation",
            "scale",
            "scaleFactor",
            "scaleOrientation",
            "center",
            "matrix",
            "size",
            "width",
            "height",
            "depth",
            "whichChild",
            "whichChoice");

    private final Words words;
    private final Map<String, VrmlNode> named = new HashMap<>();
    private final Set<String> prototypes = new HashSet<>();
    private int items;
    private int numbers;

    private VrmlParser(Words words) {
        this.words = words;
    }

    /** The file as one group. */
    static VrmlNode parse(byte[] content, Deadline deadline) {
        return new VrmlParser(new Words(content, true, deadline)).body("Group", 0);
    }

    static Refusal tooComplex() {
        return new Refusal(
                ProblemCode.LIMIT_EXCEEDED,
                "A VRML file may have 500,000 nodes and fields, nested 200 deep, and 8,000,000 numbers."
                        + " Export the model as STL.");
    }

    private VrmlNode body(String type, int depth) {
        if (depth > DEEPEST) {
            throw tooComplex();
        }
        Map<String, VrmlNode.Numbers> fields = new HashMap<>();
        List<VrmlNode.Child> children = new ArrayList<>();
        String field = "";
        VrmlNode.Numbers kept = null;
        while (words.next() && !words.is("}")) {
            if (words.startsLikeNumber()) {
                if (kept != null) {
                    countNumber();
                    kept.add(words);
                }
            } else if (startsNode()) {
                children.add(new VrmlNode.Child(field, node(depth)));
            } else if (words.is("proto") || words.is("externproto")) {
                skipPrototype();
            } else if (!words.is("[") && !words.is("]")) {
                field = fieldName(kept != null);
                kept = KEPT.contains(field) ? new VrmlNode.Numbers() : null;
                if (kept != null) {
                    countItem();
                    fields.put(field, kept);
                }
            }
        }
        if (words.is("}") != (depth > 0)) {
            throw depth > 0 ? words.expected("the } of a " + type + " node") : words.malformed("a } closes nothing");
        }
        return new VrmlNode(prototypes.contains(type) ? PROTOTYPE : type, Map.copyOf(fields), List.copyOf(children));
    }

    private String fieldName(boolean amongNumbers) {
        if (words.is("{") || (amongNumbers && (words.is("nan") || words.is("inf")))) {
            throw words.expected(amongNumbers ? "a number" : "a node's type");
        }
        return words.word();
    }

    private void countNumber() {
        if (++numbers > MOST_NUMBERS) {
            throw tooComplex();
        }
    }

    private void countItem() {
        if (++items > MOST_NODES) {
            throw tooComplex();
        }
    }

    private boolean startsNode() {
        return words.is("def") || words.is("use") || words.isFollowedBy("{");
    }

    private VrmlNode node(int depth) {
        countItem();
        if (words.is("use")) {
            words.next();
            VrmlNode used = named.get(words.word());
            if (used == null) {
                throw words.expected("the name of an earlier DEF");
            }
            return used;
        }
        String name = null;
        if (words.is("def")) {
            words.next();
            name = words.word();
            words.next();
        }
        String type = words.word();
        if (!words.next() || !words.is("{")) {
            throw words.expected("a {");
        }
        VrmlNode node = body(type, depth + 1);
        if (name != null) {
            named.put(name, node);
        }
        return node;
    }

    private void skipPrototype() {
        boolean hasBody = words.is("proto");
        words.next();
        prototypes.add(words.word());
        countItem();
        skipBetween("[", "]");
        if (hasBody) {
            skipBetween("{", "}");
        }
    }

    private void skipBetween(String open, String close) {
        int depth = 0;
        do {
            if (!words.next()) {
                throw words.expected("a " + close);
            }
            depth += words.is(open) ? 1 : words.is(close) ? -1 : 0;
        } while (depth > 0);
    }
}
