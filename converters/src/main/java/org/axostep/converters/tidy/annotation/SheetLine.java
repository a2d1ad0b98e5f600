package org.axostep.converters.tidy.annotation;

import java.util.List;
import java.util.Objects;
import org.axostep.converters.drawing.dashes.PenPath;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing.Curve;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Pen;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A line or curve of a sheet. Two that are drawn alike in one place are still two. */
public final class SheetLine {
    /** The turn between two points of a sampled arc, in radians: its chords stay within 2e-4 of the radius. */
    private static final double ARC_STEP = 0.04;

    /** The sine of the angle within which a line is level or upright. */
    private static final double SQUARE = 0.01;

    private static final Pen NO_PEN = new Pen(0, "");

    public final List<Vec2> points;
    public final Style style;
    public final String layer;
    public final Pen pen;
    public final Envelope box;
    public final double length;

    /** The curve as it was read; null for a straight line. */
    public final @Nullable Curve curve;

    private SheetLine(List<Vec2> points, Style style, String layer, @Nullable Pen pen, @Nullable Curve curve) {
        this.points = points;
        this.style = style;
        this.layer = layer;
        this.pen = Objects.requireNonNullElse(pen, NO_PEN);
        this.curve = curve;
        box = Flat.bounds(points);
        length = Polylines.length(points);
    }

    static SheetLine of(Line line) {
        return new SheetLine(List.of(line.from(), line.to()), line.style(), line.layer(), line.pen(), null);
    }

    static SheetLine of(Curve curve) {
        Conic conic = curve.conic();
        return new SheetLine(
                conic == null ? curve.points() : Conics.points(conic, ARC_STEP),
                Objects.requireNonNullElse(curve.style(), Style.SOLID),
                curve.layer(),
                curve.pen(),
                curve);
    }

    /** A path as a line, if it is straight within a distance, else as a curve. */
    static SheetLine of(PenPath path, double touch) {
        return path.points().stream().allMatch(p -> Flat.distanceToSegment(p, path.first(), path.last()) <= touch)
                ? new SheetLine(List.of(path.first(), path.last()), path.style(), path.layer(), path.pen(), null)
                : of(new Curve(path.points(), path.layer(), path.style(), null, path.pen()));
    }

    /** The same line in another style. */
    public SheetLine as(Style other) {
        return new SheetLine(
                points,
                other,
                layer,
                pen,
                curve == null ? null : new Curve(curve.points(), layer, other, curve.conic(), pen));
    }

    /** The same kind of line through other points; a straight one runs from the first to the last. */
    public SheetLine through(List<Vec2> along) {
        return curve == null
                ? new SheetLine(List.of(along.get(0), along.get(along.size() - 1)), style, layer, pen, null)
                : of(new Curve(along, layer, style, null, pen));
    }

    /** Whether it is a curve whose ends meet within a distance. */
    public boolean isLoop(double touch) {
        return !isStraight() && first().distance(last()) <= touch;
    }

    public boolean isStraight() {
        return curve == null;
    }

    /** Whether it is straight, and level or upright. */
    public boolean isSquare() {
        return isStraight() && Math.min(box.getWidth(), box.getHeight()) <= SQUARE * length;
    }

    public Vec2 first() {
        return points.get(0);
    }

    public Vec2 last() {
        return points.get(points.size() - 1);
    }

    public List<Vec2> ends() {
        return List.of(first(), last());
    }

    public Vec2 endFarFrom(Vec2 p) {
        return first().distance(p) > last().distance(p) ? first() : last();
    }

    /** The unit vector from its first point to its last. */
    public Vec2 direction() {
        return last().minus(first()).unit();
    }

    public double distance(Vec2 p) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 1; i < points.size(); i++) {
            least = Math.min(least, Flat.distanceToSegment(p, points.get(i - 1), points.get(i)));
        }
        return least;
    }

    /** The line between its ends. */
    public Line chord() {
        return new Line(EdgeKind.LINE, first(), last(), style, layer, pen);
    }
}
