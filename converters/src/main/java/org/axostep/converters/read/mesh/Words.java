package org.axostep.converters.read.mesh;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.axostep.converters.read.text.Text;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/**
 * Steps through the words of a text file, skipping comments from # to the end of the line. Everything that matters
 * in a mesh is ASCII, so it works on the bytes: a large file is not copied.
 */
final class Words {
    /** Every power of ten that a double holds exactly. */
    private static final double[] TENS = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };
    /** Up to this many figures a whole number is exact in a double. */
    private static final int EXACT_FIGURES = 15;

    /** How many bytes of an unexpected word a rejection quotes. */
    private static final int LONGEST_SHOWN = 40;

    private final byte[] text;
    /** In VRML a comma is a blank, a bracket is a word, and so is a quoted string. */
    private final boolean vrml;

    private final Deadline deadline;
    private int count;
    private int start;
    private int end;

    Words(byte[] content, boolean vrml, Deadline deadline) {
        this.deadline = deadline;
        this.vrml = vrml;
        text = Text.narrow(content);
    }

    /** Moves to the next word, and says whether there is one. */
    boolean next() {
        return advance(true);
    }

    /** As {@link #next}, but stays within the line. A backslash at its end continues a line. */
    boolean nextInLine() {
        return advance(false);
    }

    void skipLine() {
        while (advance(false)) {
            start = end;
        }
    }

    private boolean advance(boolean acrossLines) {
        deadline.checkAtTimes(++count);
        for (start = end; start < text.length; start++) {
            byte c = text[start];
            if (isLineEnd(start) && !acrossLines) {
                break;
            } else if (c == '#') {
                while (start + 1 < text.length && !isLineEnd(start + 1)) {
                    start++;
                }
            } else if (isContinuation(start)) {
                start += start + 2 < text.length && text[start + 1] == '\r' && text[start + 2] == '\n' ? 2 : 1;
            } else if (!isBlank(start)) {
                end = endOfWord();
                return true;
            }
        }
        end = start;
        return false;
    }

    private int endOfWord() {
        int at = start + 1;
        if (vrml && text[start] == '"') {
            while (at < text.length && text[at] != '"') {
                at += text[at] == '\\' ? 2 : 1;
            }
            return Math.min(at + 1, text.length);
        }
        if (!isBracket(text[start])) {
            while (at < text.length && !endsWord(at) && !isContinuation(at)) {
                at++;
            }
        }
        return at;
    }

    private boolean endsWord(int at) {
        byte c = text[at];
        return isBlank(at) || c == '#' || isBracket(c) || (vrml && c == '"');
    }

    private boolean isBlank(int at) {
        byte c = text[at];
        return c >= 0 ? c <= ' ' || (vrml && c == ',') : isNoBreakSpace(at);
    }

    /** Text pasted from a web page has these: the bytes C2 A0 in UTF-8, or A0 alone in a code page. */
    private boolean isNoBreakSpace(int at) {
        if (text[at] == (byte) 0xC2) {
            return at + 1 < text.length && text[at + 1] == (byte) 0xA0;
        }
        return text[at] == (byte) 0xA0
                && (at == 0 || text[at - 1] >= 0 || text[at - 1] == (byte) 0xC2 || text[at - 1] == text[at]);
    }

    private boolean isBracket(byte c) {
        return vrml && (c == '{' || c == '}' || c == '[' || c == ']');
    }

    private boolean isLineEnd(int at) {
        return text[at] == '\n' || text[at] == '\r';
    }

    private boolean isContinuation(int at) {
        return text[at] == '\\' && at + 1 < text.length && isLineEnd(at + 1);
    }

    /** Whether the word is this one, given in lower case, in any case. */
    boolean is(String word) {
        if (end - start != word.length()) {
            return false;
        }
        for (int i = 0; i < word.length(); i++) {
            int c = text[start + i];
            if ((c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c) != word.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the word after this one is the given one. */
    boolean isFollowedBy(String word) {
        int oldStart = start;
        int oldEnd = end;
        boolean follows = next() && is(word);
        start = oldStart;
        end = oldEnd;
        return follows;
    }

    String word() {
        return new String(text, start, end - start, StandardCharsets.ISO_8859_1);
    }

    /** Gives back the end of the word, after its first characters, to be read as the next word. */
    void keepOnly(int length) {
        end = start + length;
    }

    boolean startsLikeNumber() {
        return start < end && (isDigit(start) || text[start] == '-' || text[start] == '+' || text[start] == '.');
    }

    private boolean isDigit(int at) {
        return at < end && text[at] >= '0' && text[at] <= '9';
    }

    /** The word as a whole number, up to a slash if it has one. */
    int integer(String what) {
        int first = start < end && (text[start] == '-' || text[start] == '+') ? start + 1 : start;
        int at = first;
        long value = 0;
        for (; isDigit(at); at++) {
            value = Math.min(10 * value + text[at] - '0', Integer.MAX_VALUE);
        }
        if (at == first || (at < end && text[at] != '/')) {
            throw expected(what);
        }
        return (int) (text[start] == '-' ? -value : value);
    }

    /** The word as a number, whose digits are recorded. A program in some locales writes a comma for the point. */
    double number(Digits digits) {
        int at = start < end && (text[start] == '-' || text[start] == '+') ? start + 1 : start;
        long whole = 0;
        int seen = 0;
        int figures = 0;
        int beforePoint = -1;
        for (; at < end; at++) {
            if (isDigit(at)) {
                seen++;
                figures += figures > 0 || text[at] != '0' ? 1 : 0;
                whole = 10 * whole + text[at] - '0';
            } else if ((text[at] == '.' || text[at] == ',') && beforePoint < 0) {
                beforePoint = seen;
            } else {
                break;
            }
        }
        if (seen == 0) {
            throw expected("a number");
        }
        int power = exponent(at) - (beforePoint < 0 ? 0 : seen - beforePoint);
        double value;
        if (figures <= EXACT_FIGURES && power <= 0 && -power < TENS.length) {
            value = (text[start] == '-' ? -whole : whole) / TENS[-power];
        } else {
            value = Double.parseDouble(word().replace(',', '.'));
        }
        digits.add(value, power <= 0 && -power < TENS.length ? 1 / TENS[-power] : Math.pow(10, power), figures);
        return value;
    }

    private int exponent(int from) {
        if (from == end) {
            return 0;
        }
        int first = from + 1 < end && (text[from + 1] == '-' || text[from + 1] == '+') ? from + 2 : from + 1;
        int at = first;
        int value = 0;
        for (; isDigit(at); at++) {
            value = Math.min(10 * value + text[at] - '0', 9999);
        }
        if ((text[from] != 'e' && text[from] != 'E') || at == first || at < end) {
            throw expected("a number");
        }
        return text[from + 1] == '-' ? -value : value;
    }

    /** Moves to the next word of the line, and reads it as a number. */
    double numberInLine(Digits digits) {
        nextInLine();
        return number(digits);
    }

    /** The refusal of a file that has the present word, or none, where something else belongs. */
    Refusal expected(String what) {
        String found = Text.decode(Arrays.copyOfRange(text, start, Math.min(end, start + LONGEST_SHOWN)));
        if (end == text.length || (start == end && isRestBlank())) {
            return new Refusal(
                    ProblemCode.TRUNCATED_FILE,
                    "The file ends in line " + line() + ", where " + what + " belongs. Copy or export it again.");
        }
        return malformed(what + " belongs where " + (start == end ? "the line ends" : "it has '" + found + "'"));
    }

    private boolean isRestBlank() {
        int at = end;
        while (at < text.length && isBlank(at)) {
            at++;
        }
        return at == text.length;
    }

    Refusal malformed(String fault) {
        return new Refusal(
                ProblemCode.MALFORMED_FILE,
                "Line " + line() + ": " + fault + ". Correct it or export the model again.");
    }

    int line() {
        int line = 1;
        for (int at = 0; at < start; at++) {
            line += text[at] == '\n' || (text[at] == '\r' && (at + 1 == text.length || text[at + 1] != '\n')) ? 1 : 0;
        }
        return line;
    }
}
