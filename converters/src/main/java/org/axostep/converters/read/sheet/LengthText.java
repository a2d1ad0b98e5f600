package org.axostep.converters.read.sheet;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.axostep.converters.drawing.DigitGroups;
import org.axostep.schemas.Unit;
import org.jspecify.annotations.Nullable;

/** Reads the length in a dimension's text: {@code 70}, {@code 12,5 cm}, {@code 2 1/2"}, {@code 1'-6"}, {@code 40±0.1}. */
public final class LengthText {

    /** In characters. A longer text is no length. */
    private static final int LONGEST = 80;

    private static final Pattern LENGTH = Pattern.compile(
            "[(\\[]?\\s*(?:\\d+\\s*[x×]\\s+|[a-z]\\s*=\\s*)?"
                    + "(?:(?<feet>\\d+)\\s*['′](?!')[\\s-]*)?"
                    + "(?<whole>\\d+(?:[.,]\\d*)?(?![\\d/])|[.,]\\d+)?[\\s-]?(?:(?<over>\\d+)/(?<under>[1-9]\\d*))?\\s*"
                    + "(?<unit>mm|cm|m|inches|inch|in|ft|\"|''|″|”)?\\.?\\s*"
                    + "(?:[±+-].*|\\[.*|(?:typ|ref|nom)\\.?|[d-hjkmnp]s?\\d{1,2})?\\s*[)\\]]?",
            Pattern.CASE_INSENSITIVE);

    private LengthText() {}

    /** The millimetres that a text states, with bare numbers in a unit of so many millimetres; 0 if it is no length. */
    public static double millimetres(String text, double unit) {
        Matcher m =
                LENGTH.matcher(DigitGroups.removed(text).replace('\u00A0', ' ').strip());
        if (text.length() > LONGEST || !m.matches()) {
            return 0;
        }
        double value = number(m.group("whole"));
        if (m.group("over") != null) {
            value += number(m.group("over")) / number(m.group("under"));
        }
        if (m.group("feet") != null) {
            return number(m.group("feet")) * Unit.FOOT.millimetres() + value * Unit.INCH.millimetres();
        }
        return value
                * switch (Objects.requireNonNullElse(m.group("unit"), "").toLowerCase(Locale.ROOT)) {
                    case "" -> unit;
                    case "mm" -> Unit.MM.millimetres();
                    case "cm" -> Unit.CM.millimetres();
                    case "m" -> Unit.M.millimetres();
                    case "ft" -> Unit.FOOT.millimetres();
                    default -> Unit.INCH.millimetres();
                };
    }

    private static double number(@Nullable String digits) {
        return digits == null ? 0 : Double.parseDouble(digits.replace(',', '.'));
    }
}
