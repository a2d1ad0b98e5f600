package org.axostep.converters.tidy;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.geometry.Deadline;
import org.axostep.converters.tidy.strokes.StrokeTidier;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Message;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Stage;
import org.axostep.schemas.Strokes;

/** Turns lines or strokes into a graph of corners and edges. */
public final class TidyStage implements Stage {
    @Override
    public String name() {
        return "tidy";
    }

    @Override
    public Message apply(Message message) {
        List<String> assumptions = new ArrayList<>();
        Deadline deadline = Deadline.of(message.job().options());
        Graph graph = message.body() instanceof Strokes strokes
                ? StrokeTidier.tidy(strokes, deadline, assumptions)
                : tidy(message.body(Drawing.class));
        return message.with(graph, assumptions);
    }

    private static Graph tidy(Drawing drawing) {
        if (drawing.lines().isEmpty()) {
            throw new Refusal(
                    ProblemCode.EMPTY_INPUT, "The drawing has no lines. Export it again with the part shown.");
        }
        Net net = Net.of(
                drawing.lines().stream().filter(l -> l.style() != Style.CENTRE).toList());
        Joiner joiner = new Joiner(net);
        List<Graph.Edge> edges = joiner.edges();
        return new Graph(
                joiner.corners(),
                edges,
                joiner.crossings(),
                net.tolerance() / 10,
                false,
                drawing.yDown(),
                drawing.mmPerUnit(),
                List.of(),
                0);
    }
}
