package org.axostep.converters.faces;

import java.util.List;
import org.axostep.converters.drawing.Graphs;
import org.axostep.converters.support.Budget;
import org.axostep.converters.support.BuiltInStage;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Loops;
import org.axostep.schemas.Message;
import org.axostep.schemas.Options;

/** Closes the edges of a graph into loops: as a whole wireframe, or else as a picture whose back is not drawn. */
public final class FacesStage implements BuiltInStage {
    @Override
    public String name() {
        return "faces";
    }

    @Override
    public Message apply(Message message) {
        Graph graph = message.body(Graph.class);
        if (graph.edges().isEmpty() && !graph.views().isEmpty() && graph.freehand()) {
            return message.with(
                    new Loops(graph, graph.noise(), List.of())); // A sketched cylinder has no loops to find.
        }
        if (graph.edges().isEmpty() && !graph.views().isEmpty()) {
            return message.with(ViewMethods.read(graph, message.job().options(), Budget.start(message)));
        }
        Graphs.check(graph);
        Options options = message.job().options();
        return message.with(new FlatFaces(graph, options, Deadline.of(options)).find());
    }
}
