package org.axostep.converters.surface.recognise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.schemas.Vec3;

/** An edge through a chain of corners, good enough to tell which curve of its two faces is meant. */
final class RoughEdges {
    /** The golden ratio's fraction, whose multiples keep well apart. */
    private static final double SCATTER = 0.6180339887;

    private RoughEdges() {}

    /**
     * Moves the vertex of each closed edge to a place of its own between two corners. The corners of a hole's two rims
     * line up to within rounding, and a program that joins them with a seam would cut off an edge as short as that.
     */
    static Brep scattered(Brep solid) {
        int[] ends = new int[solid.vertices().size()];
        solid.edges().forEach(edge -> IntStream.of(edge.from(), edge.to()).forEach(end -> ends[end]++));
        List<Vec3> vertices = new ArrayList<>(solid.vertices());
        List<Brep.Edge> edges = new ArrayList<>(solid.edges());
        for (int i = 0; i < edges.size(); i++) {
            Brep.Edge edge = edges.get(i);
            if (edge.from() == edge.to()
                    && ends[edge.from()] == 2
                    && edge.curve().period() > 0) {
                double period = edge.curve().period();
                double start = Angles.positive(edge.start() + period * SCATTER * (i + 1), period);
                vertices.set(edge.from(), edge.curve().point(start));
                edges.set(i, new Brep.Edge(edge.from(), edge.to(), edge.curve(), start, start + period));
            }
        }
        return new Brep(vertices, edges, solid.faces(), solid.solids(), solid.tolerance());
    }

    static Brep.Edge through(int from, int to, List<Vec3> chain, double tolerance) {
        Vec3 first = chain.get(0);
        Vec3 last = chain.get(chain.size() - 1);
        StraightLine line = StraightLine.through(first, last);
        if (from != to && chain.stream().allMatch(point -> line.distance(point) <= tolerance)) {
            return new Brep.Edge(from, to, line, 0, first.distance(last));
        }
        Vec3 normal =
                Plane.areaVector(chain, IntStream.range(0, chain.size()).boxed().toList());
        Optional<Ellipse> fitted = FirstFits.cylinder(normal, chain)
                .map(tube -> new Ellipse(tube.frame(), SurfaceFit.radius(tube), SurfaceFit.radius(tube)))
                .filter(circle -> chain.stream().allMatch(point -> circle.distance(point) <= tolerance));
        if (fitted.isPresent()) {
            Ellipse circle = fitted.get();
            double start = circle.parameter(first);
            double sweep = from == to ? Angles.TURN : Angles.positive(circle.parameter(last) - start, Angles.TURN);
            return new Brep.Edge(from, to, circle, start, start + sweep);
        }
        List<Vec3> tangents = new ArrayList<>();
        for (int i = 0; i < chain.size(); i++) {
            Vec3 arriving = chain.get(i).minus(chain.get(Math.max(i - 1, 0)));
            Vec3 leaving = chain.get(Math.min(i + 1, chain.size() - 1)).minus(chain.get(i));
            tangents.add(arriving.unit().plus(leaving.unit()).unit());
        }
        SplineCurve spline = SplineCurve.through(chain, tangents);
        return new Brep.Edge(from, to, spline, 0, spline.knots().end());
    }
}
