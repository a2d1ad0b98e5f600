package org.axostep.converters.lift.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.axostep.converters.drawing.EdgeEnds;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.drawing.Paper;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.kernel.brep.polyhedron.PlanarFaces;
import org.axostep.converters.kernel.brep.polyhedron.SelfIntersection;
import org.axostep.converters.kernel.build.PlanarSolids;
import org.axostep.converters.lift.depth.Frame;
import org.axostep.converters.lift.depth.SplitReading;
import org.axostep.converters.lift.place.Candidate;
import org.axostep.converters.lift.place.Mate;
import org.axostep.converters.lift.verify.DrawnStyles;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Turns a candidate into a model in millimetres, if it is a sound solid that gives the drawing back. */
public final class Finisher {

    /** Past this share of edges drawn in the wrong style, the dashes show another solid. */
    private static final double MOST_WRONG_EDGES = 0.25;
    /** Loops that are inferred or this doubtful must match the dashes fully, in a drawing that is exact enough to tell. */
    private static final double DOUBTFUL = 2;

    private static final int MOST_REPORTED = 20;

    private final Graph graph;
    private final Options options;
    private final Paper paper;
    private final DrawnStyles styles;
    private final Deadline deadline;

    public Finisher(Graph graph, Options options, DrawnStyles styles, Deadline deadline) {
        this.graph = graph;
        this.options = options;
        this.styles = styles;
        this.deadline = deadline;
        paper = Paper.of(graph);
    }

    /**
     * The model of a candidate; and, where that overrules an exact drawing, the literal one after it.
     *
     * @throws Refusal with what is wrong with it
     */
    List<Model> finish(Candidate candidate) {
        SplitReading reading = candidate.reading();
        checkLayout(candidate);
        List<Model> models = new ArrayList<>();
        Refusal last = new Refusal(impossible(reading.points[0]));
        for (Beautifier.Shape shape : Beautifier.of(
                candidate.layout(), candidate.body(), graph.freehand() ? graph.noise() / paper.size() : 0)) {
            try {
                Frame frame = candidate.body().frame();
                List<AxisScales> scales = AxisScales.of(reading, frame, shape.points(), graph, options);
                Optional<Beautifier.Shape> round =
                        Beautifier.rounded(reading, frame, shape, scales.get(0).factors());
                Beautifier.Shape exact = round.orElse(shape);
                Model loops = OverlappingLoops.recut(candidate.layout(), exact.points());
                check(candidate, exact, loops);
                scales.forEach(scale -> models.add(SizedModel.of(candidate, exact, loops, scale, graph)));
                if (!shape.overruled()) {
                    break;
                }
            } catch (Refusal refusal) {
                deadline.check();
                last = refusal;
            }
        }
        if (models.isEmpty()) {
            throw last;
        }
        return models;
    }

    public Problem impossible(Vec2 point) {
        return Problem.of(
                        ProblemCode.IMPOSSIBLE_FIGURE,
                        "No solid with flat faces draws like this. Check the corners near here, and the job's axes if it gives any.")
                .at(paper.drawnPoint(point));
    }

    private void checkLayout(Candidate candidate) {
        SplitReading reading = candidate.reading();
        boolean exact = !Noise.isRough(reading.noise);
        boolean doubtful = exact && reading.source.doubt() > DOUBTFUL;
        List<EdgeEnds> wrong = candidate.wrongEdges();
        if (wrong.size()
                > (doubtful || (exact && reading.source.completed()) ? 0 : MOST_WRONG_EDGES * reading.edges.length)) {
            Problem problem = Problem.of(
                    ProblemCode.DRAWING_MISMATCH,
                    "This edge is drawn seen where the solid would hide it, or hidden where it would be seen. Check the dashed lines.");
            throw new Refusal(wrong.stream()
                    .limit(MOST_REPORTED)
                    .map(e -> problem.along(
                            paper.drawnPoint(reading.points[e.from()]), paper.drawnPoint(reading.points[e.to()])))
                    .toList());
        }
        // Lines left over from a doubtful reading close into a body by chance.
        Optional<Mate> loose = candidate.apart();
        if (loose.isPresent() && doubtful) {
            throw new Refusal(
                    impossible(reading.points[reading.firstCorner[loose.get().piece()]]));
        }
    }

    private void check(Candidate candidate, Beautifier.Shape shape, Model loops) {
        SplitReading reading = candidate.reading();
        Axes axes = candidate.body().frame().axes;
        double most = graph.freehand()
                ? Precision.MOST_MOVED_FREEHAND
                : reading.source.completed() ? Precision.MOST_MOVED_INFERRED : Precision.MOST_MOVED_RULED;
        if (shape.correction() > most) {
            throw new Refusal(impossible(reading.points[shape.worst()]));
        }
        Optional<Vec2> lost = styles.unexplained(
                Arrays.stream(shape.points()).map(axes::apply).toArray(Vec2[]::new),
                reading.edges,
                Math.min(most, shape.correction() + 4 * reading.noise));
        if (lost.isPresent()) {
            throw new Refusal(Problem.of(
                            ProblemCode.DRAWING_MISMATCH,
                            "No edge of the solid lies on this line. Remove it, or draw what it belongs to.")
                    .at(paper.drawnPoint(lost.get())));
        }
        List<Vec3> points = loops.points();
        Model nested = Model.of(points, PlanarFaces.nest(points, loops.faces(), 2 * PlanarSolids.TOUCHING));
        Optional<Vec3> cut = SelfIntersection.find(nested, 2 * PlanarSolids.TOUCHING, deadline);
        if (cut.isPresent()) {
            throw new Refusal(Problem.of(
                            ProblemCode.SELF_INTERSECTION,
                            "The only solid found cuts through itself here. Check the lines nearby.")
                    .at(paper.drawnPoint(axes.apply(cut.get()))));
        }
    }
}
