package org.axostep.converters.read.svg;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.converters.support.Deadline;

/** A file's style sheets: selectors by type, class, id and attribute, with descendant and child combinators. */
final class Css {
    private static final Set<String> PROPERTIES = Set.of(
            "stroke",
            "stroke-width",
            "text-anchor",
            "stroke-opacity",
            "stroke-dasharray",
            "fill",
            "fill-opacity",
            "opacity",
            "display",
            "visibility",
            "font-size",
            "transform",
            "transform-origin",
            "transform-box");
    private static final Pattern PART = Pattern.compile(
            "\\s*+(>)\\s*+|(\\s++)|([.#]?+[\\w\\P{ASCII}-]++|\\*)|\\[([\\w:|-]++)(?:=[\"']?+([^\\]\"']*+)[\"']?+)?+]");

    /** In characters. A longer selector is passed over, which bounds the time of matching. */
    private static final int LONGEST_SELECTOR = 500;
    /** The rank of a declaration in a style attribute, above the specificity of any selector. */
    private static final int INLINE = 1 << 28;

    /** The rank that !important adds, which is above all others. */
    private static final int IMPORTANT = 1 << 29;

    /** Tests on one element, and whether the next step of the selector must be its child. */
    private record Step(List<Predicate<Element>> tests, boolean parentOfNext) {
        boolean matches(Element element) {
            return tests.stream().allMatch(test -> test.test(element));
        }
    }

    private record Rule(List<Step> steps, int specificity, int order, Map<String, String> declarations) {}

    /** Rules by the last name in their selector, so that an element meets only those that may match. */
    private final Map<String, List<Rule>> rules = new HashMap<>();

    private int count;

    Css(String sheet) {
        String text = withoutComments(sheet);
        int start = 0;
        int open = 0;
        int depth = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == ';' && depth == 0) {
                start = i + 1;
            } else if (c == '{' && depth++ == 0) {
                open = i;
            } else if (c == '}' && depth > 0 && --depth == 0) {
                Map<String, String> declarations = declarations(text.substring(open + 1, i));
                for (String selector : text.substring(start, open).split(",", 1000)) {
                    add(selector.strip(), declarations);
                }
                start = i + 1;
            }
        }
    }

    private static String withoutComments(String text) {
        StringBuilder kept = new StringBuilder();
        int from = 0;
        for (int open = text.indexOf("/*"); open >= 0; open = text.indexOf("/*", from)) {
            kept.append(text, from, open);
            int close = text.indexOf("*/", open + 2);
            from = close < 0 ? text.length() : close + 2;
        }
        return kept.append(text, from, text.length()).toString();
    }

    private static Map<String, String> declarations(String text) {
        Map<String, String> found = new HashMap<>();
        for (String declaration : text.split(";", 1000)) {
            int colon = declaration.indexOf(':');
            String name = declaration.substring(0, Math.max(0, colon)).strip().toLowerCase(Locale.ROOT);
            if (PROPERTIES.contains(name)) {
                found.put(name, declaration.substring(colon + 1).strip());
            }
        }
        return found;
    }

    /** Adds a rule. At-rules and selectors with other syntax, such as :hover, never match. */
    private void add(String selector, Map<String, String> declarations) {
        if (selector.isEmpty() || selector.length() > LONGEST_SELECTOR || declarations.isEmpty()) {
            return;
        }
        List<Step> steps = new ArrayList<>();
        List<Predicate<Element>> tests = new ArrayList<>();
        String key = "*";
        int specificity = 0;
        Matcher part = PART.matcher(selector);
        for (int at = 0; at < selector.length(); at = part.end()) {
            if (!part.region(at, selector.length()).lookingAt()) {
                return;
            }
            String name = part.group(3);
            String attribute = part.group(4);
            String value = part.group(5);
            if (name != null) {
                key = name;
                tests.add(element -> names(element).contains(name));
                specificity +=
                        name.startsWith("#") ? 1 << 18 : name.startsWith(".") ? 1 << 9 : name.equals("*") ? 0 : 1;
            } else if (attribute != null) {
                tests.add(element -> value == null
                        ? !element.get(attribute).isEmpty()
                        : element.get(attribute).equals(value));
                specificity += 1 << 9;
            } else {
                steps.add(new Step(tests, part.group(1) != null));
                tests = new ArrayList<>();
                key = "*";
            }
        }
        steps.add(new Step(tests, false));
        Limit.NAMES.check(++count);
        rules.computeIfAbsent(key, k -> new ArrayList<>()).add(new Rule(steps, specificity, count, declarations));
    }

    /** The simple selectors that match an element. */
    private static List<String> names(Element element) {
        List<String> names = new ArrayList<>(List.of("*", element.name, "#" + element.get("id")));
        for (String name : element.get("class").split(" ", 100)) {
            names.add("." + name);
        }
        return names;
    }

    private static boolean matches(List<Step> steps, int last, Element element, Deadline deadline) {
        deadline.check();
        if (!steps.get(last).matches(element)) {
            return false;
        }
        for (Element above = element.parent; last > 0 && above != null; above = above.parent) {
            if (matches(steps, last - 1, above, deadline)) {
                return true;
            }
            if (steps.get(last - 1).parentOfNext()) {
                return false;
            }
        }
        return last == 0;
    }

    /** The properties set on an element by its attributes, the rules and its style, in lower case. */
    Map<String, String> properties(Element element, Deadline deadline) {
        List<Rule> matched = new ArrayList<>();
        for (String name : rules.isEmpty() ? List.<String>of() : names(element)) {
            for (Rule rule : rules.getOrDefault(name, List.of())) {
                if (matches(rule.steps(), rule.steps().size() - 1, element, deadline)) {
                    matched.add(rule);
                }
            }
        }
        matched.sort(Comparator.comparingInt(Rule::order));
        matched.add(new Rule(List.of(), INLINE, 0, declarations(withoutComments(element.get("style")))));
        Map<String, String> properties = new HashMap<>();
        for (String name : PROPERTIES) {
            String value = element.get(name);
            int best = 0;
            for (Rule rule : matched) {
                String declared = rule.declarations().get(name);
                if (declared != null) {
                    int mark = declared.indexOf('!');
                    int rank = rule.specificity() + (mark < 0 ? 0 : IMPORTANT);
                    if (rank >= best) {
                        best = rank;
                        value = mark < 0
                                ? declared
                                : declared.substring(0, mark).strip();
                    }
                }
            }
            if (!value.isEmpty() && !value.equals("inherit")) {
                properties.put(name, value.toLowerCase(Locale.ROOT));
            }
        }
        return properties;
    }
}
