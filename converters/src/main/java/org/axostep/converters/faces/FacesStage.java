package org.axostep.converters.faces;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.axostep.converters.drawing.Graphs;
import org.axostep.converters.drawing.OpenCorners;
import org.axostep.converters.drawing.Paper;
import org.axostep.converters.faces.visible.BackCompleter;
import org.axostep.converters.faces.wireframe.Sheet;
import org.axostep.converters.faces.wireframe.Shell;
import org.axostep.converters.faces.wireframe.Wireframe;
import org.axostep.converters.support.Budget;
import org.axostep.converters.support.BuiltInStage;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Loops;
import org.axostep.schemas.Message;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Closes the edges of a graph into loops: as a whole wireframe, or else as a picture whose back is not drawn. */
public final class FacesStage implements BuiltInStage {
    /** A wireframe with open corners and more doubt than this is more likely a picture that lacks hidden lines. */
    private static final double STRAINED = 10;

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
        Deadline deadline = Deadline.of(options);
        Paper paper = Paper.of(graph);
        if (options.axes() == null && !graph.freehand()) {
            Perspective.check(graph, paper);
        }
        List<Problem> open = OpenCorners.problems(graph);
        // Open corners and no dashes is what a picture looks like, so that reading goes first.
        boolean picture = !open.isEmpty() && !Graphs.hasDashes(graph);
        Wireframe wireframe = new Wireframe(paper, deadline);
        Wireframe.Found found = picture ? null : wireframe.read(Sheet.ladder(graph, paper));
        if (found == null || found.shells().isEmpty() || (!open.isEmpty() && found.doubt() > STRAINED)) {
            try {
                return message.with(completed(graph, open, options, deadline));
            } catch (Refusal refusal) {
                deadline.check();
                found = found == null ? wireframe.read(Sheet.ladder(graph, paper)) : found;
                if (found.shells().isEmpty() || (picture && found.doubt() > STRAINED)) {
                    // Whoever draws dashes means to draw every edge.
                    throw open.isEmpty()
                            ? noFaces(wireframe.stuckAt())
                            : picture || options.drawnOnly() ? refusal : new Refusal(open);
                }
            }
        }
        Sheet sheet = found.sheet();
        return message.with(new Loops(
                graph,
                sheet.noise() * paper.size(),
                found.shells().stream()
                        .map(shell -> reading(shell, sheet, paper))
                        .toList()));
    }

    private static Loops completed(Graph graph, List<Problem> open, Options options, Deadline deadline) {
        if (!options.drawnOnly()) {
            return BackCompleter.complete(graph, options, deadline);
        }
        Problem cause = Problem.of(
                ProblemCode.HIDDEN_LINES_MISSING,
                "The lines do not close into a solid, and the job forbids inferring what is not drawn. Draw every hidden edge, or turn drawnOnly off.");
        throw new Refusal(Stream.concat(
                        Stream.of(
                                open.isEmpty()
                                        ? cause
                                        : new Problem(
                                                cause.code(),
                                                "",
                                                cause.message(),
                                                open.get(0).at(),
                                                null)),
                        open.stream())
                .toList());
    }

    private static Refusal noFaces(Vec2 place) {
        return new Refusal(Problem.of(
                        ProblemCode.IMPOSSIBLE_FIGURE,
                        "The edges do not close into the flat faces of one solid. Look near here for an edge that is missing, extra, or joined to the wrong corner.")
                .at(place));
    }

    private static Loops.Reading reading(Shell shell, Sheet sheet, Paper paper) {
        List<Vec3> corners = new ArrayList<>();
        for (Vec3 corner : shell.corners()) {
            Vec2 drawn = paper.drawnPoint(new Vec2(corner.x(), corner.y()));
            corners.add(new Vec3(drawn.x(), drawn.y(), corner.z() * paper.size()));
        }
        List<String> assumed = shell.doubt()
                        > Wireframe.flawless(
                                sheet.noise(), sheet.graph().edges().size())
                ? List.of("some corners or edges fall on each other, or only look parallel, in this view")
                : List.of();
        return new Loops.Reading(
                corners, shell.loops().stream().map(Face::of).toList(), false, false, shell.doubt(), assumed);
    }
}
