package org.axostep.converters.lift.round;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.build.PlanarSolids;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.view.BrepView;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.support.Readings;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Adds a sketch's round strokes to the flat-faced solids that its straight lines make. */
public final class RoundFeatures {
    /** As a share of the size, within which surfaces coincide: far below what a pen can draw. */
    static final double TOLERANCE = 1e-5;
    /** As a share of the sketch's size, the farthest that a solid may be drawn from its strokes. */
    private static final double REACH = 0.06;

    private final Graph graph;
    private final List<Trace> traces;
    private final List<DrawnCylinder> cylinders;
    private final double reach;
    private final Deadline deadline;

    public RoundFeatures(Graph graph, Deadline deadline) {
        this.graph = graph;
        this.deadline = deadline;
        traces = graph.views().stream().flatMap(view -> view.traces().stream()).toList();
        cylinders = DrawnCylinder.all(traces);
        List<Vec2> points = new ArrayList<>(graph.corners());
        traces.forEach(trace -> points.addAll(Polylines.of(trace, 0.5)));
        reach = REACH * Flat.size(points);
    }

    /**
     * The solids with their holes, bosses and fillets, in the same order.
     *
     * @throws Refusal at a curve that none of them explains
     */
    public List<Model> addedTo(List<Model> flat) {
        if (traces.isEmpty()) {
            return flat;
        }
        List<Model> others = new ArrayList<>();
        List<Model> best = new ArrayList<>();
        List<Refusal> refusals = new ArrayList<>();
        for (Model model : flat) {
            try {
                Brep solid = solid(model);
                List<Cylinder> fillets = new ArrayList<>();
                Csg rounded = new Fillets(solid, projection(model), traces, reach).applied(fillets);
                best.add(finished(rounded, fillets, cylinders, model, others));
            } catch (Refusal refusal) {
                deadline.check();
                refusals.add(refusal);
            }
        }
        if (best.isEmpty()) {
            throw refusals.get(0);
        }
        return Stream.concat(best.stream(), others.stream())
                .limit(Readings.MOST)
                .toList();
    }

    private Brep solid(Model flat) {
        // Going through Readings puts the place of a fault on the drawing.
        return BrepModels.read(Readings.passing(List.of(flat), 1, model -> PlanarSolids.of(model, deadline))
                .get(0));
    }

    /** The solids of a sketch that has no straight edge: a cylinder, with any holes and bosses in its near end. */
    public List<Model> alone(Options options) {
        DrawnCylinder widest = cylinders.isEmpty() ? null : cylinders.get(0);
        Vec2 run = widest == null ? null : widest.run();
        if (widest == null || run == null) {
            throw unexplained(
                    traces.isEmpty() ? Vec2.ZERO : traces.get(0).first(),
                    "An ellipse alone is no solid: a cylinder needs its two sides.");
        }
        PlainCylinder plain = PlainCylinder.of(widest, run, options);
        Model notes = Model.of(List.of(), List.of())
                .with(plain.projection())
                .noting(
                        List.of("the sketch was read as a cylinder whose ends are square to its axis"),
                        plain.sized()
                                ? List.of()
                                : List.of(Review.of(
                                        ReviewCode.SCALE_ASSUMED,
                                        "A sketch has no scale. Give the cylinder's length or diameter in lengths.")));
        List<Model> all = new ArrayList<>();
        Model best = finished(
                Csg.cylinder(Vec3.ZERO, plain.axis().times(plain.length()), plain.radius()),
                List.of(new Cylinder(Affine.frame(Vec3.ZERO, plain.axis()), plain.radius())),
                cylinders.subList(1, cylinders.size()),
                notes,
                all);
        all.add(0, best);
        return all.stream().limit(Readings.MOST).toList();
    }

    static Refusal unexplained(Vec2 place, String what) {
        return new Refusal(Problem.of(ProblemCode.CURVED_EDGE, what + " Redraw it, or scribble it out.")
                .at(place));
    }

    private static Projection projection(Model model) {
        return requireNonNull(model.projection());
    }

    /** The likeliest solid. Those in which a hole is a boss, or a boss a hole, are added to the others. */
    private Model finished(
            Csg start, List<Cylinder> known, List<DrawnCylinder> drawn, Model notes, List<Model> others) {
        HolesAndBosses best = new HolesAndBosses(start, known, projection(notes), graph.noise(), deadline);
        best.add(drawn, -1);
        Model model = verified(best, notes);
        for (int number : best.doubtful().stream().limit(Readings.MOST).toList()) {
            try {
                HolesAndBosses other = new HolesAndBosses(start, known, projection(notes), graph.noise(), deadline);
                other.add(drawn, number);
                others.add(verified(other, notes));
            } catch (Refusal noSolid) {
                deadline.check();
            }
        }
        return model;
    }

    /** Draws the solid again, and refuses it if a round stroke lies on none of its lines. */
    private Model verified(HolesAndBosses features, Model notes) {
        Brep solid = features.solid().brep();
        Projection projection = projection(notes);
        List<Trace> lines = BrepView.traces(solid, projection, projection.axes().eye(true), true, true);
        for (Trace trace : traces) {
            for (Vec2 point : Polylines.of(trace, 0.5)) {
                if (lines.stream().noneMatch(line -> Polylines.distance(line, point) < reach)) {
                    throw unexplained(point, "No edge of the solid lies on this curve.");
                }
            }
        }
        return BrepModels.write(solid, notes)
                .noting(
                        List.of("round strokes were read as cylinders that are square or tangent to their faces;"
                                + " those drawn nearly alike or nearly on one axis were made so"),
                        features.review());
    }
}
