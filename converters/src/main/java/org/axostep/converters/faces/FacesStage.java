package org.axostep.converters.faces;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.faces.back.BackCompleter;
import org.axostep.converters.geometry.Deadline;
import org.axostep.converters.geometry.Paper;
import org.axostep.schemas.Face;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Loops;
import org.axostep.schemas.Message;
import org.axostep.schemas.Stage;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Closes the edges of a graph into loops. */
public final class FacesStage implements Stage {
    @Override
    public String name() {
        return "faces";
    }

    @Override
    public Message apply(Message message) {
        Graph graph = message.body(Graph.class);
        Deadline deadline = Deadline.of(message.job().options());
        Paper paper = Paper.of(graph);
        Wireframe wireframe = new Wireframe(paper, deadline);
        Wireframe.Found found = wireframe.read(Sheet.ladder(graph, paper));
        if (found.shells().isEmpty()) {
            return message.with(BackCompleter.complete(graph, message.job().options(), deadline));
        }
        List<Loops.Reading> readings =
                found.shells().stream().map(shell -> reading(shell, paper)).toList();
        return message.with(new Loops(graph, found.sheet().noise() * paper.size(), readings));
    }

    private static Loops.Reading reading(Shell shell, Paper paper) {
        List<Vec3> corners = new ArrayList<>();
        for (Vec3 corner : shell.corners()) {
            Vec2 drawn = paper.drawnPoint(new Vec2(corner.x(), corner.y()));
            corners.add(new Vec3(drawn.x(), drawn.y(), corner.z() * paper.size()));
        }
        return new Loops.Reading(
                corners, shell.loops().stream().map(Face::of).toList(), false, false, shell.doubt(), List.of());
    }
}
