package org.axostep.converters.tidy.annotation;

import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Drawing.Label;
import org.axostep.schemas.Vec2;

/**
 * A text with the place that it covers.
 *
 * @param from the middle of the left side of its first letter
 * @param to the middle of the right side of its last
 * @param drawn whether it was read from the shapes of its letters, and so may be misread
 */
public record SheetText(String text, Vec2 from, Vec2 to, double height, boolean drawn) {
    /** The width of a letter for a height of 1, where the file does not tell. */
    private static final double LETTER = 0.75;

    static SheetText of(Label label, boolean yDown) {
        String text = label.text().strip();
        if (label.midline().size() == 2) {
            return new SheetText(text, label.midline().get(0), label.midline().get(1), label.height(), false);
        }
        Vec2 from = label.at().plus(new Vec2(0, (yDown ? -0.5 : 0.5) * label.height()));
        return new SheetText(
                text, from, from.plus(new Vec2(LETTER * label.height() * text.length(), 0)), label.height(), false);
    }

    public Vec2 centre() {
        return from.towards(to, 0.5);
    }

    public Vec2 direction() {
        return to.minus(from).unit();
    }

    public double width() {
        return from.distance(to);
    }

    /** The distance from a point to its midline. */
    public double distance(Vec2 p) {
        return Flat.distanceToSegment(p, from, to);
    }

    /** The distance from a segment to its midline. */
    public double distance(Vec2 a, Vec2 b) {
        if (Flat.crossingDepth(a, b, from, to) > 0) {
            return 0;
        }
        return Math.min(
                Math.min(distance(a), distance(b)),
                Math.min(Flat.distanceToSegment(from, a, b), Flat.distanceToSegment(to, a, b)));
    }
}
