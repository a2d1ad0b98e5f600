package org.axostep.converters.section;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.brep.split.EdgePool;
import org.axostep.converters.kernel.brep.split.FacePiece;
import org.axostep.converters.kernel.brep.split.LoopTracer;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.view.BrepView;
import org.axostep.schemas.Conic;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Face;
import org.axostep.schemas.Sections.Region;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** The cut material of a solid with curves, seen from above. No line shows where a stepped cut changes its level. */
final class CurvedOutline {
    /** The step along an ellipse, in radians, between the corners of a region's polygon. */
    private static final double CHORD = Math.toRadians(2);

    private final EdgePool pool;
    private final Staircase stairs;
    private final double tolerance;
    private final Plane paper;
    private final List<Region> regions = new ArrayList<>();
    private double area;

    CurvedOutline(EdgePool pool, Staircase stairs, double tolerance) {
        this.pool = pool;
        this.stairs = stairs;
        this.tolerance = tolerance;
        paper = new Plane(stairs.normal(), 0);
    }

    /** Adds the caps of one body, which look upwards. */
    void add(List<FacePiece> caps) {
        EdgePool flat = new EdgePool(List.of(), List.of());
        Map<Integer, Integer> vertices = new HashMap<>();
        List<Step> steps =
                stairs.risers().stream().map(riser -> new Step(riser, flat)).toList();
        IntUnaryOperator vertex = old -> vertices.computeIfAbsent(old, key -> {
            Vec3 point = paper.nearest(pool.vertices().get(old));
            return steps.stream()
                    .filter(step -> step.holds(point))
                    .findFirst()
                    .map(step -> step.vertex(point))
                    .orElseGet(() -> flat.add(point));
        });
        List<Face.Use> uses = new ArrayList<>();
        for (FacePiece cap : caps) {
            Affine down =
                    Affine.IDENTITY.moved(paper.normal().times(cap.surface().distance(Vec3.ZERO)));
            for (Face.Use use : pool.current(cap.uses())) {
                Brep.Edge edge = pool.edge(use);
                int from = vertex.applyAsInt(edge.from());
                int to = vertex.applyAsInt(edge.to());
                Optional<Step> step = steps.stream()
                        .filter(s -> s.holds(edge.at(0)) && s.holds(edge.at(0.47)) && s.holds(edge.at(1)))
                        .findFirst();
                if (step.isPresent()) {
                    step.get().run(use.reversed() ? to : from, use.reversed() ? from : to);
                } else {
                    int moved = flat.add(new Brep.Edge(from, to, edge.curve().moved(down), edge.start(), edge.end()));
                    uses.add(new Face.Use(moved, use.reversed()));
                }
            }
        }
        steps.forEach(step -> step.addSum(uses));
        for (Brep.Face face : LoopTracer.faces(flat, new FacePiece(0, paper, false, uses), false)) {
            area += BrepMeasures.area(flat.edges(), face);
            List<List<Trace>> outlines = face.loops().stream()
                    .map(loop ->
                            loop.uses().stream().map(use -> trace(flat, use)).toList())
                    .toList();
            regions.add(new Region(outlines.stream().map(CurvedOutline::polygon).toList(), outlines));
        }
    }

    List<Region> regions() {
        return regions;
    }

    double area() {
        return area;
    }

    private Trace trace(EdgePool flat, Face.Use use) {
        Trace trace = BrepView.picture(flat.edge(use), BrepView.facing(paper.normal()));
        Vec2 tail = paper.frame().flatten(flat.edge(use).at(use.reversed() ? 1 : 0));
        Conic conic = trace.conic();
        if (conic != null) {
            return !use.reversed()
                    ? trace
                    : Trace.arc(
                            new Conic(
                                    conic.centre(),
                                    conic.a(),
                                    conic.b().times(-1),
                                    -conic.start() - conic.sweep(),
                                    conic.sweep()),
                            trace.style());
        }
        List<Vec2> points = new ArrayList<>(trace.points());
        if (trace.kind() == EdgeKind.LINE
                ? tail.distance(trace.last()) < tail.distance(trace.first())
                : use.reversed()) {
            Collections.reverse(points);
        }
        return new Trace(trace.kind(), trace.style(), points, null);
    }

    private static List<Vec2> polygon(List<Trace> loop) {
        return loop.stream()
                .flatMap(trace -> Polylines.of(trace, CHORD).stream().skip(1))
                .toList();
    }

    /** The line of a riser on paper. The sides that the caps before and after it have there cancel where they overlap. */
    private final class Step {
        private final Plane riser;
        private final EdgePool flat;
        private final TreeMap<Double, Integer> vertices = new TreeMap<>();
        private final Map<Integer, Integer> changes = new HashMap<>();

        Step(Plane riser, EdgePool flat) {
            this.riser = riser;
            this.flat = flat;
        }

        boolean holds(Vec3 point) {
            return Math.abs(riser.distance(point)) <= 2 * tolerance;
        }

        int vertex(Vec3 point) {
            double place = point.dot(riser.normal().cross(paper.normal()));
            Map.Entry<Double, Integer> near = vertices.ceilingEntry(place - 2 * tolerance);
            return near != null && near.getKey() <= place + 2 * tolerance
                    ? near.getValue()
                    : vertices.computeIfAbsent(place, key -> flat.add(point));
        }

        void run(int from, int to) {
            changes.merge(from, 1, Integer::sum);
            changes.merge(to, -1, Integer::sum);
        }

        void addSum(List<Face.Use> uses) {
            int count = 0;
            int last = -1;
            for (int vertex : vertices.values()) {
                if (count != 0) {
                    uses.add(new Face.Use(flat.addLine(last, vertex), count < 0));
                }
                count += changes.getOrDefault(vertex, 0);
                last = vertex;
            }
        }
    }
}
