package org.axostep.converters.faces.multiview;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One row of a note on a hole, such as {@code Ø7.2, 6 deep}, {@code M6x1 - 6H ↧12} or {@code Ø6.3 x 90°}. Symbols are
 * often drawn as lines and so are missing from the text; a second number after the diameter is then the depth.
 *
 * @param diameter in the sheet's unit; 0 for a thread
 * @param depth in the sheet's unit; 0 if none is given
 * @param angle the included angle of a countersink, in degrees; else 0
 */
record HoleNote(double diameter, double depth, double angle, boolean through) {
    private static final String NUMBER = "(?:\\d{1,6}(?:[.,]\\d{1,6})?|\\.\\d{1,6})";
    private static final Pattern THROUGH = Pattern.compile("(?iu)thru|through|durch|travers|passant|pasante|贯穿|通孔");
    private static final Pattern COUNT = Pattern.compile(
            "(?i)^\\s*\\d{1,3}\\s*[x×-](?=\\s|\\D)|\\(\\s*(?:[x×]\\s*\\d+|\\d+\\s*[x×])[^)]*\\)|\\d+\\s*(?:holes|places|plcs|typ)");
    private static final Pattern THREAD = Pattern.compile("(?<![A-Za-z])M\\s?" + NUMBER + "(?:\\s*[x×X]\\s*" + NUMBER
            + ")?(?:\\s*-\\s*\\d[A-Ha-h])?|[#\\d/.\"]{1,8}\\s?-\\s?\\d{1,2}\\s*UN[A-Z]*(?:\\s*-\\s*\\d[AB])?");
    private static final Pattern ANGLE = Pattern.compile("(" + NUMBER + ")\\s*[°º]");
    private static final Pattern TOLERANCE =
            Pattern.compile("[±+-]\\s*" + NUMBER + "|(?<![A-Za-z])[D-HJKNPd-hjkmnp]\\d{1,2}\\b");
    private static final Pattern SIZE = Pattern.compile(NUMBER);

    /** In characters. A longer text is no note on a hole, and is not searched. */
    private static final int LONGEST = 400;

    /** The rows of a note that name a diameter or a thread. */
    static List<HoleNote> in(String text) {
        List<HoleNote> rows = new ArrayList<>();
        for (String row : text.length() > LONGEST ? new String[0] : text.split("\\|", -1)) {
            String rest = COUNT.matcher(row).replaceAll(" ");
            boolean thread = THREAD.matcher(rest).find();
            rest = THREAD.matcher(rest).replaceAll(" ");
            double angle = ANGLE.matcher(rest)
                    .results()
                    .mapToDouble(found -> number(found.group(1)))
                    .findFirst()
                    .orElse(0);
            rest = TOLERANCE.matcher(ANGLE.matcher(rest).replaceAll(" ")).replaceAll(" ");
            List<Double> sizes = new ArrayList<>(thread ? List.of(0.0) : List.of());
            SIZE.matcher(rest).results().forEach(found -> sizes.add(number(found.group())));
            boolean through = THROUGH.matcher(row).find();
            if (!sizes.isEmpty()) {
                rows.add(new HoleNote(sizes.get(0), through || sizes.size() != 2 ? 0 : sizes.get(1), angle, through));
            }
        }
        return rows;
    }

    boolean isThread() {
        return diameter == 0;
    }

    private static double number(String digits) {
        return Double.parseDouble(digits.replace(',', '.'));
    }
}
