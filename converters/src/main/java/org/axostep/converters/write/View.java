package org.axostep.converters.write;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.polyhedron.Edges;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.BoxTree;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.view.BrepView;
import org.axostep.converters.kernel.view.HiddenLines;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Model;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Draws a model with its hidden lines: in isometric, unless corners then fall on other edges and a trimetric is clearer. */
final class View {
    /** Full size along the axes, as drawings are read. */
    private static final Axes ISOMETRIC = seenFrom(new Vec3(1, -1, 1), Math.sqrt(1.5));

    /** A true projection from a direction that no round sizes line up with. */
    static final Axes TRIMETRIC = seenFrom(new Vec3(0.571, -1, 0.613), 1);

    private static final List<Axes> OTHERS = List.of(
            TRIMETRIC,
            seenFrom(new Vec3(0.713, -1, 0.547), 1),
            seenFrom(new Vec3(0.439, -1, 0.727), 1),
            seenFrom(new Vec3(1, -0.619, 0.523), 1),
            seenFrom(new Vec3(1, -0.467, 0.773), 1));

    /** A corner within this share of the model's size of an edge is lost in the width of the lines. */
    private static final double CROWDED = 2e-3;

    /** Faces are flat to this share of the model's size, so that none hides its own edges. */
    private static final double FLATNESS = 1e-6;

    private View() {}

    static LineDrawing of(Model model) {
        if (BrepModels.isCurved(model)) {
            return curved(BrepModels.read(model));
        }
        List<Vec3> points = model.points();
        List<Edges.Edge> edges = Edges.of(model.faces());
        double size = Bounds.of(points).diagonal();
        Axes axes = clearest(points, edges, CROWDED * size);
        HiddenLines screens = new HiddenLines(points, model.faces(), axes.eye(false), FLATNESS * size);
        List<Trace> traces = new ArrayList<>();
        for (Edges.Edge edge : edges) {
            Vec3 a = points.get(edge.from());
            Vec3 b = points.get(edge.to());
            split(axes.apply(a), axes.apply(b), screens.hidden(a, b), traces);
        }
        return LineDrawing.of(traces);
    }

    /** Only straight edges and their ends count as crowding: a circle's vertex is not seen. */
    private static LineDrawing curved(Brep brep) {
        List<Vec3> ends = new ArrayList<>();
        List<Edges.Edge> straight = new ArrayList<>();
        Map<Integer, Integer> numbers = new HashMap<>();
        IntUnaryOperator end = vertex -> numbers.computeIfAbsent(vertex, key -> {
            ends.add(brep.vertices().get(vertex));
            return ends.size() - 1;
        });
        for (Brep.Edge edge : brep.edges()) {
            if (edge.curve() instanceof StraightLine) {
                straight.add(new Edges.Edge(end.applyAsInt(edge.from()), end.applyAsInt(edge.to()), List.of()));
            }
        }
        Axes axes = clearest(ends, straight, CROWDED * Bounds.of(ends).diagonal());
        return LineDrawing.of(BrepView.traces(brep, new Projection(Vec2.ZERO, axes), axes.eye(false), true, true));
    }

    /** Adds the visible and hidden pieces of an edge. */
    static void split(Vec2 a, Vec2 b, List<Graph.Span> spans, List<Trace> traces) {
        double done = 0;
        for (Graph.Span span : spans) {
            if (span.start() > done) {
                traces.add(Trace.line(a.towards(b, done), a.towards(b, span.start()), Drawing.Style.SOLID));
            }
            traces.add(Trace.line(a.towards(b, span.start()), a.towards(b, span.end()), Drawing.Style.HIDDEN));
            done = span.end();
        }
        if (done < 1) {
            traces.add(Trace.line(a.towards(b, done), b, Drawing.Style.SOLID));
        }
    }

    private static Axes clearest(List<Vec3> points, List<Edges.Edge> edges, double reach) {
        Axes best = ISOMETRIC;
        int fewest = crowded(points, edges, best, reach);
        for (int i = 0; i < OTHERS.size() && fewest > 0; i++) {
            int count = crowded(points, edges, OTHERS.get(i), reach);
            if (count < fewest) {
                fewest = count;
                best = OTHERS.get(i);
            }
        }
        return best;
    }

    /** The number of edges that pass by a corner that is not their own. */
    private static int crowded(List<Vec3> points, List<Edges.Edge> edges, Axes axes, double reach) {
        List<Vec2> flat = points.stream().map(axes::apply).toList();
        BoxTree.Builder boxes = new BoxTree.Builder(flat.size());
        for (int i = 0; i < flat.size(); i++) {
            boxes.add(i, Points.raised(flat.get(i)));
        }
        BoxTree corners = boxes.build();
        int count = 0;
        for (Edges.Edge edge : edges) {
            Vec2 a = flat.get(edge.from());
            Vec2 b = flat.get(edge.to());
            if (corners.any(
                    Points.raised(a),
                    Points.raised(b),
                    reach,
                    c -> c != edge.from() && c != edge.to() && Flat.distanceToSegment(flat.get(c), a, b) < reach)) {
                count++;
            }
        }
        return count;
    }

    private static Axes seenFrom(Vec3 eye, double scale) {
        Plane.Frame page = Plane.through(Vec3.ZERO, eye).frame();
        return new Axes(
                page.flatten(new Vec3(scale, 0, 0)),
                page.flatten(new Vec3(0, scale, 0)),
                page.flatten(new Vec3(0, 0, scale)));
    }
}
