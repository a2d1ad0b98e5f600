package org.axostep.converters.drawing;

import java.util.regex.Pattern;

/** Thousands separators in the text of a dimension. */
public final class DigitGroups {
    /** How many times the larger reading of {@code 1,200} is the smaller. */
    public static final double THOUSAND = 1000;

    private static final String FIRST = "(?<![\\d.,/])[1-9]\\d{0,2}";

    /** A space or an apostrophe is never a decimal mark; nor is a mark that is repeated, or followed by the other. */
    private static final Pattern GROUPED = Pattern.compile(
            FIRST
                    + "(?:([ '’\\u00A0\\u2009\\u202F])\\d{3}(?:\\1\\d{3})*|([.,])\\d{3}(?:(?:\\2\\d{3})+|(?=(?!\\2)[.,]\\d)))(?![\\d/])");

    /** Inches are written with three decimals, and nobody groups them by points. */
    private static final Pattern OPEN =
            Pattern.compile("[^±+]*?" + FIRST + "(?:,\\d{3}|\\.\\d{3}(?!\\s*(?:[\"″”]|in)))(?![\\d.,]).*");

    private DigitGroups() {}

    /** The text without the separators that can be nothing else: {@code 1,200.00}, {@code 1.200.000}, {@code 1 200}. */
    public static String removed(String text) {
        return GROUPED.matcher(text).replaceAll(number -> number.group().replaceAll("\\D", ""));
    }

    /** Whether the text's one mark may be a decimal mark or a separator, as in {@code 1,200}. */
    public static boolean isOpen(String text) {
        return OPEN.matcher(removed(text)).matches();
    }
}
