package org.axostep.converters.tidy.lettering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.axostep.converters.kernel.math.Quantiles;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.tidy.annotation.DrawnAnnotation.Arrow;
import org.axostep.converters.tidy.annotation.SheetInk;
import org.axostep.converters.tidy.annotation.SheetLine;
import org.axostep.converters.tidy.annotation.SheetText;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/** Reads the text that a sheet draws as lines or outlines: symbols before its numbers, or the numbers themselves. */
public final class DrawnText {
    /** Numbers are sought this many lengths of an arrowhead from its lines, and are up to half as high. */
    private static final double REACH = 6;

    /** More pieces than this in one character are a picture. */
    private static final int MOST_PIECES = 200;

    /** A number, after a count or an unknown sign. What follows it may be a tolerance, a word or the sign of an angle. */
    private static final Pattern NUMBER = Pattern.compile(
            "(?:\\d{1,2} ?x ?|\\? ?)?((?:[RØ] ?)?\\d{0,4}(?: ?\\. ?)?\\d{1,4}|M\\d{1,2}(?:\\.\\d)?(?= |x|$))(?:[ ?x].*)?");

    private static final char UNKNOWN = '?';

    private final SheetInk ink;
    private final Nearby<List<Vec2>> fills;

    public DrawnText(SheetInk ink) {
        this.ink = ink;
        fills = new Nearby<>(ink.markup.fills(), ring -> ring);
    }

    /** A row's direction, and the direction in which its characters stand. */
    private record Row(Vec2 along, Vec2 up) {
        Vec2 into(Vec2 p) {
            return new Vec2(p.dot(along), p.dot(up));
        }

        Vec2 onSheet(double x, double y) {
            return along.times(x).plus(up.times(y));
        }
    }

    private Row row(Vec2 along) {
        return new Row(along, new Vec2(-along.y(), along.x()).times(ink.drawing.yDown() ? -1 : 1));
    }

    /** Puts the signs for diameter, depth, counterbore and countersink that stand before a number into its text. */
    public void readSymbols(Deadline deadline) {
        List<SheetText> texts = new ArrayList<>();
        for (SheetText text : ink.texts()) {
            deadline.check();
            texts.add(text.text().matches("[.,]?\\d.*") ? withSymbols(text) : text);
        }
        ink.setTexts(texts);
    }

    private SheetText withSymbols(SheetText text) {
        Row row = row(text.direction());
        double height = text.height();
        Vec2 start = row.into(text.from());
        Envelope before = new Envelope(
                start.x() - 6 * height, start.x() + 0.3 * height, start.y() - 1.1 * height, start.y() + 1.1 * height);
        List<Glyph> pieces = pieces(row, List.of(List.of(text.from(), text.from())), 6 * height, 2.8 * height);
        // The shelf of a leader runs on under the signs.
        pieces.removeIf(piece -> !before.covers(piece.box())
                || (piece.box().getMaxY() < start.y() - 0.68 * height
                        && piece.box().getHeight() < ink.touch));
        List<Glyph> glyphs = Glyph.joined(pieces, ink.touch);
        SheetText read = text;
        for (int i = glyphs.size() - 1; i >= 0; i--) {
            Glyph glyph = glyphs.get(i);
            boolean next = row.into(read.from()).x() - glyph.box().getMaxX() < 1.6 * height
                    && glyph.box().getHeight() > 0.5 * height;
            Optional<Character> symbol = next ? read(glyph, GlyphShapes.SYMBOLS) : Optional.empty();
            if (symbol.isEmpty()) {
                break;
            }
            ink.remove(glyph.lines(), "text");
            read = new SheetText(
                    symbol.get() + read.text(),
                    row.onSheet(glyph.box().getMinX(), start.y()),
                    text.to(),
                    height,
                    false);
        }
        return read;
    }

    /** Adds to the sheet's texts the numbers that are drawn by the lines of some arrows. */
    public void readNumbers(List<Arrow> arrows, Deadline deadline) {
        Map<Vec2, List<List<Vec2>>> byDirection = new LinkedHashMap<>();
        for (Arrow arrow : arrows) {
            for (List<Vec2> piece : arrow.path()) {
                Vec2 way = readable(piece.get(1).minus(piece.get(0)).unit());
                Vec2 known = byDirection.keySet().stream()
                        .filter(other -> other.dot(way) > 0.9995)
                        .findFirst()
                        .orElse(way);
                Stream.of(known, new Vec2(1, 0))
                        .distinct()
                        .forEach(key -> byDirection
                                .computeIfAbsent(key, k -> new ArrayList<>())
                                .add(piece));
            }
        }
        double reach = REACH * Quantiles.median(arrows.stream().mapToDouble(Arrow::length));
        List<SheetText> texts = new ArrayList<>(ink.texts());
        List<SheetLine> letters = new ArrayList<>();
        byDirection.forEach((way, paths) -> {
            Row row = row(way);
            List<Glyph> left = new ArrayList<>(Glyph.joined(pieces(row, paths, reach, reach / 2), ink.touch / 2));
            Map<Glyph, Character> numerals = new HashMap<>();
            for (Glyph glyph : left) {
                deadline.check();
                if (glyph.box().getHeight() > reach / 15 && glyph.box().getHeight() < reach / 2) {
                    read(glyph, GlyphShapes.NUMERALS).ifPresent(character -> numerals.put(glyph, character));
                }
            }
            for (Glyph first : List.copyOf(left)) {
                deadline.check();
                if (Character.isDigit(numerals.getOrDefault(first, UNKNOWN)) && left.contains(first)) {
                    List<Glyph> word = word(first, left);
                    left.removeAll(word);
                    Optional<SheetText> number = number(word, first.box(), numerals, row);
                    number.ifPresent(texts::add);
                    // Slots and holes in a row look like ones and noughts, so only other digits prove lettering.
                    if (word.size() > 1
                            && number.filter(text -> text.text().matches(".*[2-9].*"))
                                    .isPresent()) {
                        word.forEach(glyph -> letters.addAll(glyph.lines()));
                    }
                }
            }
        });
        ink.setTexts(texts);
        ink.remove(letters, "text");
    }

    /** Text is read from the bottom or the right of the sheet. */
    private Vec2 readable(Vec2 way) {
        Vec2 upwards = new Vec2(0, ink.drawing.yDown() ? -1 : 1);
        return Math.abs(way.x()) < 0.02
                ? upwards
                : Math.abs(way.y()) < 0.02 ? new Vec2(1, 0) : way.times(Math.signum(way.x()));
    }

    private static Optional<Character> read(Glyph glyph, String among) {
        return glyph.chains().size() <= MOST_PIECES ? GlyphShapes.read(glyph, among) : Optional.empty();
    }

    /** The glyphs that stand side by side in the row of one digit, from left to right. */
    private static List<Glyph> word(Glyph digit, List<Glyph> glyphs) {
        Envelope own = digit.box();
        double height = own.getHeight();
        List<Glyph> word = new ArrayList<>();
        double end = Double.NEGATIVE_INFINITY;
        for (Glyph glyph : glyphs) {
            Envelope box = glyph.box();
            if (box.getMinY() < own.getMinY() - 0.45 * height
                    || box.getMaxY() > own.getMaxY() + 0.45 * height
                    || box.getWidth() > 1.6 * height) {
                continue;
            }
            if (box.getMinX() - end > 0.9 * height) {
                if (word.contains(digit)) {
                    break;
                }
                word.clear();
            }
            word.add(glyph);
            end = Math.max(end, box.getMaxX());
        }
        return word;
    }

    private static Optional<SheetText> number(
            List<Glyph> word, Envelope digit, Map<Glyph, Character> numerals, Row row) {
        double height = digit.getHeight();
        StringBuilder letters = new StringBuilder();
        double end = Double.POSITIVE_INFINITY;
        for (Glyph glyph : word) {
            Envelope box = glyph.box();
            letters.append(box.getMinX() - end > 0.6 * height ? " " : "");
            end = box.getMaxX();
            double level = (box.centre().y - digit.getMinY()) / height;
            boolean small = box.getHeight() < 0.55 * height;
            letters.append(
                    small && level < 0.25
                            ? '.'
                            : small && level > 0.65 ? '°' : small ? UNKNOWN : numerals.getOrDefault(glyph, UNKNOWN));
        }
        double middle = digit.centre().y;
        Matcher number = NUMBER.matcher(letters);
        // Any short line reads as a 1.
        if (!number.matches() || number.group(1).equals("1")) {
            return Optional.empty();
        }
        return Optional.of(new SheetText(
                number.group(1).replace(" ", ""),
                row.onSheet(word.get(0).box().getMinX(), middle),
                row.onSheet(word.get(word.size() - 1).box().getMaxX() + 1e-3 * height, middle),
                height,
                true));
    }

    /** The solid lines and the fills up to some size, within a reach of some segments, in a row's frame. */
    private List<Glyph> pieces(Row row, List<List<Vec2>> segments, double reach, double largest) {
        Set<SheetLine> lines = new LinkedHashSet<>();
        Set<List<Vec2>> rings = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Glyph> pieces = new ArrayList<>();
        for (List<Vec2> segment : segments) {
            Predicate<Vec2> near = p -> Flat.distanceToSegment(p, segment.get(0), segment.get(1)) <= reach;
            for (SheetLine line : ink.around(segment.get(0), segment.get(1), reach)) {
                if (line.style == Drawing.Style.SOLID
                        && line.box.getDiameter() <= largest
                        && near.test(line.first())
                        && lines.add(line)) {
                    pieces.add(Glyph.of(line.points.stream().map(row::into).toList(), false, List.of(line)));
                }
            }
            for (List<Vec2> ring : fills.around(segment.get(0), segment.get(1), reach)) {
                if (Flat.size(ring) <= largest && near.test(ring.get(0)) && rings.add(ring)) {
                    pieces.add(Glyph.of(
                            Stream.concat(ring.stream(), Stream.of(ring.get(0)))
                                    .map(row::into)
                                    .toList(),
                            true,
                            List.of()));
                }
            }
        }
        return pieces;
    }
}
