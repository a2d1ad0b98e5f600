package org.axostep.converters.kernel.brep.split;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec3;

/** The vertices and edges of all the pieces of a solid. An edge that is split stays, and stands for its parts. */
public final class EdgePool {
    private final List<Vec3> vertices;
    private final List<Brep.Edge> edges;
    private final Map<Integer, List<Integer>> parts = new HashMap<>();
    private final BitSet given = new BitSet();

    public EdgePool(List<Vec3> vertices, List<Brep.Edge> edges) {
        this.vertices = new ArrayList<>(vertices);
        this.edges = new ArrayList<>(edges);
        given.set(0, edges.size());
    }

    public List<Vec3> vertices() {
        return Collections.unmodifiableList(vertices);
    }

    public List<Brep.Edge> edges() {
        return Collections.unmodifiableList(edges);
    }

    public Brep.Edge edge(Face.Use use) {
        return edges.get(use.edge());
    }

    public int add(Vec3 vertex) {
        vertices.add(vertex);
        return vertices.size() - 1;
    }

    public int add(Brep.Edge edge) {
        edges.add(edge);
        return edges.size() - 1;
    }

    /** Adds the straight edge between two vertices. */
    public int addLine(int from, int to) {
        Vec3 start = vertices.get(from);
        Vec3 end = vertices.get(to);
        if (start.equals(end)) {
            throw new Degenerate("an edge has no length");
        }
        return add(new Brep.Edge(from, to, StraightLine.through(start, end), 0, start.distance(end)));
    }

    /** Whether an edge is one of the solid's own or a part of one, and was not made by a cut. */
    public boolean isGiven(int edge) {
        return given.get(edge);
    }

    public int tail(Face.Use use) {
        return use.reversed() ? edge(use).to() : edge(use).from();
    }

    public int head(Face.Use use) {
        return tail(use.flipped());
    }

    /** Splits an edge at rising parameters. */
    void split(int number, List<Double> at) {
        Brep.Edge edge = edges.get(number);
        List<Integer> made = new ArrayList<>();
        int from = edge.from();
        double start = edge.start();
        for (int i = 0; i <= at.size(); i++) {
            double end = i < at.size() ? at.get(i) : edge.end();
            int to = i < at.size() ? add(edge.curve().point(end)) : edge.to();
            made.add(add(new Brep.Edge(from, to, edge.curve(), start, end)));
            given.set(edges.size() - 1, given.get(number));
            from = to;
            start = end;
        }
        parts.put(number, made);
    }

    /** The same uses, with each edge that has been split replaced by its parts. */
    public List<Face.Use> current(Collection<Face.Use> uses) {
        List<Face.Use> all = new ArrayList<>();
        for (Face.Use use : uses) {
            List<Integer> made = parts.get(use.edge());
            if (made == null) {
                all.add(use);
            } else {
                all.addAll(current(made.stream()
                        .map(part -> new Face.Use(part, use.reversed()))
                        .toList()));
            }
        }
        return all;
    }
}
