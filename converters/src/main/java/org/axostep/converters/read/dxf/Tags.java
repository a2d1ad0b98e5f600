package org.axostep.converters.read.dxf;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.axostep.converters.read.text.Text;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** The bytes of a text or binary DXF file as tags: a group code and a value, which is parsed only when asked for. */
final class Tags {
    private static final byte[] SENTINEL = "AutoCAD Binary DXF\r\n\u001a\0".getBytes(StandardCharsets.US_ASCII);

    /** The group code of a comment. */
    private static final int COMMENT = 999;

    /** How many bytes are searched for the end of a line. DXF allows a text about half as many. */
    private static final int LONGEST_STRING = 4096;

    /** No coordinate is this large, and below it products of coordinates stay finite. */
    private static final double LARGEST_NUMBER = 1e30;

    /** In a binary file, stands for the size of a text, which ends in a zero byte. */
    private static final int STRING = 0;

    /** Stands for the size of binary data, which starts with its length. */
    private static final int CHUNK = -1;

    private final byte[] bytes;
    private final boolean binary;
    private final boolean wideCodes;
    private final byte lineEnd;
    private Charset codePage = Charset.forName("windows-1252");
    private final Deadline deadline;
    private int count;
    private int position;
    private int code;
    private int start;
    private int end;

    Tags(byte[] content, Deadline deadline) {
        this.deadline = deadline;
        binary = content.length > SENTINEL.length + 1
                && Arrays.equals(content, 0, SENTINEL.length, SENTINEL, 0, SENTINEL.length);
        bytes = binary ? content : Text.narrow(content);
        // The first tag is 0 SECTION; up to R12 its code takes one byte.
        wideCodes = binary && bytes[SENTINEL.length + 1] != 'S';
        position = binary ? SENTINEL.length : 0;
        lineEnd = (byte) (endsLinesWithReturn(bytes) ? '\r' : '\n');
    }

    private static boolean endsLinesWithReturn(byte[] bytes) {
        return new String(bytes, 0, Math.min(bytes.length, LONGEST_STRING), StandardCharsets.ISO_8859_1).indexOf('\n')
                < 0;
    }

    void codePage(Charset charset) {
        codePage = charset;
    }

    int position() {
        return position;
    }

    void seek(int place) {
        position = place;
    }

    int code() {
        return code;
    }

    int start() {
        return start;
    }

    int end() {
        return end;
    }

    /** Moves to the next tag, if the file has another whole one. */
    boolean next() {
        boolean found;
        do {
            deadline.checkAtTimes(++count);
            found = binary ? nextBinary() : nextText();
        } while (found && code == COMMENT);
        return found;
    }

    private boolean nextText() {
        do {
            if (!nextLine()) {
                return false;
            }
        } while (start == end);
        int sign = bytes[start] == '-' ? 1 : 0;
        code = 0;
        for (int i = start + sign; i < end; i++) {
            if (bytes[i] < '0' || bytes[i] > '9' || end - start > 5) {
                throw malformed(start, "a group code was expected");
            }
            code = code * 10 + bytes[i] - '0';
        }
        code = sign == 1 ? -code : code;
        return nextLine();
    }

    private boolean nextLine() {
        if (position >= bytes.length) {
            return false;
        }
        start = position;
        end = start;
        while (end < bytes.length && bytes[end] != lineEnd) {
            end++;
        }
        position = end + 1;
        while (start < end && (bytes[start] & 0xFF) <= ' ') {
            start++;
        }
        while (end > start && (bytes[end - 1] & 0xFF) <= ' ') {
            end--;
        }
        return true;
    }

    private boolean nextBinary() {
        if (position + 3 > bytes.length) {
            return false;
        }
        if (wideCodes || bytes[position] == -1) {
            position += wideCodes ? 0 : 1;
            code = (int) whole(position, 2);
            position += 2;
        } else {
            code = bytes[position++] & 0xFF;
        }
        int size = size(code);
        start = position;
        end = start + size;
        if (size == STRING) {
            while (end < bytes.length && bytes[end] != 0) {
                end++;
            }
        } else if (size == CHUNK) {
            end = start + 1 + (start < bytes.length ? bytes[start] & 0xFF : 0);
        }
        position = size == STRING ? end + 1 : end;
        return position <= bytes.length;
    }

    /** The bytes that a group code's value takes in a binary file. */
    private static int size(int code) {
        if (isReal(code) || within(code, 160, 169)) {
            return 8;
        }
        if (within(code, 90, 99) || within(code, 420, 429) || within(code, 440, 459) || code == 1071) {
            return 4;
        }
        if (within(code, 60, 79)
                || within(code, 170, 179)
                || within(code, 270, 289)
                || within(code, 370, 389)
                || within(code, 400, 409)
                || within(code, 1060, 1070)) {
            return 2;
        }
        return within(code, 290, 299) ? 1 : within(code, 310, 319) || code == 1004 ? CHUNK : STRING;
    }

    private static boolean isReal(int code) {
        return within(code, 10, 59)
                || within(code, 110, 149)
                || within(code, 210, 239)
                || within(code, 460, 469)
                || within(code, 1010, 1059);
    }

    private static boolean within(int code, int low, int high) {
        return code >= low && code <= high;
    }

    /** A signed little-endian integer. */
    private long whole(int at, int size) {
        long value = bytes[at + size - 1];
        for (int i = size - 2; i >= 0; i--) {
            value = value << 8 | (bytes[at + i] & 0xFF);
        }
        return value;
    }

    /** Whether the current value is this upper-case word, in any case. */
    boolean is(String word) {
        if (end - start != word.length()) {
            return false;
        }
        for (int i = start; i < end; i++) {
            if (Character.toUpperCase((char) bytes[i]) != word.charAt(i - start)) {
                return false;
            }
        }
        return true;
    }

    String string(int from, int to) {
        int length = Math.min(to - from, LONGEST_STRING);
        for (int i = from; i < from + length; i++) {
            if (bytes[i] < 0 || bytes[i] == '\\') {
                return DxfText.unescape(Text.decode(Arrays.copyOfRange(bytes, from, from + length), codePage));
            }
        }
        return new String(bytes, from, length, StandardCharsets.ISO_8859_1);
    }

    double number(int group, int from, int to) {
        double value;
        if (binary) {
            long bits = whole(from, to - from);
            value = isReal(group) ? Double.longBitsToDouble(bits) : (double) bits;
        } else {
            try {
                // Programs that write in their locale put a comma for the point; DXF has no thousands separator.
                value = Double.parseDouble(string(from, to).replace(',', '.'));
            } catch (NumberFormatException notANumber) {
                value = Double.NaN;
            }
        }
        if (!(Math.abs(value) < LARGEST_NUMBER)) {
            throw malformed(from, "group " + group + " does not hold a usable number");
        }
        return value;
    }

    Refusal malformed(int at, String what) {
        int line = 1;
        for (int i = 0; i < at; i++) {
            line += bytes[i] == lineEnd ? 1 : 0;
        }
        return new Refusal(
                ProblemCode.MALFORMED_FILE,
                "The file is not valid DXF at " + (binary ? "byte " + at : "line " + line) + ": " + what
                        + ". Export it again as DXF.");
    }
}
