package org.axostep.converters.read.pdf;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.cos.COSString;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Follows the text operators, and joins the letters that stand in a row into labels. */
final class PageText {
    /** The height of a capital letter, for a font size of 1. */
    private static final double CAPITAL = 0.7;

    /** The gap between letters that is a space, in heights of a capital. */
    private static final double SPACE = 0.28;

    /** The gap that ends a label, in heights of a capital. */
    private static final double BREAK = 1.2;

    /** The most characters of a label. Sizes and titles are far shorter. */
    private static final int LONGEST_TEXT = 200;

    private final PdfFile file;
    private final Map<COSDictionary, PageFont> fonts = new HashMap<>();
    private PageMatrix line = PageMatrix.IDENTITY;
    private PageMatrix cursor = PageMatrix.IDENTITY;

    // The label so far: its baseline, and the vector from there to the top of its capitals.
    private final StringBuilder letters = new StringBuilder();
    private Vec2 start = Vec2.ZERO;
    private Vec2 end = Vec2.ZERO;
    private Vec2 way = Vec2.ZERO;
    private Vec2 up = Vec2.ZERO;
    private boolean spaced;

    PageText(PdfFile file) {
        this.file = file;
    }

    /** Follows an operator if it is one for text. Letters go to the ink, unless that is null. */
    void follow(String name, List<COSBase> operands, PaintState state, @Nullable PageInk ink) throws IOException {
        double[] given = PageWalker.numbers(operands);
        double[] n = Arrays.copyOf(given, 2);
        switch (name) {
            case "BT" -> startLine(PageMatrix.IDENTITY);
            case "Tm" -> startLine(PageMatrix.of(given));
            case "Td", "TD" -> {
                startLine(line.moved(n[0], n[1]));
                state.leading = name.equals("TD") ? -n[1] : state.leading;
            }
            case "Tc" -> state.letterSpacing = n[0];
            case "Tw" -> state.wordSpacing = n[0];
            case "Tz" -> state.stretch = n[0] / 100;
            case "TL" -> state.leading = n[0];
            case "Ts" -> state.rise = n[0];
            case "T*", "'", "\"", "Tj", "TJ" -> {
                if (name.equals("\"")) {
                    state.wordSpacing = n[0];
                    state.letterSpacing = n[1];
                }
                if (!name.equalsIgnoreCase("Tj")) {
                    startLine(line.moved(0, -state.leading));
                }
                show(PdfFile.listed(operands.isEmpty() ? null : operands.get(operands.size() - 1)), state, ink);
            }
            default -> {
                // The other operators change nothing that a drawing is read by.
            }
        }
    }

    private void startLine(PageMatrix at) {
        line = at;
        cursor = at;
    }

    private void show(List<COSBase> items, PaintState state, @Nullable PageInk ink) throws IOException {
        COSDictionary dictionary = state.font;
        if (dictionary == null) {
            return;
        }
        PageFont font = fonts.get(dictionary);
        if (font == null) {
            Limit.FONTS.check(fonts.size() + 1L);
            font = new PageFont(dictionary, file);
            fonts.put(dictionary, font);
        }
        for (COSBase item : items) {
            if (item instanceof COSNumber kerning) {
                cursor = cursor.moved(-kerning.floatValue() / 1000 * state.fontSize * state.stretch, 0);
            } else if (item instanceof COSString string) {
                byte[] bytes = string.getBytes();
                for (int i = font.wide ? 1 : 0; i < bytes.length; i += font.wide ? 2 : 1) {
                    int code = (font.wide ? (bytes[i - 1] & 0xFF) << 8 : 0) | (bytes[i] & 0xFF);
                    double width = font.width(code) * state.fontSize * state.stretch;
                    PageMatrix onPage = state.matrix.after(cursor).moved(0, state.rise);
                    if (ink != null && state.clip.mayShow(onPage.apply(width / 2, state.fontSize / 3))) {
                        add(font.letter(code), onPage, width, state.fontSize, ink);
                    }
                    cursor = cursor.moved(
                            width
                                    + (state.letterSpacing + (code == ' ' && !font.wide ? state.wordSpacing : 0))
                                            * state.stretch,
                            0);
                }
            }
        }
    }

    private void add(String letter, PageMatrix onPage, double width, double size, PageInk ink) {
        if (letter.isBlank() || letter.equals("\u00A0")) {
            spaced = true;
            return;
        }
        Vec2 along = onPage.x().unit().times(Math.signum(size));
        Vec2 upright = new Vec2(-along.y(), along.x());
        Vec2 rise = upright.times(upright.dot(onPage.y()) * size * CAPITAL);
        double height = rise.length();
        Vec2 step = onPage.origin().minus(end);
        double gap = step.dot(way);
        boolean goesOn = !letters.isEmpty()
                && letters.length() < LONGEST_TEXT
                && along.dot(way) > 0.999
                && Math.abs(step.cross(way)) < 0.3 * height
                && gap > -0.7 * height
                && gap < BREAK * height
                && Math.abs(Math.log(height / up.length())) < 0.4;
        if (!goesOn) {
            finish(ink);
            start = onPage.origin();
            way = along;
            up = rise;
        } else if (spaced
                || gap
                        > (isNumeric(letter) && isNumeric(letters.substring(letters.length() - 1)) ? 2 : 1)
                                * SPACE
                                * height) {
            letters.append(' ');
        }
        letters.append(letter);
        end = onPage.apply(width, 0);
        spaced = false;
    }

    private static boolean isNumeric(String letter) {
        return "0123456789.,".contains(letter);
    }

    /** Ends the label that is being joined. */
    void finish(PageInk ink) {
        if (!letters.isEmpty() && up.length() > 0) {
            Vec2 half = up.times(0.5);
            ink.label(
                    letters.toString(),
                    start,
                    up.length(),
                    start.plus(half),
                    start.plus(way.times(end.minus(start).dot(way))).plus(half));
        }
        letters.setLength(0);
    }

    /** AutoCAD draws the letters of its stroke fonts as lines, and gives their text in a comment over them. */
    static void strokeFontText(COSDictionary comment, PageMatrix upright, PageInk ink) {
        String words = comment.getString(COSName.CONTENTS);
        double[] r = PageWalker.numbers(PdfFile.listed(comment.getDictionaryObject(COSName.RECT)));
        if (words == null || r.length != 4 || !"AutoCAD SHX Text".equals(comment.getString(COSName.T))) {
            return;
        }
        Envelope box = Flat.bounds(upright.rectangle(r[0], r[1], r[2], r[3]));
        boolean level = words.length() < 2 || box.getWidth() >= box.getHeight();
        Vec2 centre = new Vec2(box.centre().x, box.centre().y);
        Vec2 half = level ? new Vec2(box.getWidth() / 2, 0) : new Vec2(0, box.getHeight() / 2);
        String plain = words.substring(0, Math.min(words.length(), LONGEST_TEXT))
                .replaceAll("%%[cC]", "Ø")
                .replaceAll("%%[dD]", "°")
                .replaceAll("%%[pP]", "±");
        ink.label(
                plain,
                centre.minus(half),
                level ? box.getHeight() : box.getWidth(),
                centre.minus(half),
                centre.plus(half));
        ink.lettered.add(box);
    }
}
