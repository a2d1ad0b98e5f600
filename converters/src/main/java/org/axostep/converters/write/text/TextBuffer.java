package org.axostep.converters.write.text;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.axostep.schemas.Blob;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** A growing text file. Its numbers have no exponent, and are the same in every locale and Java version. */
public final class TextBuffer {
    /** A double holds 15 decimal digits for certain; printing more shows only rounding noise. */
    private static final int DIGITS = 15;

    /** Text is kept in pieces of up to this many bytes, so that a large file never needs room to double. */
    private static final int PIECE = 1 << 14;

    /** So many full pieces still fit into one array. */
    private static final int MAX_PIECES = Integer.MAX_VALUE / PIECE - 1;

    private static final long[] POWERS = new long[DIGITS + 1];

    static {
        POWERS[0] = 1;
        for (int i = 1; i <= DIGITS; i++) {
            POWERS[i] = POWERS[i - 1] * 10;
        }
    }

    private final List<byte[]> full = new ArrayList<>();
    private final byte[] piece = new byte[PIECE];
    private int used;

    /** Adds an ASCII character. */
    public TextBuffer add(char ascii) {
        reserve(1);
        piece[used++] = (byte) ascii;
        return this;
    }

    /** Adds text in UTF-8. */
    public TextBuffer add(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        for (int done = 0; done < bytes.length; done += PIECE) {
            int count = Math.min(bytes.length - done, PIECE);
            reserve(count);
            System.arraycopy(bytes, done, piece, used, count);
            used += count;
        }
        return this;
    }

    public TextBuffer integer(int value) {
        if (value < 0) {
            add('-');
        }
        digits(Math.abs((long) value), 1);
        return this;
    }

    /** Adds a number with no point if it is whole. */
    public TextBuffer number(double value) {
        return decimal(value, DIGITS, false);
    }

    /** Adds a number rounded to so many decimals. */
    public TextBuffer number(double value, int decimals) {
        return decimal(value, decimals, false);
    }

    /** Adds a number that always has a point, as {@code 2.} or {@code 0.5}. */
    public TextBuffer real(double value) {
        return decimal(value, DIGITS, true);
    }

    /** The text so far. The buffer cannot be used afterwards. */
    public Blob finish() {
        flush();
        Blob all = Blob.join(full);
        full.clear();
        return all;
    }

    private TextBuffer decimal(double value, int mostDecimals, boolean point) {
        double size = Math.abs(value);
        if (!(size < POWERS[DIGITS])) {
            return add(new BigDecimal(value).toBigInteger().toString()).add(point ? "." : "");
        }
        int whole = 1;
        while (size >= POWERS[whole]) {
            whole++;
        }
        int decimals = Math.min(mostDecimals, DIGITS - whole);
        long scaled = Math.round(size * POWERS[decimals]);
        if (value < 0 && scaled != 0) {
            add('-');
        }
        long units = scaled / POWERS[decimals];
        long fraction = scaled - units * POWERS[decimals];
        digits(units, 1);
        if (point || fraction != 0) {
            add('.');
        }
        if (fraction != 0) {
            for (; fraction % 10 == 0; decimals--) {
                fraction /= 10;
            }
            digits(fraction, decimals);
        }
        return this;
    }

    /** Adds a number of up to {@link #DIGITS} + 1 digits, with zeros before it to fill a width. */
    private void digits(long value, int width) {
        int count = width;
        while (count <= DIGITS && value >= POWERS[count]) {
            count++;
        }
        reserve(count);
        long rest = value;
        for (int at = used + count - 1; at >= used; at--) {
            long tens = rest / 10;
            piece[at] = (byte) ('0' + rest - 10 * tens);
            rest = tens;
        }
        used += count;
    }

    private void reserve(int count) {
        if (count > PIECE - used) {
            flush();
        }
    }

    private void flush() {
        if (full.size() == MAX_PIECES) {
            throw new Refusal(
                    ProblemCode.LIMIT_EXCEEDED, "An output file would pass 2 GB. Split or simplify the model.");
        }
        full.add(Arrays.copyOf(piece, used));
        used = 0;
    }
}
