package org.axostep.converters.read.step;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.axostep.converters.read.text.Text;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.jspecify.annotations.Nullable;

/** Reads the syntax of ISO 10303-21 from a place in a text. A line may break anywhere, even inside a number. */
final class Lexer {

    /** How deeply lists may nest, which bounds the recursion. A spline surface needs three levels. */
    private static final int MAX_NESTING = 32;

    /** The most values of one instance, which bounds the memory. */
    private static final int MAX_VALUES = 1_000_000;

    /** The most characters of a keyword or a number. */
    private static final int MAX_WORD = 1000;

    /** For each ASCII character: 1 if it belongs in a word as it is, 2 if as a capital, else 0. */
    private static final byte[] IN_WORD = new byte[128];

    static {
        "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_.-+!".chars().forEach(c -> IN_WORD[c] = 1);
        Arrays.fill(IN_WORD, 'a', 'z' + 1, (byte) 2);
    }

    /** The file in UTF-8 or a code page. Only its texts can be other than ASCII. */
    private final byte[] text;

    private int at;
    private int values;

    Lexer(byte[] text, int at) {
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
        peek();
        int start = at;
        int end = plainEnd();
        if (end >= 0) {
            at = end;
            return end == start ? "" : new String(text, start, end - start, StandardCharsets.ISO_8859_1);
        }
        StringBuilder word = new StringBuilder();
        for (char c = raw(); c < 128 && IN_WORD[c] > 0; c = raw()) {
            if (word.length() == MAX_WORD) {
                throw fault("a shorter word");
            }
            word.append(c >= 'a' ? (char) (c - 'a' + 'A') : c);
            if (++at == text.length) {
                break;
            }
        }
        return word.toString();
    }

    /** Where the word that starts here ends; -1 if it is too long, in small letters or may go on after a line break. */
    private int plainEnd() {
        byte[] bytes = text;
        int end = at;
        while (end < bytes.length && bytes[end] >= 0 && IN_WORD[bytes[end]] == 1) {
            end++;
        }
        boolean plain = end < bytes.length && end - at <= MAX_WORD && bytes[end] >= ' ' && IN_WORD[bytes[end]] == 0;
        return plain ? end : -1;
    }

    /** The number after a #. */
    long id() {
        long quick = 0;
        int end = at;
        for (; end < text.length && end < at + 9 && text[end] >= '0' && text[end] <= '9'; end++) {
            quick = 10 * quick + text[end] - '0';
        }
        if (end > at && end == plainEnd()) {
            at = end;
            return quick;
        }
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
        byte[] bytes = text;
        int next = at;
        while (next < bytes.length && bytes[next] != ';') {
            byte c = bytes[next++];
            if (c == '\'' && next < bytes.length && bytes[next] == '\'') {
                next++; // Most texts are empty.
            } else if (c == '\'' || (c == '/' && next < bytes.length && bytes[next] == '*')) {
                at = c == '/' ? next + 1 : next;
                next = end(c == '/' ? "*/" : "'");
            }
        }
        if (next == bytes.length) {
            throw truncated();
        }
        at = next + 1;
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
        if (first == '#' || first == '$' || first == '*' || first == '\'' || first == '"') {
            at++;
            return first == '#'
                    ? new Instance.Ref(id())
                    : first == '$' || first == '*' ? "$" : string(first == '"' ? "\"" : "'");
        }
        Double plain = first == '-' || (first >= '0' && first <= '9') ? plainNumber() : null;
        if (plain != null) {
            return plain;
        }
        String token = word();
        if (peek() == '(') {
            return list(depth);
        }
        return token.length() > 1 && first == '.' && token.endsWith(".") ? token : number(token);
    }

    /** A text as written, with its escapes. */
    private String string(String quote) {
        if (at + 1 < text.length && text[at] == quote.charAt(0) && text[at + 1] == ',') {
            at++;
            return "";
        }
        int start = at;
        int end;
        do {
            at = end(quote);
            end = at - 1;
        } while (take(quote.charAt(0)));
        for (int i = start; i < end; i++) {
            if (text[i] < 0) {
                return Text.decode(Arrays.copyOfRange(text, start, end));
            }
        }
        return new String(text, start, end - start, StandardCharsets.ISO_8859_1);
    }

    /** A number in the usual form, read where it stands. */
    private @Nullable Double plainNumber() {
        int end = plainEnd();
        double number = end < 0 ? Double.NaN : Reals.parse(text, at, end);
        if (Double.isNaN(number)) {
            return null;
        }
        at = end;
        return number;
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
        if (at < text.length && text[at] > ' ' && text[at] != '/') {
            return (char) text[at];
        }
        for (char c = raw(); ; c = raw()) {
            if (c <= ' ' || c >= 128) { // Outside texts, only a no-break space is not ASCII.
                at++;
            } else if (c == '/' && at + 1 < text.length && text[at + 1] == '*') {
                at += 2;
                at = end("*/");
            } else {
                return c;
            }
        }
    }

    /** The next character that is no line break. */
    private char raw() {
        for (; at < text.length; at++) {
            char c = (char) (text[at] & 0xFF);
            if (c != '\n' && c != '\r') {
                return c;
            }
        }
        throw truncated();
    }

    private int end(String mark) {
        int found = find(text, mark, at);
        if (found < 0) {
            throw truncated();
        }
        return found + mark.length();
    }

    /** The first place of an ASCII mark from a place on, or -1. */
    static int find(byte[] text, String mark, int from) {
        int last = mark.length() - 1;
        // A character that the mark lacks rules out every place that would cover it. The set is kept modulo 64.
        long characters = 0;
        for (int k = 0; k <= last; k++) {
            characters |= 1L << mark.charAt(k);
        }
        int start = from;
        while (start + last < text.length) {
            int k = last;
            while (k >= 0 && (characters >>> text[start + k] & 1) != 0) {
                k--;
            }
            if (k < 0 && standsAt(text, mark, start)) {
                return start;
            }
            start += Math.max(k, 0) + 1;
        }
        return -1;
    }

    private static boolean standsAt(byte[] text, String mark, int start) {
        for (int k = 0; k < mark.length(); k++) {
            if (text[start + k] != mark.charAt(k)) {
                return false;
            }
        }
        return true;
    }

    int line() {
        int line = 1;
        for (int i = 0; i < at; i++) {
            byte c = text[i];
            line += c == '\n' || (c == '\r' && (i + 1 == text.length || text[i + 1] != '\n')) ? 1 : 0;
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
