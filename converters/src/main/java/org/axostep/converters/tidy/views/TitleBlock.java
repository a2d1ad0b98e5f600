package org.axostep.converters.tidy.views;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.axostep.converters.tidy.annotation.SheetInk;
import org.axostep.converters.tidy.annotation.SheetText;
import org.axostep.schemas.Part;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/** Reads the fields of a title block that are plainly labelled. */
final class TitleBlock {
    // Each field's labels, from the most to the least telling.
    private static final List<Pattern> NUMBER = labels(
            "part\\s*(?:no|nr|number|#)|p/n|item\\s*(?:no|number)|sachnummer|teilenummer|artikelnummer|零件号|品番",
            "(?:dwg|drg|drawing|doc|document)\\.?\\s*(?:no|nr|number|code|#)|zeichnungs-?\\s*(?:nummer|nr)|n[.º°o]* de (?:plano|dibujo|plan)|图\\s*号|図番");

    private static final List<Pattern> NAME = labels(
            "part\\s*name|name\\s*of\\s*part|benennung|denominaci[oó]n|d[ée]signation|零件名称|品名",
            "(?:drawing\\s*)?title|titel|t[ií]tulo|titre|titolo|名\\s*称",
            "description|bezeichnung|part(?=\\s*:)");

    private static final List<Pattern> REVISION =
            labels("rev(?:ision|isión)?(?:\\.?\\s*(?:no|number|level))?|révision|indice|版\\s*本");

    private static final Pattern A_REVISION = Pattern.compile("[A-Za-z]{0,2}\\d{0,3}(?:\\.\\d{1,2})?");
    /** A value stands within this many of its own heights of its label, where a large cell holds several fields. */
    private static final double REACH = 5;

    private static final List<String> LONG_WORDS = List.of("thickness", "revision", "description", "drawing");

    /** In characters. A longer text is a note, and no entry of the block. */
    private static final int LONGEST_VALUE = 80;

    private final SheetInk ink;
    private final Furniture furniture;

    TitleBlock(SheetInk ink, Furniture furniture) {
        this.ink = ink;
        this.furniture = furniture;
    }

    /** Patterns for labels, whose group 1 is the value if that is in the same text. */
    static List<Pattern> labels(String... words) {
        return Stream.of(words)
                .map(each -> Pattern.compile("(?iu)(?:" + each + ")\\.?\\s*(?:[:：]\\s*(.*))?"))
                .toList();
    }

    /** The part as the job gives it, with the number, name and revision that it lacks and the sheet has. */
    Part fill(Part given) {
        return new Part(
                given.number() != null
                        ? given.number()
                        : field(NUMBER, value -> true).orElse(null),
                given.revision() != null
                        ? given.revision()
                        : field(REVISION, A_REVISION.asMatchPredicate()).orElse(null),
                given.name() != null ? given.name() : field(NAME, value -> true).orElse(null),
                given.description(),
                given.author(),
                given.organization(),
                given.approval(),
                given.securityClass());
    }

    /** The first fitting value that stands with one of some labels. */
    Optional<String> field(List<Pattern> labels, Predicate<String> fits) {
        for (Pattern label : labels) {
            for (SheetText text : ink.texts()) {
                Matcher m = label.matcher(spelt(text.text()));
                if (m.matches()) {
                    String inline = m.group(1);
                    String value = inline != null && !inline.isBlank() ? inline.strip() : beside(text, inline != null);
                    if (value.codePoints().anyMatch(Character::isLetterOrDigit)
                            && value.length() <= LONGEST_VALUE
                            && !value.contains("：")
                            && !value.endsWith(":")
                            && fits.test(value)) {
                        return Optional.of(value);
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** A label with its first word put right, if that is a long known word with two neighbouring letters swapped. */
    private static String spelt(String text) {
        for (String word : LONG_WORDS) {
            for (int i = 1; i + 1 < word.length(); i++) {
                if (text.regionMatches(true, 0, word, 0, i)
                        && text.regionMatches(true, i, word, i + 1, 1)
                        && text.regionMatches(true, i + 1, word, i, 1)
                        && text.regionMatches(true, i + 2, word, i + 2, word.length() - i - 2)) {
                    return word + text.substring(word.length());
                }
            }
        }
        return text;
    }

    /** What shares a label's cell. Only a label with a colon reaches into the next cell: others may head a column. */
    private String beside(SheetText label, boolean colon) {
        Optional<Envelope> cell = furniture.cell(label.centre());
        if (cell.isEmpty()) {
            return "";
        }
        String shared = valueIn(cell.get(), label);
        Vec2 next =
                new Vec2(cell.get().getMaxX() + label.height(), label.centre().y());
        // A cell that is much higher than its label has room for the value, so it was left empty.
        return !shared.isEmpty() || !colon || cell.get().getHeight() > REACH * label.height()
                ? shared
                : furniture.cell(next).map(box -> valueIn(box, label)).orElse("");
    }

    /** The text in a cell that is nearest to a label and not before it, with the rows that go on below that. */
    private String valueIn(Envelope cell, SheetText label) {
        double down = ink.drawing.yDown() ? 1 : -1;
        List<SheetText> texts = ink.texts().stream()
                .filter(text -> !text.equals(label)
                        && cell.contains(text.centre().x(), text.centre().y()))
                .filter(text -> !text.text().equals(label.text()))
                .filter(text -> down * (text.centre().y() - label.centre().y()) > -0.8 * text.height())
                .filter(text -> text.to().x() > label.from().x())
                .filter(text -> Math.abs(text.centre().y() - label.centre().y()) < REACH * text.height())
                .filter(text -> text.height() > 1.05 * label.height()
                        || Math.abs(text.centre().y() - label.centre().y()) < 2.5 * text.height())
                .sorted(Comparator.comparingDouble(text -> text.distance(label.to())
                        + 2 * Math.abs(text.centre().y() - label.centre().y())))
                .toList();
        if (texts.isEmpty()) {
            return "";
        }
        SheetText first = texts.get(0);
        boolean large = first.height() > 1.3 * label.height();
        return texts.stream()
                .filter(text -> text.equals(first) || (large && Math.abs(text.height() / first.height() - 1) < 0.1))
                .sorted(Comparator.comparingDouble(text -> down * text.centre().y()))
                .map(SheetText::text)
                .collect(Collectors.joining(" "));
    }
}
