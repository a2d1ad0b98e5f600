package org.axostep.converters.read.pdf;

import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.cos.COSDictionary;
import org.axostep.converters.read.sheet.LineStyles;
import org.axostep.schemas.Drawing.Style;
import org.jspecify.annotations.Nullable;

/** The part of PDF's graphics state that decides where lines and text show, and in what style. */
final class PaintState {

    /** The paper's colour, as 0xRRGGBB. */
    static final int WHITE = 0xFFFFFF;

    PageMatrix matrix;
    PageClip clip;
    double width = 1;
    Style style = Style.SOLID;
    int strokeColour;
    int fillColour;

    /** Whether a single colour value is an amount of ink, not of light. */
    boolean strokeTint;

    boolean fillTint;

    /** Whether areas are filled with a pattern, as hatching may be. */
    boolean patterned;

    boolean strokeClear;
    boolean fillClear;

    @Nullable
    COSDictionary font;

    double fontSize;
    double letterSpacing;
    double wordSpacing;
    double stretch = 1;
    double leading;
    double rise;

    PaintState(PageMatrix matrix, PageClip clip) {
        this.matrix = matrix;
        this.clip = clip;
    }

    PaintState copy() {
        PaintState copy = new PaintState(matrix, clip);
        copy.width = width;
        copy.style = style;
        copy.strokeColour = strokeColour;
        copy.fillColour = fillColour;
        copy.strokeTint = strokeTint;
        copy.fillTint = fillTint;
        copy.strokeClear = strokeClear;
        copy.fillClear = fillClear;
        copy.patterned = patterned;
        copy.font = font;
        copy.fontSize = fontSize;
        copy.letterSpacing = letterSpacing;
        copy.wordSpacing = wordSpacing;
        copy.stretch = stretch;
        copy.leading = leading;
        copy.rise = rise;
        return copy;
    }

    /** Sets the style from lengths of dashes and gaps in turn. An odd list swaps them the second time round. */
    void dash(double[] pattern) {
        List<Double> dashes = new ArrayList<>();
        boolean gaps = false;
        for (int i = 0; i < pattern.length * (1 + pattern.length % 2); i += 2) {
            dashes.add(pattern[i % pattern.length]);
            gaps |= pattern[(i + 1) % pattern.length] > 0;
        }
        style = LineStyles.ofPattern(dashes, gaps);
    }

    /** A grey, RGB or CMYK colour as 0xRRGGBB, near enough to tell pens apart. */
    static int colour(double[] values, boolean tint) {
        int rgb = 0;
        for (int i = 0; i < 3; i++) {
            double light = switch (values.length) {
                case 1 -> tint ? 0 : values[0];
                case 3 -> values[i];
                case 4 -> (1 - values[i]) * (1 - values[3]);
                default -> 0;
            };
            rgb = rgb << 8 | (int) Math.round(255 * Math.max(0, Math.min(1, light)));
        }
        return rgb;
    }
}
