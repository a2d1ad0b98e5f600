package org.axostep.converters.drawing;

import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Graph;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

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
}
