package org.axostep.converters.faces.wireframe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.axostep.converters.drawing.Paper;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Vec2;

/**
 * Where two edges cross on the solid itself, as where a block overhangs a slope, people draw both straight through. A
 * face then seems to cross itself, and is really two faces that meet at a corner nobody marked.
 */
final class Bowties {
    private Bowties() {}

    /** The graph with a corner at each place where one of the shell's loops crosses itself. */
    static Graph cut(ScaledGraph scaled, LoopSet shell, Paper paper) {
        Map<Set<Vec2>, Integer> edgeAt = new HashMap<>();
        List<Graph.Edge> edges = scaled.graph().edges();
        for (int e = 0; e < edges.size(); e++) {
            edgeAt.put(
                    Set.copyOf(List.of(
                            scaled.points()[edges.get(e).from()],
                            scaled.points()[edges.get(e).to()])),
                    e);
        }
        List<Vec2> corners = new ArrayList<>(scaled.graph().corners());
        Map<Integer, List<Integer>> stops = new HashMap<>();
        for (List<Integer> loop : shell.loops()) {
            List<Vec2> ring = loop.stream()
                    .map(shell.corners()::get)
                    .map(p -> new Vec2(p.x(), p.y()))
                    .toList();
            for (int i = 0; i < ring.size(); i++) {
                for (int j = 0; j + 1 < i; j++) {
                    Vec2 a = ring.get(i);
                    Vec2 b = ring.get((i + 1) % ring.size());
                    Vec2 c = ring.get(j);
                    Vec2 d = ring.get(j + 1);
                    if (Flat.crossingDepth(a, b, c, d) > Chains.FORGIVEN * scaled.noise()) {
                        for (Set<Vec2> ends : List.of(Set.of(a, b), Set.of(c, d))) {
                            stops.computeIfAbsent(edgeAt.getOrDefault(ends, -1), e -> new ArrayList<>())
                                    .add(corners.size());
                        }
                        corners.add(paper.drawnPoint(a.towards(b, Flat.crossingShare(a, b, c, d))));
                    }
                }
            }
        }
        return scaled.withLines(corners, split(scaled.graph(), corners, stops));
    }

    /** Only for finding faces, so the dashes are not carried over. */
    private static List<Graph.Edge> split(Graph graph, List<Vec2> corners, Map<Integer, List<Integer>> stops) {
        List<Graph.Edge> edges = new ArrayList<>();
        for (int e = 0; e < graph.edges().size(); e++) {
            Graph.Edge edge = graph.edges().get(e);
            List<Integer> path = Stream.concat(
                            Stream.of(edge.from(), edge.to()), stops.getOrDefault(e, List.of()).stream())
                    .sorted(Comparator.comparingDouble(c -> corners.get(c).distance(corners.get(edge.from()))))
                    .toList();
            for (int i = 1; i < path.size(); i++) {
                edges.add(Graph.Edge.of(path.get(i - 1), path.get(i), List.of()));
            }
        }
        return edges;
    }
}
