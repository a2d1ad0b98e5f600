package org.axostep.converters.faces.multiview;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.Comparison;
import org.axostep.converters.drawing.Redrawing;
import org.axostep.converters.drawing.axes.ViewAxes;
import org.axostep.converters.faces.multiview.layout.PlacedView;
import org.axostep.converters.faces.multiview.layout.ViewScaling;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.measure.FaceBounds;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.view.BrepView;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Options;
import org.axostep.schemas.PartView;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.locationtech.jts.geom.Envelope;

/** A pictorial view beside the flat ones. It is turned and scaled to fit a solid, so it never sets the size. */
final class Pictorial {
    /** How far its lines may be from the solid's, as a share of its diagonal: its axes and its scale are only fitted. */
    private static final double SLACK = 1e-3;

    /** How far its width may differ from the solid's when both have one diagonal, as a share of that diagonal. */
    private static final double ASPECT = 0.03;

    /** How many of the nearest directions are drawn in full, which is the dear step. */
    private static final int DRAWN = 4;

    /** How many ends of drawn lines are compared with the solid's edges to rank a direction. */
    private static final int SAMPLES = 40;

    /** The view about a solid, with the share of its lines that differ from the solid's, and its tolerance in millimetres. */
    record Fit(PlacedView view, double misfit, double tolerance) {}

    private final Graph graph;
    private final PartView view;
    private final List<Affine> frames = new ArrayList<>();
    private final List<Vec2> points;
    private final Envelope box;

    Pictorial(Graph graph, PartView view, Deadline deadline) {
        this.graph = graph;
        this.view = view;
        double up = graph.yDown() ? -1 : 1;
        points = view.traces().stream()
                .filter(trace -> trace.style() != Drawing.Style.CENTRE)
                .flatMap(trace -> Polylines.of(trace, 0.02).stream())
                .map(point -> new Vec2(point.x(), up * point.y()))
                .toList();
        box = Flat.bounds(points);
        add(BrepView.facing(new Vec3(1, 1, 1).unit()).axes(), 1);
        ViewAxes.find(graph, view, Options.DEFAULT, deadline).stream()
                .filter(found -> found.kind() != ViewAxes.Kind.OBLIQUE)
                .limit(2)
                .forEach(found -> add(found.axes(), up));
    }

    /** The direction from which the solid looks most like the view. */
    Optional<Fit> fit(Brep solid) {
        List<List<Vec3>> edges = solid.edges().stream()
                .map(edge -> edge.curve() instanceof StraightLine
                        ? List.of(edge.at(0), edge.at(1))
                        : IntStream.rangeClosed(0, 24)
                                .mapToObj(i -> edge.at(i / 24.0))
                                .toList())
                .toList();
        return frames.stream()
                .map(frame -> Map.entry(frame, distance(frame, edges)))
                .filter(entry -> entry.getValue() < Double.POSITIVE_INFINITY)
                .sorted(Map.Entry.comparingByValue())
                .limit(DRAWN)
                .map(entry -> fit(solid, entry.getKey()))
                .min(Comparator.comparingDouble(Fit::misfit));
    }

    /** Every way to name the drawn axes, from the front and from behind. */
    private void add(Axes axes, double up) {
        Vec3 right = new Vec3(axes.x().x(), axes.y().x(), axes.z().x());
        Vec3 above = new Vec3(axes.x().y(), axes.y().y(), axes.z().y()).times(up);
        for (Affine turn : Congruence.turns()) {
            for (int way = -1; way <= 1; way += 2) {
                Affine frame = Affine.frame(
                        Vec3.ZERO,
                        turn.turn(right.cross(above)),
                        turn.turn(right).times(way));
                if (frames.stream()
                        .noneMatch(other ->
                                other.x().distance(frame.x()) + other.z().distance(frame.z()) < 1e-3)) {
                    frames.add(frame);
                }
            }
        }
    }

    /** How far some drawn points are from the solid's edges, seen or not. */
    private double distance(Affine frame, List<List<Vec3>> edges) {
        List<List<Vec2>> flat = edges.stream()
                .map(edge -> edge.stream()
                        .map(p -> new Vec2(p.dot(frame.x()), p.dot(frame.y())))
                        .toList())
                .toList();
        Envelope own = Flat.bounds(flat.stream().flatMap(List::stream).toList());
        double scale = own.getDiameter() / box.getDiameter();
        if (Math.abs(own.getWidth() - scale * box.getWidth()) > ASPECT * own.getDiameter()) {
            return Double.POSITIVE_INFINITY;
        }
        double sum = 0;
        for (int i = 0; i < SAMPLES; i++) {
            Trace trace = view.traces().get(i * view.traces().size() / SAMPLES);
            Vec2 end = i % 2 == 0 ? trace.first() : trace.last();
            Vec2 point = new Vec2(
                    own.centre().x + scale * (end.x() - box.centre().x),
                    own.centre().y + scale * ((graph.yDown() ? -end.y() : end.y()) - box.centre().y));
            double nearest = own.getDiameter() / 20;
            for (List<Vec2> edge : flat) {
                for (int k = 1; k < edge.size(); k++) {
                    nearest = Math.min(nearest, Flat.distanceToSegment(point, edge.get(k - 1), edge.get(k)));
                }
            }
            sum += nearest;
        }
        return sum;
    }

    private Fit fit(Brep solid, Affine frame) {
        Bounds own = FaceBounds.of(solid.moved(frame.inverse()));
        double size = Math.hypot(
                own.max().x() - own.min().x(), own.max().y() - own.min().y());
        double unitsPerMm = box.getDiameter() / size;
        double tolerance = Math.max(SLACK * size, 2 * graph.noise() / unitsPerMm);
        PlacedView placed = ViewScaling.of(view, unitsPerMm, graph.yDown(), tolerance)
                .from(new Vec2(
                        box.centre().x / unitsPerMm - own.centre().x(),
                        box.centre().y / unitsPerMm - own.centre().y()))
                .facing(frame);
        Comparison comparison = new Redrawing(placed.traces(), Verifier.REDRAWN * tolerance)
                .compare(solid, placed.projection(), frame.z());
        return new Fit(placed, comparison.misfit(), tolerance);
    }
}
