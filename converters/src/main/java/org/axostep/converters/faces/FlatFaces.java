package org.axostep.converters.faces;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.axostep.converters.drawing.Graphs;
import org.axostep.converters.drawing.OpenCorners;
import org.axostep.converters.drawing.Paper;
import org.axostep.converters.faces.visible.BackCompleter;
import org.axostep.converters.faces.wireframe.LoopSet;
import org.axostep.converters.faces.wireframe.ScaledGraph;
import org.axostep.converters.faces.wireframe.WireframeSearch;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Loops;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** The methods for one pictorial view of a part with flat faces, in the order in which they are tried. */
final class FlatFaces {

    /** In nats. A wireframe with open corners that costs more is likelier a picture that lacks hidden lines. */
    private static final double STRAINED = 10;

    private final Graph graph;
    private final Options options;
    private final Deadline deadline;
    private final Paper paper;
    private final List<Problem> open;

    /** Open corners and no dashes is what a picture without hidden lines looks like. */
    private final boolean picture;

    private final WireframeSearch wireframe;
    private WireframeSearch.@Nullable Found found;
    private @Nullable Refusal noBack;

    FlatFaces(Graph graph, Options options, Deadline deadline) {
        this.graph = graph;
        this.options = options;
        this.deadline = deadline;
        paper = Paper.of(graph);
        open = OpenCorners.problems(graph);
        picture = !open.isEmpty() && !Graphs.hasDashes(graph);
        wireframe = new WireframeSearch(paper, deadline);
    }

    /**
     * The readings of the first method that has any.
     *
     * @throws Refusal if none has
     */
    Loops find() {
        if (options.axes() == null && !graph.freehand()) {
            Perspective.check(graph, paper);
        }
        return regularSolid()
                .or(this::plainWireframe)
                .or(this::inferredBack)
                .or(this::strainedWireframe)
                .orElseThrow(this::refusal);
    }

    /** The front of an octahedron closes into a pyramid as well, which is offered after it. */
    private Optional<Loops> regularSolid() {
        if (!open.isEmpty() || options.drawnOnly() || Graphs.hasDashes(graph) || Graphs.hasCrossings(graph)) {
            return Optional.empty();
        }
        return BackCompleter.regular(graph)
                .map(regular -> new Loops(
                        graph,
                        regular.noise(),
                        Stream.concat(
                                        regular.readings().stream(),
                                        asWireframe().stream().flatMap(loops -> loops.readings().stream()))
                                .toList()));
    }

    private Optional<Loops> plainWireframe() {
        return !picture && (open.isEmpty() || found().cost() <= STRAINED) ? asWireframe() : Optional.empty();
    }

    private Optional<Loops> inferredBack() {
        try {
            return options.drawnOnly()
                    ? Optional.empty()
                    : Optional.of(BackCompleter.complete(graph, options, deadline));
        } catch (Refusal refusal) {
            deadline.check();
            noBack = refusal;
            return Optional.empty();
        }
    }

    /** Whoever draws dashes means to draw every edge, so then any wireframe will do. */
    private Optional<Loops> strainedWireframe() {
        return !picture || found().cost() <= STRAINED ? asWireframe() : Optional.empty();
    }

    private WireframeSearch.Found found() {
        if (found == null) {
            found = wireframe.read(ScaledGraph.ladder(graph, paper));
        }
        return found;
    }

    private Optional<Loops> asWireframe() {
        ScaledGraph scaled = found().scaled();
        List<Loops.Reading> readings = found().shells().stream()
                .map(shell -> reading(shell, scaled, paper))
                .toList();
        return readings.isEmpty()
                ? Optional.empty()
                : Optional.of(new Loops(graph, scaled.noise() * paper.size(), readings));
    }

    private Refusal refusal() {
        if (open.isEmpty()) {
            return new Refusal(Problem.of(
                            ProblemCode.IMPOSSIBLE_FIGURE,
                            "The edges do not close into the flat faces of one solid. Look near here for an edge that is missing, extra, or joined to the wrong corner.")
                    .at(wireframe.stuckAt()));
        }
        if (noBack != null) {
            return picture ? noBack : new Refusal(open);
        }
        Problem cause = new Problem(
                ProblemCode.HIDDEN_LINES_MISSING.name(),
                "",
                "The lines do not close into a solid, and the job forbids inferring what is not drawn. Draw every hidden edge, or turn drawnOnly off.",
                open.get(0).at(),
                null);
        return new Refusal(Stream.concat(Stream.of(cause), open.stream()).toList());
    }

    private static Loops.Reading reading(LoopSet shell, ScaledGraph scaled, Paper paper) {
        List<Vec3> corners = new ArrayList<>();
        for (Vec3 corner : shell.corners()) {
            Vec2 drawn = paper.drawnPoint(new Vec2(corner.x(), corner.y()));
            corners.add(new Vec3(drawn.x(), drawn.y(), corner.z() * paper.size()));
        }
        List<String> assumed = shell.cost()
                        > WireframeSearch.flawless(
                                scaled.noise(), scaled.graph().edges().size())
                ? List.of("some corners or edges fall on each other, or only look parallel, in this view")
                : List.of();
        return new Loops.Reading(
                corners, shell.loops().stream().map(Face::of).toList(), false, false, shell.cost(), assumed);
    }
}
