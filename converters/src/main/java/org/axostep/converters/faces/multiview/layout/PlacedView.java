package org.axostep.converters.faces.multiview.layout;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.converters.faces.multiview.plan.ViewCurve;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Callout;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.locationtech.jts.geom.Envelope;

/**
 * A flat view in millimetres of the part, with its second coordinate up the page.
 *
 * @param frame its right, its up, and the way to the viewer, in the part's space
 * @param curves its visible and hidden lines
 * @param freeTraces the ellipses and splines that the free ones among those stand in for
 * @param hatching the lines that mark cut material; none unless it is a section
 * @param paper where it lies on the sheet
 */
public record PlacedView(
        Affine frame,
        List<ViewCurve> curves,
        List<Trace> freeTraces,
        List<LineOrArc> centreLines,
        List<LineOrArc> hatching,
        List<Callout> callouts,
        OnPaper paper) {

    /** The map to the input file's own coordinates, in which a millimetre to the right and one up are this long. */
    public record OnPaper(Vec2 origin, double right, double up) {
        public Vec2 of(Vec2 point) {
            return origin.plus(new Vec2(point.x() * right, point.y() * up));
        }
    }

    public Envelope bounds() {
        return ViewCurve.bounds(curves);
    }

    public Vec2 middle() {
        return new Vec2(bounds().centre().x, bounds().centre().y);
    }

    public Vec2 size() {
        return new Vec2(bounds().getWidth(), bounds().getHeight());
    }

    public Vec2 onPaper(Vec2 point) {
        return paper.of(point);
    }

    /** The map from the part's space into the view. */
    public Projection projection() {
        return new Projection(
                Vec2.ZERO, new Axes(flat(Affine.IDENTITY.x()), flat(Affine.IDENTITY.y()), flat(Affine.IDENTITY.z())));
    }

    public boolean isSection() {
        return !hatching.isEmpty();
    }

    public boolean hasHiddenLines() {
        return curves.stream().anyMatch(ViewCurve::hidden);
    }

    public List<ViewCurve> visible() {
        return curves.stream().filter(curve -> !curve.hidden()).toList();
    }

    /** The direction in space of coordinate 0 or 1. */
    public Vec3 direction(int coordinate) {
        return coordinate == 0 ? frame.x() : frame.y();
    }

    /** Which of its coordinates runs along a direction; -1 if neither does. */
    public int coordinateAlong(Vec3 direction) {
        return Math.abs(frame.x().dot(direction)) > 0.99
                ? 0
                : Math.abs(frame.y().dot(direction)) > 0.99 ? 1 : -1;
    }

    public Vec2 flat(Vec3 point) {
        return new Vec2(frame.x().dot(point), frame.y().dot(point));
    }

    /** Its lines, for the verifier. */
    public List<Trace> traces() {
        return Stream.concat(
                        curves.stream()
                                .filter(curve -> !curve.free())
                                .map(curve -> curve.shape()
                                        .trace(curve.hidden() ? Drawing.Style.HIDDEN : Drawing.Style.SOLID)),
                        freeTraces.stream())
                .toList();
    }

    public PlacedView facing(Affine other) {
        return new PlacedView(other, curves, freeTraces, centreLines, hatching, callouts, paper);
    }

    public PlacedView with(List<ViewCurve> others) {
        return new PlacedView(frame, others, freeTraces, centreLines, hatching, callouts, paper);
    }

    /** The view with its origin at this point. */
    public PlacedView from(Vec2 origin) {
        UnaryOperator<Vec2> shift = point -> point.minus(origin);
        return new PlacedView(
                frame,
                curves.stream()
                        .map(curve -> curve.with(curve.shape().mapped(shift)))
                        .toList(),
                freeTraces.stream()
                        .map(trace -> ViewScaling.mapped(trace, shift))
                        .toList(),
                centreLines.stream().map(line -> line.mapped(shift)).toList(),
                hatching.stream().map(line -> line.mapped(shift)).toList(),
                callouts.stream()
                        .map(callout -> ViewScaling.mapped(callout, shift))
                        .toList(),
                new OnPaper(paper.of(origin), paper.right(), paper.up()));
    }
}
