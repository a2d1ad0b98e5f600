package org.axostep.converters.tidy.views;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.tidy.annotation.SheetInk;
import org.axostep.converters.tidy.annotation.SheetLine;
import org.axostep.converters.tidy.curves.CurveTracer;
import org.axostep.schemas.Callout;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Curve;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.PartView;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** A figure on a sheet with all that lies within its outline, while it is being read. */
final class SheetFigure {
    final List<LineGroup> groups = new ArrayList<>();
    final List<SheetLine> lines = new ArrayList<>();
    final List<Trace> hatching = new ArrayList<>();
    final List<Callout> callouts = new ArrayList<>();
    final List<ViewBreak> breaks = new ArrayList<>();
    Envelope box;
    Geometry hull;
    List<Trace> traces = List.of();
    double noise;

    /** Whether a dimension points at it. */
    boolean measured;

    PartView.Kind kind = PartView.Kind.FLAT;

    /** The scale that its own caption states. */
    @Nullable
    Double statedScale;

    /** The scale that it is taken to be drawn to. */
    @Nullable
    Double scale;

    SheetFigure(LineGroup outline) {
        groups.add(outline);
        lines.addAll(outline.lines);
        box = new Envelope(outline.box);
        hull = outline.hull();
    }

    /** Takes its box and outline from the solid lines that it has now. */
    void measure() {
        List<SheetLine> solid =
                lines.stream().filter(line -> line.style == Drawing.Style.SOLID).toList();
        box = new Envelope();
        solid.forEach(line -> box.expandToInclude(line.box));
        hull = LineGroup.hull(solid);
    }

    double size() {
        return box.getDiameter();
    }

    boolean isClosed() {
        return groups.get(0).isClosed();
    }

    /** Whether it shows the whole part along an axis. */
    boolean isFlat() {
        return kind == PartView.Kind.FLAT || kind == PartView.Kind.SECTION;
    }

    /** The distance from its convex outline to a point; 0 inside. */
    double distance(Vec2 p) {
        return LineGroup.distance(hull, p);
    }

    boolean holds(Vec2 p, double slack) {
        return box.distance(new Envelope(p.x(), p.x(), p.y(), p.y())) <= slack && distance(p) <= slack;
    }

    /** Whether another view has the same left and right, or top and bottom, as neighbouring views have. */
    boolean linesUpWith(SheetFigure other, double touch) {
        Envelope b = other.box;
        // Chords fall short of a round outline by up to a few thousandths of its size.
        double across = 2 * touch + 4e-3 * box.getWidth();
        double down = 2 * touch + 4e-3 * box.getHeight();
        return !box.intersects(b)
                && ((Math.abs(box.getMinX() - b.getMinX()) < across && Math.abs(box.getMaxX() - b.getMaxX()) < across)
                        || (Math.abs(box.getMinY() - b.getMinY()) < down
                                && Math.abs(box.getMaxY() - b.getMaxY()) < down));
    }

    void trace(SheetInk ink, Deadline deadline) {
        List<Line> straight = new ArrayList<>();
        List<Curve> curves = new ArrayList<>();
        for (SheetLine line : lines) {
            if (line.curve == null) {
                straight.add(line.chord());
            } else {
                curves.add(line.curve);
            }
        }
        CurveTracer.Traced traced = CurveTracer.trace(straight, curves, ink.rounding(), deadline);
        traces = traced.traces();
        noise = traced.noise();
    }

    /** Its circles and their arcs. */
    List<Trace> arcs() {
        return traces.stream()
                .filter(trace ->
                        trace.conic() != null && Conics.minor(trace.conic()) > 0.98 * Conics.major(trace.conic()))
                .toList();
    }

    /** Moves the points of its traces and callouts. An arc moves with its centre. */
    void move(UnaryOperator<Vec2> moved) {
        UnaryOperator<Trace> trace = old -> {
            Conic c = old.conic();
            return c == null
                    ? new Trace(
                            old.kind(),
                            old.style(),
                            old.points().stream().map(moved).toList(),
                            null)
                    : Trace.arc(new Conic(moved.apply(c.centre()), c.a(), c.b(), c.start(), c.sweep()), old.style());
        };
        traces = traces.stream().map(trace).toList();
        hatching.replaceAll(trace);
        callouts.replaceAll(c -> new Callout(
                c.kind(), moved.apply(c.from()), moved.apply(c.to()), c.along(), c.mm(), c.step(), c.text()));
    }

    PartView finished() {
        return new PartView(kind, traces, callouts, hatching, scale);
    }
}
