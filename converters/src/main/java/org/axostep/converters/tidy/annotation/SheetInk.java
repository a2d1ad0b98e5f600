package org.axostep.converters.tidy.annotation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Markup;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/** The lines and texts of a sheet, from which what is not the part is taken away, one kind after another. */
public final class SheetInk {
    /** Ends this share of the sheet's diagonal apart meet: a tenth of a millimetre on A3, half the thinnest pen. */
    private static final double TOUCH = 2e-4;

    public final Drawing drawing;
    public final Markup markup;
    public final List<SheetText> texts;
    public final Envelope box = new Envelope();

    /** The distance within which two lines meet, in drawing units. */
    public final double touch;

    /** The kinds of thing that were taken away. */
    public final Set<String> aside = new TreeSet<>();

    private final List<SheetLine> lines = new ArrayList<>();
    private final Set<SheetLine> gone = new HashSet<>();
    private final Nearby<SheetLine> nearbyLines;
    private final Nearby<SheetText> nearbyTexts;

    public SheetInk(Drawing drawing) {
        this.drawing = drawing;
        markup = Objects.requireNonNullElse(drawing.markup(), Markup.NONE);
        drawing.lines().forEach(line -> lines.add(SheetLine.of(line)));
        drawing.curves().stream()
                .filter(curve -> curve.points().size() > 1)
                .forEach(curve -> lines.add(SheetLine.of(curve)));
        lines.removeIf(line -> line.length == 0);
        lines.forEach(line -> box.expandToInclude(line.box));
        texts = drawing.labels().stream()
                .map(label -> SheetText.of(label, drawing.yDown()))
                .filter(text -> !text.text().isEmpty() && text.height() > 0)
                .distinct()
                .toList();
        touch = Math.max(TOUCH * size(), 2 * rounding());
        nearbyLines = new Nearby<>(lines, line -> line.points);
        nearbyTexts = new Nearby<>(texts, text -> {
            // Grown by four heights, so that a search finds a text by its own reach.
            Envelope reach = Flat.bounds(List.of(text.from(), text.to()));
            reach.expandBy(4 * text.height());
            return List.of(new Vec2(reach.getMinX(), reach.getMinY()), new Vec2(reach.getMaxX(), reach.getMaxY()));
        });
    }

    /** The diagonal of all that is drawn. */
    public double size() {
        return box.getDiameter();
    }

    /** The grid of the coordinates, or 0. */
    public double rounding() {
        return Objects.requireNonNullElse(drawing.rounding(), 0.0);
    }

    /** The lines that are left. */
    public List<SheetLine> lines() {
        return lines.stream().filter(this::has).toList();
    }

    public boolean has(SheetLine line) {
        return !gone.contains(line);
    }

    public void remove(Collection<SheetLine> taken, String kind) {
        if (gone.addAll(taken)) {
            aside.add(kind);
        }
    }

    /** The lines that are left within a distance of a point. */
    public List<SheetLine> near(Vec2 p, double distance) {
        List<SheetLine> found = nearbyLines.around(p, distance);
        found.removeIf(line -> !has(line) || line.distance(p) > distance);
        return found;
    }

    /** The texts within four of their heights, and a further distance, of the box of two points. */
    public List<SheetText> textsAround(Vec2 a, Vec2 b, double distance) {
        return nearbyTexts.around(a, b, distance);
    }

}
