package org.axostep.converters.drawing;

import java.util.List;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.schemas.Graph;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;

/** What the stages that take a graph ask of it. It may come from a replacement stage. */
public final class Graphs {
    private Graphs() {}

    public static boolean hasDashes(Graph graph) {
        return graph.edges().stream().anyMatch(edge -> !edge.hidden().isEmpty());
    }

    /** Refuses a graph that has no extent, or whose edges do not join two of its corners. */
    public static void check(Graph graph) {
        int corners = graph.corners().size();
        for (Graph.Edge edge : graph.edges()) {
            if (Math.min(edge.from(), edge.to()) < 0
                    || Math.max(edge.from(), edge.to()) >= corners
                    || edge.from() == edge.to()) {
                throw new Refusal(ProblemCode.BAD_MESSAGE, "An edge of the graph does not join two of its corners.");
            }
        }
        double size = Flat.size(graph.corners());
        if (graph.edges().isEmpty() || !(size > 0 && Double.isFinite(size))) {
            throw new Refusal(ProblemCode.EMPTY_INPUT, "The drawing has no edges. Draw the part.");
        }
    }

    /** Whether any two edges cross, as the hidden edges of a wireframe cross those in front. */
    public static boolean hasCrossings(Graph graph) {
        List<List<Vec2>> lines = graph.edges().stream()
                .map(edge -> List.of(
                        graph.corners().get(edge.from()), graph.corners().get(edge.to())))
                .toList();
        Nearby<List<Vec2>> index = new Nearby<>(lines, line -> line);
        double margin = Precision.FINEST * Flat.size(graph.corners());
        return lines.stream()
                .anyMatch(a -> index.around(a.get(0), a.get(1), 0).stream()
                        .anyMatch(b -> Flat.crossingDepth(a.get(0), a.get(1), b.get(0), b.get(1)) > margin));
    }
}
