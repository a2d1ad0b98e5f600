package org.axostep.converters.drawing.axes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.kernel.planar.ConicFit;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.PartView;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.index.quadtree.Quadtree;

/**
 * A view in which each curve that is a circle square to an axis is drawn as exactly that. Its {@code a} and {@code b} are
 * the radius times the next two axes in turn (Y and Z for a circle about X), so its parameter is the true angle.
 *
 * @param view the view with those traces replaced
 * @param noise how far its traces may lie from the true edges, in drawing units
 * @param assumptions what was assumed, in words for the report
 */
public record PlaneCircles(PartView view, double noise, List<String> assumptions) {
    /** A refitted circle may miss the points by this many times the noise. */
    private static final double NOISES = 2;

    /** A circle this many times the size of its arc is a straight line or an accident. */
    private static final double VAST = 100;

    /**
     * The arcs of one ellipse, or one free curve.
     *
     * @param conic their ellipse, if they have one
     * @param points points on them all
     * @param sweep how far round they go, in radians
     * @param size the diagonal of their box
     */
    record Oval(List<Trace> traces, @Nullable Conic conic, List<Vec2> points, double sweep, double size) {}

    /** Refits a view's curves for some axes. */
    public static PlaneCircles of(PartView view, Axes axes, double noise) {
        List<Trace> traces = new ArrayList<>(view.traces().stream()
                .filter(trace -> trace.kind() == EdgeKind.LINE)
                .toList());
        Map<Conic, List<Trace>> arcs = new LinkedHashMap<>();
        Quadtree known = new Quadtree();
        List<Oval> rest = new ArrayList<>();
        double worst = noise;
        for (Oval oval : ovals(view.traces())) {
            Optional<Conic> circle = holder(oval, known, NOISES * noise).or(() -> circle(oval, axes, NOISES * noise));
            if (circle.isEmpty()) {
                rest.add(oval);
                continue;
            }
            if (!arcs.containsKey(circle.get())) {
                known.insert(Conics.bounds(circle.get()), circle.get());
            }
            worst = Math.max(worst, Conics.misfit(circle.get(), oval.points()));
            for (Trace trace : oval.traces()) {
                arcs.computeIfAbsent(circle.get(), added -> new ArrayList<>())
                        .add(Trace.arc(Conics.along(circle.get(), Polylines.of(trace, 0.5)), trace.style()));
            }
        }
        FourArcs drafted = new FourArcs(rest, axes, noise);
        drafted.arcs.forEach((circle, pieces) ->
                arcs.computeIfAbsent(circle, added -> new ArrayList<>()).addAll(pieces));
        for (List<Trace> pieces : arcs.values()) {
            for (Style style : Style.values()) {
                List<Conic> styled = pieces.stream()
                        .filter(trace -> trace.style() == style)
                        .map(trace -> requireNonNull(trace.conic()))
                        .toList();
                Conics.joined(styled, 2 * NOISES * noise).forEach(arc -> traces.add(Trace.arc(arc, style)));
            }
        }
        drafted.others.forEach(oval -> traces.addAll(oval.traces()));
        return new PlaneCircles(
                new PartView(
                        view.kind(), drafted.withEndsMoved(traces), view.callouts(), view.hatching(), view.scale()),
                worst,
                drafted.arcs.isEmpty()
                        ? List.of()
                        : List.of("ovals of four compass arcs were taken for the ellipses that they stand for"));
    }

    /** The axis of the circle that a refitted trace draws: 0, 1 or 2; -1 for any other trace. */
    public static int axis(Trace trace, Axes axes) {
        Conic conic = trace.conic();
        for (int axis = 0; conic != null && axis < 3; axis++) {
            Vec2 a = axes.get((axis + 1) % 3);
            double radius = conic.a().length() / a.length();
            if (conic.a().distance(a.times(radius))
                            + conic.b().distance(axes.get((axis + 2) % 3).times(radius))
                    < 1e-9 * conic.a().length()) {
                return axis;
            }
        }
        return -1;
    }

    /** The radius of a circle about an axis, in millimetres. */
    public static double radius(Conic circle, int axis, Axes axes) {
        return circle.a().length() / axes.get((axis + 1) % 3).length();
    }

    /** The curves of a view, those that tell most about their ellipse first. */
    static List<Oval> ovals(List<Trace> traces) {
        Map<List<Vec2>, List<Trace>> byEllipse = new LinkedHashMap<>();
        for (Trace trace : traces) {
            Conic conic = trace.conic();
            if (trace.kind() != EdgeKind.LINE) {
                byEllipse
                        .computeIfAbsent(
                                conic == null ? trace.points() : List.of(conic.centre(), conic.a(), conic.b()),
                                key -> new ArrayList<>())
                        .add(trace);
            }
        }
        List<Oval> ovals = new ArrayList<>();
        for (List<Trace> arcs : byEllipse.values()) {
            List<Vec2> points = new ArrayList<>();
            double sweep = 0;
            for (Trace arc : arcs) {
                Conic conic = arc.conic();
                points.addAll(conic == null ? arc.points() : Conics.points(conic, Math.min(0.5, conic.sweep() / 6)));
                sweep += conic == null ? 0 : conic.sweep();
            }
            ovals.add(new Oval(arcs, arcs.get(0).conic(), points, sweep, Flat.size(points)));
        }
        ovals.sort(Comparator.comparingDouble(oval -> -oval.size() * Math.pow(Math.min(Math.PI, oval.sweep()), 3)));
        return ovals;
    }

    /** A circle already found that holds the points too. */
    private static Optional<Conic> holder(Oval oval, Quadtree known, double tolerance) {
        List<Conic> near = new ArrayList<>();
        known.query(Flat.bounds(oval.points()), circle -> {
            if (Conics.distance((Conic) circle, oval.points().get(0)) <= tolerance) {
                near.add((Conic) circle);
            }
        });
        return nearest(near.stream(), oval, tolerance);
    }

    private static Optional<Conic> circle(Oval oval, Axes axes, double tolerance) {
        Stream<Conic> fits = IntStream.range(0, 3)
                .mapToObj(axis -> ConicFit.similar(oval.points(), axes.get((axis + 1) % 3), axes.get((axis + 2) % 3)))
                .flatMap(Optional::stream)
                .filter(conic -> Conics.major(conic) < VAST * oval.size()
                        && (oval.points().size() > 3 || isEvenlyStepped(conic, oval.points(), tolerance)));
        return nearest(fits, oval, tolerance);
    }

    /** Three points lie on a circle in any plane, but two chords are equal only in the right one. */
    private static boolean isEvenlyStepped(Conic conic, List<Vec2> points, double tolerance) {
        Conic arc = Conics.along(conic, points);
        return arc.point(arc.start() + arc.sweep() / 2).distance(points.get(1)) <= 2 * tolerance;
    }

    private static Optional<Conic> nearest(Stream<Conic> conics, Oval oval, double tolerance) {
        return conics.min(Comparator.comparingDouble(conic -> Conics.misfit(conic, oval.points())))
                .filter(conic -> Conics.misfit(conic, oval.points()) <= tolerance);
    }
}
