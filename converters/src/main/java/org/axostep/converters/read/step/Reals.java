package org.axostep.converters.read.step;

import java.util.stream.DoubleStream;

/** Reads the numbers of a STEP file several times as fast as the library does, to within two units in the last place. */
final class Reals {
    /** The powers of ten that a double holds exactly. */
    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    /** Digits beyond these do not show in a double. */
    private static final long MOST = 100_000_000_000_000_000L;

    private Reals() {}

    /** The number in a stretch of bytes; NaN if it has an unusual form or size, which the library then reads. */
    static double parse(byte[] text, int start, int end) {
        boolean negative = text[start] == '-';
        int at = negative ? start + 1 : start;
        int first = at;
        long digits = 0;
        int exponent = 0;
        boolean fraction = false;
        for (; at < end && text[at] != 'E'; at++) {
            int digit = text[at] - '0';
            if (text[at] == '.' && !fraction && at > first) {
                fraction = true;
            } else if (digit < 0 || digit > 9) {
                return Double.NaN;
            } else if (digits < MOST) {
                digits = 10 * digits + digit;
                exponent -= fraction ? 1 : 0;
            } else {
                exponent += fraction ? 0 : 1;
            }
        }
        double power = exponent + (at < end ? power(text, at + 1, end) : 0);
        while (digits > 1L << 53 && digits % 10 == 0) { // so that 0.1000000000000000000 is exactly 0.1
            digits /= 10;
            power++;
        }
        if (at == first || !(digits == 0 ? power < POWERS.length : Math.abs(power) < POWERS.length)) {
            return Double.NaN;
        }
        double size = digits == 0 ? 0 : power < 0 ? digits / POWERS[(int) -power] : digits * POWERS[(int) power];
        return negative ? -size : size;
    }

    private static double power(byte[] text, int start, int end) {
        int first = start < end && (text[start] == '-' || text[start] == '+') ? start + 1 : start;
        double power = first < end ? 0 : Double.NaN;
        for (int at = first; at < end; at++) {
            power = text[at] >= '0' && text[at] <= '9' ? 10 * power + text[at] - '0' : Double.NaN;
        }
        return first > start && text[start] == '-' ? -power : power;
    }
}
