package org.axostep.converters.tidy.views;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.drawing.SizeText;
import org.axostep.converters.tidy.annotation.SheetInk;
import org.axostep.converters.tidy.annotation.SheetText;
import org.axostep.schemas.Unit;

/** Reads the scale, unit, projection method and thickness from a sheet's notes and title block. */
final class SheetNotesReader {
    private static final String NUMBER = "\\d{1,4}(?:[.,]\\d{1,4})?";
    private static final Pattern RATIO =
            Pattern.compile("(?<![\\d:.,])(" + NUMBER + ")\\s*[:：]\\s*(" + NUMBER + ")(?![\\d:])");
    private static final String SCALE_WORDS =
            "scale|ma(?:ß|ss)stab|escala|[ée]chelle|scala|schaal|skala|масштаб|比\\s*例|尺\\s*度";
    private static final Pattern SCALE_NOTE = Pattern.compile("(?iu).*(?:" + SCALE_WORDS + ")\\W{0,3}\\d.*");
    private static final List<Pattern> SCALE = TitleBlock.labels(SCALE_WORDS);

    private static final Pattern UNIT_NOTE = Pattern.compile(
            "(?iu)(?:dim\\w*|units?|ma(?:ß|ss)e|cotas|cotes|medidas|单位)\\b.{0,24}?\\b(mm|millimet\\w+|inch(?:es)?)\\b");
    private static final List<Pattern> UNITS = TitleBlock.labels("units?|einheit|unidades|unités?|单\\s*位");

    private static final Pattern FIRST_ANGLE = Pattern.compile("(?iu)(?:first|1st)[\\s-]*angle|primer diedro|第一角");
    private static final Pattern THIRD_ANGLE = Pattern.compile("(?iu)(?:third|3rd)[\\s-]*angle|tercer diedro|第三角");

    private static final String THICKNESS_WORDS =
            "(?:(?:material|sheet|plate|stock)\\s*)?(?:thickness|thk)|(?:blech|material)?(?:dicke|stärke)"
                    + "|espesor|grosor|espessura|[ée]paisseur|spessore|dikte|толщина|板\\s*厚|厚\\s*度";
    private static final String SIZE =
            "(?<![\\d.,x×/-])((?:\\d{1,2}/\\d{1,2}|\\d{0,3}[.,]?\\d{1,4})(?![\\d/])\\s*(?:mm|\"|″|in\\b)?)";
    private static final String SIZE_WITH_UNIT =
            "(?<![\\d.,x×/-])(?<![x×] )((?:\\d{1,2}/\\d{1,2}|\\d{0,3}[.,]?\\d{1,4})\\s*(?:mm|\"|″))";
    private static final String STOCK =
            "(?:sheet|plate|blech|chapa|tôle|plywood|mdf|acrylic|plexiglass?|pmma|polycarbonate)";
    private static final List<Pattern> THICKNESS = TitleBlock.labels(THICKNESS_WORDS);
    private static final List<Pattern> THICKNESS_NOTES = Stream.of(
                    "(?<!\\p{L})(?:" + THICKNESS_WORDS + "|ép|esp)\\.?\\s*(?:[:=：]|of|is)?\\s*" + SIZE,
                    "(?<![\\p{L}\\d])[tδ]\\s*=\\s*" + SIZE + "|^[se]\\s*=\\s*" + SIZE + "$|^(?-i:t)\\s?" + SIZE + "$",
                    SIZE + "\\s*(?:thick|thk|dick|stark|de espesor)\\b",
                    SIZE_WITH_UNIT + "\\s+(?:[\\p{L}\\d-]+\\s+){0,2}" + STOCK + "\\b|" + STOCK + ",?\\s+"
                            + SIZE_WITH_UNIT + "(?!\\s*[x×])")
            .map(each -> Pattern.compile("(?iu)" + each))
            .toList();
    private static final Pattern OTHER_THICKNESS =
            Pattern.compile("(?iu)wall|coat|plating|anodi|paint|layer|film|tooth|wand|schicht");

    private final SheetInk ink;
    private final TitleBlock block;

    SheetNotesReader(SheetInk ink, TitleBlock block) {
        this.ink = ink;
        this.block = block;
    }

    /** The scale in a text such as {@code SCALE 1:2} or {@code A (5 : 1)}. */
    static OptionalDouble ratio(String text) {
        Matcher m = RATIO.matcher(text);
        if (!m.find()) {
            return OptionalDouble.empty();
        }
        double paper = Double.parseDouble(m.group(1).replace(',', '.'));
        double part = Double.parseDouble(m.group(2).replace(',', '.'));
        // A time of day has a colon too.
        return Math.min(paper, part) > 0
                        && Math.min(paper, part) <= 3
                        && !m.group(2).matches("0\\d")
                ? OptionalDouble.of(paper / part)
                : OptionalDouble.empty();
    }

    /** The sheet's scale: the title block's, else that of a note that is no view's caption. */
    Optional<Double> scale(Set<SheetText> captions) {
        return block.field(SCALE, value -> ratio(value).isPresent())
                .or(() -> ink.texts().stream()
                        .filter(text -> !captions.contains(text))
                        .map(SheetText::text)
                        .filter(text -> ratio(text).isPresent()
                                && (SCALE_NOTE.matcher(text).matches()
                                        || RATIO.matcher(text).matches()))
                        .findFirst())
                .map(text -> ratio(text).orElseThrow());
    }

    /** The millimetres in the unit that the sheet names for its dimensions. */
    Optional<Double> unit() {
        return ink.texts().stream()
                .map(text -> UNIT_NOTE.matcher(text.text()))
                .filter(Matcher::find)
                .map(m -> m.group(1))
                .findFirst()
                .or(() -> block.field(UNITS, value -> value.matches("(?i)mm|in|inch|inches")))
                .map(name -> name.toLowerCase(Locale.ROOT).startsWith("in") ? Unit.INCH.millimetres() : 1);
    }

    /** Whether a note says third angle, or first; empty if none does, or both. */
    Optional<Boolean> thirdAngle() {
        boolean first = ink.texts().stream()
                .anyMatch(text -> FIRST_ANGLE.matcher(text.text()).find());
        boolean third = ink.texts().stream()
                .anyMatch(text -> THIRD_ANGLE.matcher(text.text()).find());
        return first == third ? Optional.empty() : Optional.of(third);
    }

    /** The thickness in millimetres, if the sheet states one and only one. */
    Optional<Double> thickness(double unit) {
        Set<Double> stated = new HashSet<>();
        block.field(THICKNESS, value -> value.matches("(?i)" + SIZE)).ifPresent(value -> add(value, unit, stated));
        for (int i = 0; i < THICKNESS_NOTES.size() && stated.isEmpty(); i++) {
            for (SheetText text : ink.texts()) {
                Matcher m = THICKNESS_NOTES.get(i).matcher(text.text());
                if (m.find() && !OTHER_THICKNESS.matcher(text.text()).find()) {
                    IntStream.rangeClosed(1, m.groupCount())
                            .mapToObj(m::group)
                            .filter(Objects::nonNull)
                            .forEach(value -> add(value, unit, stated));
                }
            }
        }
        return stated.size() == 1 ? stated.stream().findFirst() : Optional.empty();
    }

    private static void add(String value, double unit, Set<Double> stated) {
        SizeText.in(value).forEach(size -> stated.add(size.millimetres(unit)));
    }
}
