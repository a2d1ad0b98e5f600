package org.axostep.converters.faces.multiview.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.converters.faces.multiview.plan.ViewCurve;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.ConicFit;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.schemas.Callout;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.PartView;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;

/** Turns a view on paper into lines and circular arcs in millimetres of the part. */
public final class ViewScaling {
    /** The angle, in radians of its parameter, of the chords that stand in for an ellipse. */
    private static final double CHORD = Angles.TURN / 48;

    /** A free curve through no more points than this is a few short lines that met at shallow angles. */
    private static final int FEW = 5;

    private ViewScaling() {}

    /** Takes the drawing units for a millimetre of the part, and the tolerance in such millimetres. */
    public static PlacedView of(PartView view, double unitsPerMm, boolean yDown, double tolerance) {
        double up = yDown ? -unitsPerMm : unitsPerMm;
        UnaryOperator<Vec2> map = point -> new Vec2(point.x() / unitsPerMm, point.y() / up);
        List<ViewCurve> curves = new ArrayList<>();
        List<Trace> free = new ArrayList<>();
        List<LineOrArc> centreLines = new ArrayList<>();
        for (Trace drawn : view.traces()) {
            Trace trace = mapped(drawn, map);
            boolean hidden = trace.style() == Drawing.Style.HIDDEN;
            List<Vec2> points = Polylines.of(trace, CHORD);
            LineOrArc shape = exact(trace).orElseGet(() -> fitted(points, tolerance, FEW));
            if (trace.style() == Drawing.Style.CENTRE) {
                Optional.ofNullable(shape).ifPresent(centreLines::add);
            } else if (shape != null) {
                curves.add(new ViewCurve(shape, hidden, false));
            } else if (trace.conic() == null && points.size() <= FEW) {
                IntStream.range(1, points.size())
                        .forEach(i -> curves.add(
                                new ViewCurve(LineOrArc.line(points.get(i - 1), points.get(i)), hidden, false)));
            } else {
                free.add(trace);
                pieces(points, tolerance / 2).forEach(piece -> curves.add(new ViewCurve(piece, hidden, true)));
            }
        }
        curves.removeIf(curve -> curve.shape().length() < tolerance / 2);
        return new PlacedView(
                Affine.IDENTITY,
                curves,
                free,
                centreLines,
                view.hatching().stream()
                        .map(line -> LineOrArc.line(map.apply(line.first()), map.apply(line.last())))
                        .toList(),
                view.callouts().stream().map(callout -> mapped(callout, map)).toList(),
                new PlacedView.OnPaper(Vec2.ZERO, unitsPerMm, up));
    }

    static Trace mapped(Trace trace, UnaryOperator<Vec2> map) {
        Conic conic = trace.conic();
        if (conic == null) {
            return new Trace(
                    trace.kind(),
                    trace.style(),
                    trace.points().stream().map(map).toList(),
                    null);
        }
        Vec2 centre = map.apply(conic.centre());
        return Trace.arc(
                new Conic(
                        centre,
                        map.apply(conic.centre().plus(conic.a())).minus(centre),
                        map.apply(conic.centre().plus(conic.b())).minus(centre),
                        conic.start(),
                        conic.sweep()),
                trace.style());
    }

    static Callout mapped(Callout callout, UnaryOperator<Vec2> map) {
        Vec2 along = callout.along();
        return new Callout(
                callout.kind(),
                map.apply(callout.from()),
                map.apply(callout.to()),
                along == null
                        ? null
                        : map.apply(along).minus(map.apply(Vec2.ZERO)).unit(),
                callout.mm(),
                callout.step(),
                callout.text());
    }

    private static Optional<LineOrArc> exact(Trace trace) {
        Conic conic = trace.conic();
        if (conic == null) {
            return trace.points().size() == 2
                    ? Optional.of(LineOrArc.line(trace.first(), trace.last()))
                    : Optional.empty();
        }
        return Conics.major(conic) - Conics.minor(conic) < 1e-7 * Conics.major(conic)
                ? Optional.of(arc(conic))
                : Optional.empty();
    }

    private static LineOrArc arc(Conic circle) {
        double hand = Math.signum(circle.a().cross(circle.b()));
        return circle.sweep() > Angles.TURN - 1e-6
                ? LineOrArc.circle(circle.centre(), circle.a().length())
                : LineOrArc.arc(
                        circle.centre(),
                        circle.a().length(),
                        LineOrArc.angle(circle.point(circle.start()).minus(circle.centre())),
                        hand * circle.sweep());
    }

    /** The one line or arc that follows all the points, if any does. */
    private static @Nullable LineOrArc fitted(List<Vec2> points, double tolerance, int fewestForArc) {
        LineOrArc line = LineOrArc.line(points.get(0), points.get(points.size() - 1));
        if (points.size() == 2 || points.stream().allMatch(point -> line.distance(point) < tolerance / 2)) {
            return line;
        }
        return ConicFit.circle(points)
                .filter(circle -> points.size() >= fewestForArc && Conics.misfit(circle, points) < tolerance / 2)
                .map(circle -> arc(Conics.along(circle, points)))
                .orElse(null);
    }

    private static List<LineOrArc> pieces(List<Vec2> points, double tolerance) {
        LineOrArc whole = fitted(points, tolerance, 3);
        if (whole != null) {
            return List.of(whole);
        }
        int middle = points.size() / 2;
        List<LineOrArc> both = new ArrayList<>(pieces(points.subList(0, middle + 1), tolerance));
        both.addAll(pieces(points.subList(middle, points.size()), tolerance));
        return both;
    }
}
