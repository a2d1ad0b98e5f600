package org.axostep.converters.tidy.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.axostep.converters.kernel.math.Quantiles;
import org.axostep.converters.kernel.math.Rounding;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing.Curve;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;

/**
 * Turns the lines and curves of one view into traces: the longest runs of one style along a line, an ellipse or a free
 * curve. All arcs of one ellipse have equal centres and radii, and a circle has square radii of one length.
 */
public final class CurveTracer {
    /** Single precision and six printed digits both stay within this share of the view's size. */
    private static final double FINEST = 2e-6;

    /** A grid or scatter past this share of the size is the drawing's design, not its rounding. */
    private static final double COARSEST = 1e-3;

    /** A spline that stands for an arc may miss it by this share of its own size. */
    private static final double APPROXIMATED = 3e-4;

    /** Rounding moves a point by up to 0.7 steps, and the fit that it is compared with by as much again. */
    private static final double ROUNDING_STEPS = 1.5;

    /** The worst point of a long curve misses by this many times as much as the worst of ten, once fitted. */
    private static final double SCATTERS = 4;

    /** Beside other curves of chords, even two gently turning lines are a curve if they are under this share of the size. */
    private static final double LONGEST_CHORD = 0.06;

    /**
     * The traces of a view.
     *
     * @param traces its lines, then its arcs, then its free curves
     * @param noise how far a trace may lie from the true edge, in drawing units
     */
    public record Traced(List<Trace> traces, double noise) {}

    private final List<Run> arcs = new ArrayList<>();
    private final List<Run> rough = new ArrayList<>();
    private final List<Run> free = new ArrayList<>();

    private CurveTracer() {}

    /** Traces a view. A curve with no style counts as solid. */
    public static Traced trace(List<Line> lines, List<Curve> curves, Deadline deadline) {
        return trace(lines, curves, 0, deadline);
    }

    /** The same, where the caller knows that coordinates are rounded to a step, in drawing units. */
    public static Traced trace(List<Line> lines, List<Curve> curves, double step, Deadline deadline) {
        List<Vec2> ends = new ArrayList<>();
        lines.forEach(line -> Collections.addAll(ends, line.from(), line.to()));
        double[] values = ends.stream()
                .flatMapToDouble(p -> DoubleStream.of(p.x(), p.y()))
                .toArray();
        curves.forEach(curve -> ends.addAll(curve.points()));
        double size = Flat.size(ends);
        double rounded = Rounding.step(values);
        double grid =
                Math.max(FINEST * size, ROUNDING_STEPS * Math.max(step, rounded <= COARSEST * size ? rounded : 0));
        List<Line> straight = new ArrayList<>(lines);
        List<Curve> bent = new ArrayList<>();
        for (Curve curve : curves) {
            asLine(curve, grid).ifPresentOrElse(straight::add, () -> bent.add(curve));
        }
        List<Chords> chords = Stream.of(Style.values())
                .map(style -> new Chords(straight, style))
                .toList();
        double tolerance = Math.max(grid, Math.min(COARSEST * size, SCATTERS * scatter(chords)));
        return new CurveTracer().traced(chords, bent, size, tolerance, deadline);
    }

    /** A quick test that spares most straight drawings the tracing: whether lines go on from each other like chords. */
    public static boolean mayHoldChords(List<Line> lines) {
        return Stream.of(Style.values()).anyMatch(style -> new Chords(lines, style).hasChain());
    }

    private Traced traced(List<Chords> chords, List<Curve> curves, double size, double tolerance, Deadline deadline) {
        chords.forEach(each -> arcs.addAll(each.arcs(tolerance, deadline)));
        boolean chorded = !arcs.isEmpty();
        for (Curve curve : curves) {
            deadline.check();
            add(curve, tolerance);
        }
        // Where most arcs are exact, a spline that is only near an ellipse is some other curve.
        if (rough.size() > arcs.size()) {
            arcs.addAll(rough);
        } else {
            rough.forEach(run -> free.add(new Run(run.points(), run.style(), tolerance, null, false)));
        }
        Ellipses ellipses = new Ellipses();
        ellipses.addAll(arcs, deadline);
        List<Trace> lines = new ArrayList<>();
        for (Chords each : chords) {
            each.take(ellipses::joinChord, tolerance);
            if (chorded) {
                ellipses.addAll(each.shortArcs(tolerance, deadline), deadline);
            }
            free.addAll(each.bends(chorded ? LONGEST_CHORD * size : 0, tolerance));
            lines.addAll(each.lines());
        }
        free.removeIf(run -> !run.chords() && ellipses.join(run));
        List<Trace> traces = new ArrayList<>(Polylines.joined(lines, tolerance));
        traces.addAll(ellipses.traces(2 * tolerance));
        free.forEach(run -> traces.add(new Trace(EdgeKind.SPLINE, run.style(), run.points(), null)));
        return new Traced(traces, Math.max(tolerance, ellipses.misfit()));
    }

    private static double scatter(List<Chords> chords) {
        double[] misfits = chords.stream()
                .flatMap(each -> each.scatter().stream())
                .mapToDouble(d -> d)
                .toArray();
        // Free curves miss any ellipse, so the better stretches tell the rounding.
        return misfits.length == 0 ? 0 : Quantiles.of(Arrays.stream(misfits), 0.3);
    }

    /** A curve that is seen edge-on, as the line between its farthest points. */
    private static Optional<Line> asLine(Curve curve, double tolerance) {
        Conic conic = curve.conic();
        List<Vec2> points =
                conic != null && Conics.minor(conic) <= tolerance ? Conics.points(conic, 1e-3) : curve.points();
        Vec2 a = Collections.max(points, Comparator.comparingDouble(points.get(0)::distance));
        Vec2 b = Collections.max(points, Comparator.comparingDouble(a::distance));
        return points.stream().allMatch(p -> Flat.distanceToSegment(p, a, b) <= tolerance)
                ? Optional.of(new Line(EdgeKind.LINE, a, b, style(curve), curve.layer()))
                : Optional.empty();
    }

    private static Style style(Curve curve) {
        return Objects.requireNonNullElse(curve.style(), Style.SOLID);
    }

    private void add(Curve curve, double least) {
        List<Vec2> points = curve.points();
        Conic exact = curve.conic();
        if (exact != null) {
            arcs.add(new Run(
                    Conics.points(exact, Math.min(exact.sweep(), Math.PI) / 8), style(curve), least, exact, false));
            return;
        }
        Optional<Conic> close = Run.fit(points, least);
        Optional<Conic> fitted = close.or(() -> Run.fit(points, APPROXIMATED * Flat.size(points)));
        double tolerance = fitted.map(conic -> Math.max(least, 2 * Conics.misfit(conic, points)))
                .orElse(least);
        (close.isPresent() ? arcs : fitted.isPresent() ? rough : free)
                .add(new Run(points, style(curve), tolerance, fitted.orElse(null), false));
    }
}
