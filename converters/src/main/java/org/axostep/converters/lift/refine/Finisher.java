package org.axostep.converters.lift.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.axostep.converters.drawing.Comparison;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.drawing.Paper;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.kernel.brep.polyhedron.PlanarFaces;
import org.axostep.converters.kernel.build.SoundSurfaces;
import org.axostep.converters.lift.depth.Frame;
import org.axostep.converters.lift.depth.SplitReading;
import org.axostep.converters.lift.place.Candidate;
import org.axostep.converters.lift.place.Mate;
import org.axostep.converters.lift.verify.DrawnStyles;
import org.axostep.converters.lift.verify.FlatRedrawing;
import org.axostep.converters.support.Deadline;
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

    /** Past this share of the lines' length in the wrong style, the dashes show another solid. */
    private static final double MOST_MISFIT = 0.25;

    /** In nats. Loops that cost more, or are inferred, must match the dashes fully unless the drawing is rough. */
    private static final double DOUBTFUL = 2;

    private final Graph graph;
    private final Options options;
    private final Paper paper;
    private final FlatRedrawing redrawing;
    private final Deadline deadline;

    public Finisher(Graph graph, Options options, DrawnStyles styles, Deadline deadline) {
        this.graph = graph;
        this.options = options;
        redrawing = new FlatRedrawing(styles);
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
        refuseStrayBody(candidate);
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
                Model solid =
                        Model.of(loops.points(), PlanarFaces.nest(loops.points(), loops.faces(), FlatRedrawing.FLAT));
                Comparison comparison = redraw(candidate, exact, solid);
                models.addAll(scales.stream()
                        .map(scale -> sound(SizedModel.of(candidate, exact, solid, scale, graph)
                                .noting(
                                        Assumptions.of(candidate, exact, scale, comparison, graph),
                                        ReviewItems.of(candidate, exact, scale, comparison, graph))))
                        .toList());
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

    /** Lines left over from a doubtful reading close into a body by chance. */
    private void refuseStrayBody(Candidate candidate) {
        SplitReading reading = candidate.reading();
        Optional<Mate> loose = candidate.apart();
        if (loose.isPresent() && !Noise.isRough(reading.noise) && reading.source.doubt() > DOUBTFUL) {
            throw new Refusal(
                    impossible(reading.points[reading.firstCorner[loose.get().piece()]]));
        }
    }

    /** What differs between the solid's picture and the drawing, if that is little enough. */
    private Comparison redraw(Candidate candidate, Beautifier.Shape shape, Model solid) {
        SplitReading reading = candidate.reading();
        double most = graph.freehand()
                ? Precision.MOST_MOVED_FREEHAND
                : reading.source.completed() ? Precision.MOST_MOVED_INFERRED : Precision.MOST_MOVED_RULED;
        if (shape.correction() > most) {
            throw new Refusal(impossible(reading.points[shape.worst()]));
        }
        Comparison comparison = redrawing.compare(
                reading, solid, candidate.body().frame(), Math.min(most, shape.correction() + 4 * reading.noise));
        boolean strict =
                !Noise.isRough(reading.noise) && (reading.source.completed() || reading.source.doubt() > DOUBTFUL);
        if (comparison.unexplained() > 0 || comparison.misfit() > (strict ? 0 : MOST_MISFIT)) {
            throw new Refusal(comparison.worst().stream()
                    .map(difference -> difference
                            .problem()
                            .along(paper.drawnPoint(difference.from()), paper.drawnPoint(difference.to())))
                    .toList());
        }
        return comparison;
    }

    private Model sound(Model model) {
        Optional<Vec3> cut = SoundSurfaces.check(model, deadline);
        if (cut.isPresent()) {
            throw new Refusal(Problem.of(
                            ProblemCode.SELF_INTERSECTION,
                            "The only solid found cuts through itself here. Check the lines nearby.")
                    .at(Objects.requireNonNull(model.projection()).apply(cut.get())));
        }
        return model;
    }
}
