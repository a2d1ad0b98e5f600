package org.axostep.converters.tidy.lines;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.Directions;
import org.axostep.converters.drawing.Noise;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Vec2;

/** Finds the lines that only cut flat faces into triangles, as in a view of a part that was meshed first. */
public final class MeshDiagonals {
    /** In a meshed part nearly every edge bounds a triangle; a few that pass behind something do not. */
    private static final double MESHED = 0.8;

    /** A box seen from a corner has three edges along each axis. A regular solid of triangles has at most two. */
    private static final int FEWEST_ALONG_AXIS = 3;

    private final List<Vec2> corners;
    private final List<Graph.Edge> edges;
    private final double noise;
    private final List<Set<Integer>> neighbours = new ArrayList<>();

    private MeshDiagonals(List<Vec2> corners, List<Graph.Edge> edges, double noise) {
        this.corners = corners;
        this.edges = edges;
        this.noise = noise;
        corners.forEach(corner -> neighbours.add(new HashSet<>()));
        for (Graph.Edge edge : edges) {
            neighbours.get(edge.from()).add(edge.to());
            neighbours.get(edge.to()).add(edge.from());
        }
    }

    /** The diagonals among the edges, whose corners are off by about the noise; none unless the part is meshed. */
    public static List<Graph.Edge> among(List<Vec2> corners, List<Graph.Edge> edges, double noise) {
        return new MeshDiagonals(corners, edges, noise).find();
    }

    private List<Graph.Edge> find() {
        if (edges.stream().filter(edge -> !apexes(edge).isEmpty()).count() < MESHED * edges.size()) {
            return List.of();
        }
        Directions directions = new Directions(
                edges.stream().map(edge -> vector(edge.from(), edge.to())).toList(), noise);
        List<Vec2> axes = IntStream.range(0, directions.count())
                .filter(group -> directions.size(group) >= FEWEST_ALONG_AXIS)
                .boxed()
                .sorted(Comparator.comparingInt(group -> -directions.size(group)))
                .limit(3)
                .map(directions::direction)
                .toList();
        if (axes.size() < 3) {
            return List.of();
        }
        List<Graph.Edge> diagonals = edges.stream()
                .filter(edge -> !isAlong(vector(edge.from(), edge.to()), axes)
                        && apexes(edge).size() > 1)
                .filter(edge -> !boundsExtrudedFace(edge.from(), edge.to(), axes)
                        && !boundsExtrudedFace(edge.to(), edge.from(), axes))
                .toList();
        return diagonals.size() > 1 && leavesCorners(diagonals) ? diagonals : List.of();
    }

    private List<Integer> apexes(Graph.Edge edge) {
        return neighbours.get(edge.from()).stream()
                .filter(neighbours.get(edge.to())::contains)
                .toList();
    }

    /** Whether an edge is swept along an axis into a parallelogram with a diagonal, as the side of a chamfer is. */
    private boolean boundsExtrudedFace(int from, int to, List<Vec2> axes) {
        for (int next : neighbours.get(to)) {
            if (isAlong(vector(to, next), axes) && neighbours.get(from).contains(next)) {
                Vec2 fourth = corners.get(from).plus(vector(to, next));
                if (neighbours.get(from).stream()
                        .anyMatch(c -> neighbours.get(next).contains(c)
                                && corners.get(c).distance(fourth) <= 6 * noise)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The tip of a pyramid on a box has slanted edges only, and they are no diagonals. */
    private boolean leavesCorners(List<Graph.Edge> diagonals) {
        int[] degrees = neighbours.stream().mapToInt(Set::size).toArray();
        return diagonals.stream().allMatch(edge -> --degrees[edge.from()] >= 2 && --degrees[edge.to()] >= 2);
    }

    private boolean isAlong(Vec2 line, List<Vec2> axes) {
        return axes.stream().anyMatch(axis -> Noise.parallel(line, axis, noise));
    }

    private Vec2 vector(int from, int to) {
        return corners.get(to).minus(corners.get(from));
    }
}
