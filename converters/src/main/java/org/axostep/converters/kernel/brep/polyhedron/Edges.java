package org.axostep.converters.kernel.brep.polyhedron;

import java.util.ArrayList;
import java.util.List;
import org.axostep.schemas.Face;

/** The edges of a set of faces. */
public final class Edges {
    private Edges() {}

    /**
     * An edge.
     *
     * @param from the lower index of its two corners
     * @param to the higher
     * @param faces the indices of the faces whose loops run along it, in rising order
     */
    public record Edge(int from, int to, List<Integer> faces) {}

    /** Each edge once, in an order that depends only on the faces. */
    public static List<Edge> of(List<Face> faces) {
        HalfEdges sides = new HalfEdges(faces);
        List<Edge> edges = new ArrayList<>(sides.count() / 2);
        for (int last = 0; last < sides.count(); last++) {
            if (sides.standsForEdge(last)) {
                List<Integer> users = new ArrayList<>(2);
                int side = last;
                do {
                    side = sides.mate(side);
                    users.add(sides.face(side));
                } while (side != last);
                int a = sides.from(last);
                int b = sides.to(last);
                edges.add(new Edge(Math.min(a, b), Math.max(a, b), List.copyOf(users)));
            }
        }
        return edges;
    }
}
