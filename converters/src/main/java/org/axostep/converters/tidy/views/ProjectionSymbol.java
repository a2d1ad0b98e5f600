package org.axostep.converters.tidy.views;

import java.util.List;
import java.util.Optional;
import org.axostep.converters.tidy.annotation.SheetLine;
import org.locationtech.jts.geom.Envelope;

/**
 * Reads the symbol of ISO 5456-2: a cut-off cone beside its end view. The end view shows the narrow end, and in third
 * angle it stands on that end's side.
 */
final class ProjectionSymbol {
    /** So many slanted lines are looked at; more are a picture. */
    private static final int MOST_SLANTS = 2000;

    private ProjectionSymbol() {}

    /** Whether a symbol among lines outside the views says third angle, or first; empty if there is none. */
    static Optional<Boolean> thirdAngle(List<SheetLine> lines, double touch) {
        List<SheetLine> slants = lines.stream()
                .filter(line -> line.isStraight() && line.length > 15 * touch)
                .filter(line -> line.box.getHeight() > 0.1 * line.box.getWidth()
                        && line.box.getHeight() < 0.5 * line.box.getWidth())
                .limit(MOST_SLANTS)
                .toList();
        for (SheetLine upper : slants) {
            for (SheetLine lower : slants) {
                double slack = 0.05 * upper.length;
                if (upper.box.getMinY() > lower.box.getMaxY()
                        && upper.box.getMinY() - lower.box.getMaxY() < upper.length
                        && Math.abs(upper.box.getMinX() - lower.box.getMinX())
                                        + Math.abs(upper.box.getMaxX() - lower.box.getMaxX())
                                < slack
                        && widensRightwards(upper) != widensRightwards(lower)) {
                    Envelope cone = new Envelope(upper.box);
                    cone.expandToInclude(lower.box);
                    boolean left = hasEndView(lines, cone, -1);
                    if (left != hasEndView(lines, cone, 1)) {
                        return Optional.of(left == widensRightwards(upper));
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static boolean widensRightwards(SheetLine upper) {
        return upper.direction().x() * upper.direction().y() > 0;
    }

    /** Whether the curves on one side of the cone fill a square as high as it. */
    private static boolean hasEndView(List<SheetLine> lines, Envelope cone, int side) {
        double height = cone.getHeight();
        double start = side > 0 ? cone.getMaxX() : cone.getMinX();
        Envelope beside = new Envelope(
                start, start + side * 2.2 * height, cone.getMinY() - 0.1 * height, cone.getMaxY() + 0.1 * height);
        Envelope round = new Envelope();
        lines.stream()
                .filter(line -> !line.isSquare() && beside.covers(line.box))
                .forEach(line -> round.expandToInclude(line.box));
        return Math.abs(round.getHeight() - height) < 0.2 * height
                && Math.abs(round.getWidth() - height) < 0.2 * height;
    }
}
