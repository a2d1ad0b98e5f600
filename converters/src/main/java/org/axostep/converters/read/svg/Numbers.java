package org.axostep.converters.read.svg;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** Scans the numbers of an attribute in double precision. SVG needs no separator where a sign or point shows the break. */
final class Numbers {

    /** CSS has 96 pixels to an inch. */
    static final double PIXEL_MM = 25.4 / 96;

    private final String text;
    private int at;

    Numbers(String text) {
        this.text = text;
    }

    /** A length in pixels, where 100% is a whole; the fallback if the text is no number. */
    static double length(String text, double whole, double fallback) {
        Numbers numbers = new Numbers(text);
        return numbers.hasNumber() ? numbers.number() * perUnit(numbers.word(), whole) : fallback;
    }

    /** The pixels or degrees in a unit. */
    private static double perUnit(String unit, double whole) {
        return switch (unit) {
            case "%" -> whole / 100;
            case "mm" -> 1 / PIXEL_MM;
            case "cm" -> 10 / PIXEL_MM;
            case "in" -> 96;
            case "pt" -> 96.0 / 72;
            case "pc", "em" -> 16;
            case "rad" -> 180 / Math.PI;
            case "grad" -> 0.9;
            case "turn" -> 360;
            default -> 1;
        };
    }

    /** The numbers up to the first thing that is none: lengths in pixels, angles in degrees, per cent as written. */
    List<Double> list() {
        List<Double> list = new ArrayList<>();
        while (hasNumber()) {
            Limit.VALUES.add(list, number() * perUnit(word(), 100));
        }
        return list;
    }

    /** The next character after separators; 0 at the end. */
    char peek() {
        while (at < text.length() && (text.charAt(at) <= ' ' || text.charAt(at) == ',')) {
            at++;
        }
        return charAt(at);
    }

    char take() {
        char c = peek();
        at = Math.min(at + 1, text.length());
        return c;
    }

    /** The letters that follow at once: a unit or a function's name. */
    String word() {
        int start = at;
        while (Character.isLetter(charAt(at)) || charAt(at) == '%') {
            at++;
        }
        return text.substring(start, at).toLowerCase(Locale.ROOT);
    }

    boolean hasNumber() {
        int i = isSign(peek()) ? at + 1 : at;
        return isDigit(charAt(i) == '.' ? i + 1 : i);
    }

    double number() {
        if (!hasNumber()) {
            throw malformed();
        }
        int start = at;
        at = digits(isSign(charAt(at)) ? at + 1 : at);
        at = charAt(at) == '.' ? digits(at + 1) : at;
        int exponent = isSign(charAt(at + 1)) ? at + 2 : at + 1;
        at = (charAt(at) == 'e' || charAt(at) == 'E') && isDigit(exponent) ? digits(exponent) : at;
        double value = Double.parseDouble(text.substring(start, at));
        if (Double.isInfinite(value)) {
            throw malformed();
        }
        return value;
    }

    Refusal malformed() {
        return new Refusal(
                ProblemCode.MALFORMED_FILE,
                "The SVG file has a value that cannot be read, near \""
                        + text.substring(Math.max(0, at - 20), Math.min(text.length(), at + 20))
                        + "\". Export it again.");
    }

    private int digits(int from) {
        int i = from;
        while (isDigit(i)) {
            i++;
        }
        return i;
    }

    private boolean isDigit(int i) {
        return charAt(i) >= '0' && charAt(i) <= '9';
    }

    private static boolean isSign(char c) {
        return c == '-' || c == '+';
    }

    private char charAt(int i) {
        return i < text.length() ? text.charAt(i) : '\0';
    }
}
