package org.axostep.converters.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.axostep.schemas.Callout;
import org.axostep.schemas.Unit;
import org.jspecify.annotations.Nullable;

/**
 * One size in the text of a dimension or a hole note, such as {@code 40±0.1}, {@code 4X Ø5,5 THRU}, {@code R.03} or
 * {@code M6x1 - 6H}.
 *
 * @param kind what a sign before it says; null for a bare number
 * @param number its value
 * @param step the last place of the number
 * @param unit the millimetres in its unit, if the text itself fixes that; else 0
 */
public record SizeText(Callout.@Nullable Kind kind, double number, double step, double unit) {

    /** The characters beyond which a text is a note and no size. It also bounds the time that the patterns take. */
    private static final int LONGEST = 200;

    /** In millimetres. */
    private static final double INCH = Unit.INCH.millimetres();

    private static final String NUMBER = "(?:\\d{1,9}(?:[.,]\\d{1,9})?|[.,]\\d{1,9})";

    /** Symbol fonts often put the diameter sign in the place of the letter O. */
    private static final Pattern DIAMETER_SIGNS =
            Pattern.compile("[ø⌀∅ΦφϕФф]|(?<!\\p{L})(?:O|(?i:dia\\.?))(?=\\s?[.,]?\\d)");

    private static final Pattern NO_SIZE = Pattern.compile("(?i)chamf|fase|chafl|chanfr|smusso|倒角|\\d\\s*:\\s*\\d|=");
    /** A plain hole may be named after the screw that goes through it. */
    private static final Pattern FOR_A_SCREW =
            Pattern.compile("(?iu)\\b(?:for|suit|für|pour|para)\\s+(?:an? )?M\\d|clearance|c'?bore|c'?s(?:in)?k");

    private static final Pattern THREAD = Pattern.compile("(?<![A-Za-z])M\\s?(?<metric>" + NUMBER + ")(?:\\s*[x×X]\\s*"
            + NUMBER + ")?(?:\\s*-\\s*\\d[A-Ha-h])?"
            + "|(?:(?<over>\\d{1,2})/(?<under>[1-9]\\d?)\"?|#?(?<![\\d.,])(?<gauge>\\d{1,2})|(?<inches>\\d?\\.\\d{2,4})\"?)"
            + "\\s?-\\s?\\d{1,2}\\s*UN[A-Z]*(?:\\s*-\\s*\\d[AB])?");

    /** Numbers that are no sizes: angles, counts, second units, tolerances, fits and depths. */
    private static final Pattern OTHER_NUMBERS = Pattern.compile(String.join(
            "|",
            "(?:" + NUMBER + "\\s*[x×X]\\s*)?" + NUMBER + "\\s*[°º]",
            "(?<![\\d.,ØR])\\d{1,3}\\s*[x×X](?=\\s*[ØR.,\\d]|\\s*$|\\s)",
            "^\\s*\\d{1,3}\\s*-\\s*(?=[ØR]|$)",
            "\\(\\s*[x×X]\\s*\\d+\\s*\\)|[x×X]\\s*\\d+\\s*$",
            "(?i:\\d+\\s*(?:holes|places|plcs|pl\\b|off\\b))",
            "(?<=\\d)\\s*\\[[^\\]]*\\]",
            "(?:±|\\+/-|\\+|(?<![\\d'])-|-(?=0?[.,]))\\s*" + NUMBER + "(?:\\s*/\\s*[+-]?" + NUMBER + ")?(?:\\s*mm)?",
            "(?<=[\\d\\s])(?:[D-HJKNPd-hjkmnp]|[Jj][Ss])\\d{1,2}\\b",
            "(?i:" + NUMBER + "\\s*(?:mm|\")?\\s*(?:deep|dp\\b|tief))",
            "(?i:(?:[↧▼▽⊽深]|depth|prof\\w*\\.?)\\s*" + NUMBER + ")"));

    private static final Pattern SIZE = Pattern.compile("(?:(?<sign>Ø|(?<![A-Za-z])S?R)\\s*|(?<![A-Za-z\\d.,/]))"
            + "(?:(?:(?<whole>\\d{1,4})[\\s-])?(?<over>\\d{1,2})/(?<under>2|4|8|16|32|64)(?!\\d)|(?<number>" + NUMBER
            + "))"
            + "\\s*(?<unit>mm|MM|cm|in\\b|IN\\b|\"|''|″|”)?(?<after>\\s*(?i:dia)\\b)?");

    /** The sizes in one row of text: its threads, then the others in the order written. */
    public static List<SizeText> in(String text) {
        List<SizeText> sizes = new ArrayList<>();
        if (text.length() > LONGEST) {
            return sizes;
        }
        String rest = DIAMETER_SIGNS
                .matcher(text.replace('\u00A0', ' ').replace('−', '-'))
                .replaceAll("Ø");
        Matcher thread = THREAD.matcher(rest);
        while (!FOR_A_SCREW.matcher(rest).find() && thread.find()) {
            sizes.add(thread(thread));
        }
        if (!NO_SIZE.matcher(rest).find()) {
            Matcher size =
                    SIZE.matcher(OTHER_NUMBERS.matcher(thread.replaceAll(" ")).replaceAll(" "));
            while (size.find()) {
                sizes.add(size(size));
            }
        }
        sizes.removeIf(size -> !(size.number > 0));
        return sizes;
    }

    /** The millimetres that it states, on a sheet whose bare numbers are in a unit of so many millimetres. */
    public double millimetres(double sheetUnit) {
        return number * (unit > 0 ? unit : sheetUnit);
    }

    /** The last place of its number in millimetres, on such a sheet. */
    public double lastPlace(double sheetUnit) {
        return step * (unit > 0 ? unit : sheetUnit);
    }

    private static SizeText thread(Matcher m) {
        if (m.group("metric") != null) {
            return new SizeText(Callout.Kind.THREAD, value(m.group("metric")), 0, 1);
        }
        // ASME B1.1: a numbered screw is 0.060 inches across, and 0.013 more for each number.
        double inches = m.group("over") != null
                ? value(m.group("over")) / value(m.group("under"))
                : m.group("gauge") != null ? 0.06 + 0.013 * value(m.group("gauge")) : value(m.group("inches"));
        return new SizeText(Callout.Kind.THREAD, inches, 0, INCH);
    }

    private static SizeText size(Matcher m) {
        String sign = m.group("after") != null ? "Ø" : m.group("sign");
        Callout.Kind kind = sign == null ? null : sign.equals("Ø") ? Callout.Kind.DIAMETER : Callout.Kind.RADIUS;
        String number = m.group("number");
        if (number == null) {
            return new SizeText(
                    kind, value(m.group("whole")) + value(m.group("over")) / value(m.group("under")), 1.0 / 64, INCH);
        }
        double unit = switch (Objects.requireNonNullElse(m.group("unit"), "").toLowerCase(Locale.ROOT)) {
            case "" -> 0;
            case "mm" -> 1;
            case "cm" -> Unit.CM.millimetres();
            default -> INCH;
        };
        int point = number.replace(',', '.').indexOf('.');
        return new SizeText(kind, value(number), point < 0 ? 1 : Math.pow(10, point + 1.0 - number.length()), unit);
    }

    private static double value(@Nullable String digits) {
        return digits == null ? 0 : Double.parseDouble(digits.replace(',', '.'));
    }
}
