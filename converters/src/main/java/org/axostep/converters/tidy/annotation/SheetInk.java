package org.axostep.converters.tidy.annotation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.dashes.DashRows;
import org.axostep.converters.drawing.dashes.PenPath;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Markup;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/** The lines and texts of a sheet, from which what is not the part is taken away, one kind after another. */
public final class SheetInk {
    /** Ends this share of the sheet's diagonal apart meet: a tenth of a millimetre on A3, half the thinnest pen. */
    private static final double TOUCH = 2e-4;

    /** The diagonal of an A3 sheet, in points. */
    private static final double A3_POINTS = 1458;

    public final Drawing drawing;
    public final Markup markup;

    public final Envelope box = new Envelope();

    /** The distance within which two lines meet, in drawing units. */
    public final double touch;

    /** The gap between dashes, if they were painted one by one; else 0. */
    public final double dashGap;

    /** The kinds of thing that were taken away. */
    public final Set<String> aside = new TreeSet<>();

    private final List<SheetLine> lines = new ArrayList<>();
    private final Set<SheetLine> gone = new HashSet<>();
    private Nearby<SheetLine> nearbyLines;
    private List<SheetText> texts;
    private Nearby<SheetText> nearbyTexts;

    public SheetInk(Drawing drawing, Deadline deadline) {
        this.drawing = drawing;
        markup = Objects.requireNonNullElse(drawing.markup(), Markup.NONE);
        drawing.lines().forEach(line -> lines.add(SheetLine.of(line)));
        drawing.curves().stream()
                .filter(curve -> curve.points().size() > 1)
                .forEach(curve -> lines.add(SheetLine.of(curve)));
        lines.removeIf(line -> line.length == 0);
        lines.forEach(line -> box.expandToInclude(line.box));
        touch = Math.max(TOUCH * size(), 2 * rounding());
        // The reader of a printed page has joined its dashes already.
        dashGap = drawing.rounding() == null
                ? joinDashes(lines, size(), deadline)
                : Objects.requireNonNullElse(drawing.dashGap(), 0.0);
        nearbyLines = new Nearby<>(lines, line -> line.points);
        texts = drawing.labels().stream()
                .map(label -> SheetText.of(label, drawing.yDown()))
                .filter(text -> !text.text().isEmpty() && text.height() > 0)
                .distinct()
                .toList();
        nearbyTexts = index(texts);
    }

    /** Each text is grown by four heights, so that a search finds it by its own reach. */
    private static Nearby<SheetText> index(List<SheetText> texts) {
        return new Nearby<>(texts, text -> {
            Envelope reach = Flat.bounds(List.of(text.from(), text.to()));
            reach.expandBy(4 * text.height());
            return List.of(new Vec2(reach.getMinX(), reach.getMinY()), new Vec2(reach.getMaxX(), reach.getMaxY()));
        });
    }

    /** Replaces each row of dashes by one line, taking the sheet to be about as large as A3, and gives their gap. */
    private static double joinDashes(List<SheetLine> lines, double size, Deadline deadline) {
        List<PenPath> paths = lines.stream()
                .map(line -> new PenPath(line.points, !line.isStraight(), line.style, line.pen, line.layer))
                .toList();
        if (paths.stream().anyMatch(path -> path.style() == Drawing.Style.HIDDEN && path.length() > 0.02 * size)) {
            return 0; // The file has line styles, so its short lines are what they seem.
        }
        paths = paths.stream()
                .filter(path -> path.style() == Drawing.Style.SOLID)
                .toList();
        DashRows.Joined joined = DashRows.join(paths, 0.4 * TOUCH * size, size / A3_POINTS, deadline);
        List<PenPath> rows = joined.paths().stream()
                .filter(path -> path.style() != Drawing.Style.SOLID)
                .toList();

        Set<List<Vec2>> pieces = new HashSet<>();
        rows.forEach(row -> IntStream.range(1, row.points().size())
                .forEach(i -> pieces.add(row.points().subList(i - 1, i + 1))));
        lines.removeIf(line -> line.style == Drawing.Style.SOLID
                && (pieces.contains(line.points.subList(0, 2))
                        || pieces.contains(List.of(line.points.get(1), line.first()))));
        rows.forEach(row -> lines.add(SheetLine.of(row, TOUCH * size)));
        return joined.gap();
    }

    public List<SheetText> texts() {
        return texts;
    }

    public void setTexts(List<SheetText> read) {
        texts = List.copyOf(read);
        nearbyTexts = index(texts);
    }

    /** The lines that are left within a distance of the box of two points, measured along the axes. */
    public List<SheetLine> around(Vec2 a, Vec2 b, double distance) {
        List<SheetLine> found = nearbyLines.around(a, b, distance);
        found.removeIf(line -> !has(line));
        return found;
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

    public void add(List<SheetLine> more) {
        if (lines.addAll(more)) {
            nearbyLines = new Nearby<>(lines, line -> line.points);
        }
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
