package org.axostep.converters.lift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axostep.converters.geometry.Bounds;
import org.axostep.converters.geometry.Deadline;
import org.axostep.converters.geometry.Paper;
import org.axostep.converters.geometry.PlanarFaces;
import org.axostep.converters.geometry.SelfIntersection;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Face;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Turns a candidate into a model in millimetres, if it is a sound solid that gives the drawing back. */
final class Finisher {
    // The farthest that a corner may be drawn from its place, as a share of the drawing's diagonal.
    private static final double MOST_RULED = 0.02;
    private static final double MOST_COMPLETED = 0.04;
    private static final double MOST_FREEHAND = 0.06;
    /** Past this share of edges drawn in the wrong style, the dashes show another solid. */
    private static final double MOST_WRONG_EDGES = 0.25;
    /** Loops that are inferred or this doubtful must match the dashes fully, in a drawing that is exact enough to tell. */
    private static final double DOUBTFUL = 2;

    private static final double RULED = 1e-3;
    /** As a share of the drawing's size: well above what the fit leaves, well below any drawn detail. */
    private static final double TOUCHING = 1e-7;
    /** Smaller corrections are the file's rounding, and not worth a word. */
    private static final double NOTICEABLE = 1e-6;

    /** A ruled drawing that is off by more than this is wrong somewhere, not just imprecise. */
    private static final double STRAINED = 0.005;

    private final Graph graph;
    private final Options options;
    private final Paper paper;
    private final Ink ink;
    private final Deadline deadline;

    Finisher(Graph graph, Options options, Ink ink, Deadline deadline) {
        this.graph = graph;
        this.options = options;
        this.ink = ink;
        this.deadline = deadline;
        paper = Paper.of(graph);
    }

    /**
     * The model of a candidate; and, where that overrules an exact drawing, the literal one after it.
     *
     * @throws Refusal with what is wrong with it
     */
    List<Model> finish(Candidate candidate) {
        Figure figure = candidate.figure();
        List<int[]> wrong = candidate.wrongEdges();
        boolean guessed = figure.noise < RULED && (figure.reading.completed() || figure.reading.doubt() > DOUBTFUL);
        if (wrong.size() > (guessed ? 0 : MOST_WRONG_EDGES * figure.edges.length)) {
            throw new Refusal(wrong.stream()
                    .limit(20)
                    .map(edge -> Problem.of(
                                    ProblemCode.DRAWING_MISMATCH,
                                    "This edge is drawn seen where the solid would hide it, or hidden where it would be seen. Check the dashed lines.")
                            .along(paper.drawnPoint(figure.points[edge[0]]), paper.drawnPoint(figure.points[edge[1]])))
                    .toList());
        }
        List<Model> models = new ArrayList<>();
        Optional<Seat> loose = candidate.apart();
        if (loose.isPresent() && figure.noise < RULED && figure.reading.doubt() > DOUBTFUL) {
            // Lines left over from a doubtful reading close into a body by chance.
            throw new Refusal(
                    impossible(figure.points[figure.firstCorner[loose.get().piece()]]));
        }
        Refusal last = new Refusal(impossible(figure.points[0]));
        for (Beautifier.Shape shape : Beautifier.of(
                candidate.layout(), candidate.body(), graph.freehand() ? graph.noise() / paper.size() : 0)) {
            try {
                Frame frame = candidate.body().frame();
                Scale scale = Scale.of(figure, frame, shape.points(), graph, options);
                Optional<Beautifier.Shape> round = Beautifier.rounded(figure, frame, shape, scale.factors());
                check(candidate, round.orElse(shape));
                models.add(model(candidate, round.orElse(shape), scale, wrong.size()));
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

    Problem impossible(Vec2 point) {
        return Problem.of(
                        ProblemCode.IMPOSSIBLE_FIGURE,
                        "No solid with flat faces draws like this. Check the corners near here, and the job's axes if it gives any.")
                .at(paper.drawnPoint(point));
    }

    private void check(Candidate candidate, Beautifier.Shape shape) {
        Figure figure = candidate.figure();
        Axes axes = candidate.body().frame().axes;
        double most = graph.freehand() ? MOST_FREEHAND : figure.reading.completed() ? MOST_COMPLETED : MOST_RULED;
        if (shape.correction() > most) {
            throw new Refusal(impossible(figure.points[shape.worst()]));
        }
        Optional<Vec2> lost = ink.unexplained(
                Arrays.stream(shape.points()).map(axes::apply).toArray(Vec2[]::new),
                figure.edges,
                Math.min(most, shape.correction() + 4 * figure.noise));
        if (lost.isPresent()) {
            throw new Refusal(Problem.of(
                            ProblemCode.DRAWING_MISMATCH,
                            "No edge of the solid lies on this line. Remove it, or draw what it belongs to.")
                    .at(paper.drawnPoint(lost.get())));
        }
        List<Vec3> points = Arrays.asList(shape.points());
        Model nested = Model.of(points, PlanarFaces.nest(points, faces(figure), TOUCHING));
        Optional<Vec3> cut = SelfIntersection.find(nested, TOUCHING, deadline);
        if (cut.isPresent()) {
            throw new Refusal(Problem.of(
                            ProblemCode.SELF_INTERSECTION,
                            "The only solid found cuts through itself here. Check the lines nearby.")
                    .at(paper.drawnPoint(axes.apply(cut.get()))));
        }
    }

    private static List<Face> faces(Figure figure) {
        return IntStream.range(0, figure.loops.length)
                .mapToObj(loop -> Face.of(
                        List.of(Arrays.stream(figure.loops[loop]).boxed().toList()), figure.inferred[loop]))
                .toList();
    }

    /** Stands the shape upright, gives it its size, and puts the low corner of its box at the origin. */
    private Model model(Candidate candidate, Beautifier.Shape shape, Scale scale, int wrongEdges) {
        Figure figure = candidate.figure();
        Frame frame = candidate.body().frame();
        Stance stance = frame.kind == Frame.Kind.FREE
                ? Stance.of(shape.points(), figure.body().loops())
                : Stance.AS_IT_IS;
        Vec3[] turned = Arrays.stream(shape.points()).map(stance::turn).toArray(Vec3[]::new);

        Axes axes = stance.turn(frame.axes);
        Vec3 low = Bounds.of(Arrays.asList(turned)).min();
        Vec3 factors = scale.factors();
        Projection projection = new Projection(
                paper.drawnPoint(axes.apply(low)),
                new Axes(
                        paper.drawnVector(axes.x()).times(1 / factors.x()),
                        paper.drawnVector(axes.y()).times(1 / factors.y()),
                        paper.drawnVector(axes.z()).times(1 / factors.z())));
        // Twelve digits keep faces flat for any CAD kernel, and write 60 as 60.
        double grid = Math.pow(10, 11 - Math.floor(Math.log10(factors.length())));
        List<Vec3> points = Arrays.stream(turned)
                .map(p -> scale.apply(p.minus(low)))
                .map(p -> new Vec3(
                        Math.rint(p.x() * grid) / grid, Math.rint(p.y() * grid) / grid, Math.rint(p.z() * grid) / grid))
                .toList();
        List<String> assumed = Assumptions.of(candidate, paper, ink.hasDashes, wrongEdges);
        assumed.addAll(scale.assumptions());
        if (!shape.intent().sizes().isEmpty()) {
            assumed.add("sizes that are round to within the drawing's precision were made exactly so");
        }
        double correction = shape.correction() * paper.size() + graph.correction();
        if (!graph.freehand() && shape.correction() > STRAINED) {
            assumed.add("no solid draws exactly like this, and this one is a compromise: check its sizes and angles");
        }
        if (correction > NOTICEABLE * paper.size()) {
            Vec2 worst = paper.drawnPoint(figure.points[shape.worst()]);
            assumed.add(String.format(
                    Locale.ROOT,
                    "corners were moved to make the solid exact; the largest correction is %.3g drawing units (%.2g%% of the drawing's size), near (%.5g, %.5g)",
                    correction,
                    100 * correction / paper.size(),
                    worst.x(),
                    worst.y()));
        }
        return new Model(points, faces(figure), List.of(), projection, assumed);
    }
}
