package org.axostep.converters.tidy.strokes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Vec2;

/** Compares a tidied graph with the edges that were meant. */
final class Likeness {
    /** In pixels of a sketch of 800. */
    private static final double NEAR = 40;

    private final Graph graph;
    private final List<Vec2> corners = new ArrayList<>();
    private final Set<Set<Integer>> wanted = new HashSet<>();

    private Likeness(Graph graph, List<Drawing.Line> edges) {
        this.graph = graph;
        edges.forEach(edge -> wanted.add(Set.of(number(edge.from()), number(edge.to()))));
    }

    /** Whether the corners can be paired with those meant, each with one nearby, so that the edges agree. */
    static boolean same(Graph graph, List<Drawing.Line> edges) {
        Likeness likeness = new Likeness(graph, edges);
        return graph.corners().size() == likeness.corners.size()
                && graph.edges().size() == likeness.wanted.size()
                && likeness.pairs(new ArrayList<>());
    }

    private int number(Vec2 corner) {
        if (!corners.contains(corner)) {
            corners.add(corner);
        }
        return corners.indexOf(corner);
    }

    private boolean pairs(List<Integer> paired) {
        int next = paired.size();
        if (graph.edges().stream()
                .anyMatch(edge -> Math.max(edge.from(), edge.to()) < next
                        && !wanted.contains(Set.of(paired.get(edge.from()), paired.get(edge.to()))))) {
            return false;
        }
        if (next == corners.size()) {
            return true;
        }
        Vec2 at = graph.corners().get(next);
        List<Integer> candidates = IntStream.range(0, corners.size())
                .filter(i -> !paired.contains(i) && corners.get(i).distance(at) < NEAR)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> corners.get(i).distance(at)))
                .toList();
        for (int candidate : candidates) {
            paired.add(candidate);
            if (pairs(paired)) {
                return true;
            }
            paired.remove(next);
        }
        return false;
    }
}
