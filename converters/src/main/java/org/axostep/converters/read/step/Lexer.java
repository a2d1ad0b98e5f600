package org.axostep.converters.read.step;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** Reads the syntax of ISO 10303-21 from a place in a text. A line may break anywhere, even inside a number. */
final class Lexer {
    private static final int MAX_NESTING = 32;
    private static final int MAX_VALUES = 1_000_000;
    private static final int MAX_WORD = 1000;

    private final String text;
    private final StringBuilder word = new StringBuilder();
    private int at;
    private int values;

    Lexer(String text, int at) {
        this.text = text;
        this.at = at;
    }

    int position() {
        return at;
    }

    /** Steps over the next mark if it is this one. */
    boolean take(char mark) {
        if (peek() != mark) {
            return false;
        }
        at++;
        return true;
    }

    void expect(char mark) {
        if (!take(mark)) {
            throw fault("'" + mark + "'");
        }
    }

    /** The next keyword, number or enumeration, in capitals; empty if a mark comes first. */
    String word() {
        word.setLength(0);
        for (char c = peek(); isWordPart(c); c = raw()) {
            if (word.length() == MAX_WORD) {
                throw fault("a shorter word");
            }
            word.append(c >= 'a' ? (char) (c - 'a' + 'A') : c);
            at++;
            if (at == text.length()) {
                break;
            }
        }
        return word.toString();
    }

    /** The number after a #. */
    long id() {
        try {
            long id = Long.parseLong(word());
            if (id >= 0 && id <= StepFile.MAX_ID) {
                return id;
            }
        } catch (NumberFormatException notANumber) {
            // reported below
        }
        throw fault("an instance number");
    }

    /** Steps over the next semicolon that is in no text or comment. */
    void skipStatement() {
        for (char c = peek(); c != ';'; c = peek()) {
            at++;
            if (c == '\'') {
                at = end("'");
            }
        }
        at++;
    }

    /** What stands after an instance's equals sign: each of its types with the attributes. */
    Map<String, List<Object>> parts() {
        values = 0;
        if (!take('(')) {
            return Map.of(word(), list(0));
        }
        Map<String, List<Object>> parts = new LinkedHashMap<>();
        do {
            count(0);
            parts.put(word(), list(0));
        } while (!take(')'));
        return parts;
    }

    private List<Object> list(int depth) {
        expect('(');
        List<Object> items = new ArrayList<>();
        if (!take(')')) {
            do {
                items.add(value(depth + 1));
            } while (take(','));
            expect(')');
        }
        return items;
    }

    private Object value(int depth) {
        count(depth);
        char first = peek();
        if (take('#')) {
            return new Instance.Ref(id());
        }
        if (take('$') || take('*')) {
            return "$";
        }
        if (take('\'') || take('"')) {
            return string(String.valueOf(first));
        }
        String token = word();
        if (peek() == '(') {
            return list(depth);
        }
        return token.length() > 1 && first == '.' && token.endsWith(".") ? token : number(token);
    }

    /** A text as written, with its escapes. */
    private String string(String quote) {
        int start = at;
        do {
            at = end(quote);
        } while (take(quote.charAt(0)));
        return text.substring(start, text.lastIndexOf(quote, at - 1));
    }

    private Double number(String token) {
        try {
            double number = Double.parseDouble(token);
            if (Double.isFinite(number) && token.charAt(token.length() - 1) <= '9') {
                return number;
            }
        } catch (NumberFormatException notANumber) {
            // reported below
        }
        throw fault("a value");
    }

    private void count(int depth) {
        if (depth > MAX_NESTING || ++values > MAX_VALUES) {
            throw new Refusal(
                    ProblemCode.LIMIT_EXCEEDED,
                    "The instance on line " + line() + " has over " + MAX_VALUES + " values or lists nested over "
                            + MAX_NESTING + " deep. Simplify the model.");
        }
    }

    /** The next character that is no space and in no comment. */
    private char peek() {
        for (char c = raw(); ; c = raw()) {
            if (c <= ' ' || c == '\u00A0') {
                at++;
            } else if (c == '/' && text.startsWith("*", at + 1)) {
                at += 2;
                at = end("*/");
            } else {
                return c;
            }
        }
    }

    /** The next character that is no line break. */
    private char raw() {
        for (; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c != '\n' && c != '\r') {
                return c;
            }
        }
        throw truncated();
    }

    private int end(String mark) {
        int found = text.indexOf(mark, at);
        if (found < 0) {
            throw truncated();
        }
        return found + mark.length();
    }

    private static boolean isWordPart(char c) {
        return (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || "_.-+!".indexOf(c) >= 0;
    }

    int line() {
        int line = 1;
        for (int i = 0; i < at; i++) {
            char c = text.charAt(i);
            line += c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1)) ? 1 : 0;
        }
        return line;
    }

    private Refusal truncated() {
        return new Refusal(
                ProblemCode.TRUNCATED_FILE,
                "The STEP file ends before END-ISO-10303-21, in what starts on line " + line()
                        + ". Copy or export it again.");
    }

    private Refusal fault(String expected) {
        return new Refusal(
                ProblemCode.MALFORMED_FILE,
                "Line " + line() + " of the STEP file has something else where " + expected
                        + " belongs. Export it again.");
    }
}
