package org.axostep.converters.faces.outline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.axostep.converters.drawing.Comparison;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.drawing.Redrawing;
import org.axostep.converters.drawing.axes.PlaneCircles;
import org.axostep.converters.drawing.axes.ViewAxes;
import org.axostep.converters.drawing.axes.Viewpoint;
import org.axostep.converters.drawing.choose.DistinctSolids;
import org.axostep.converters.drawing.choose.DrawnView;
import org.axostep.converters.drawing.choose.PlainestChoice;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.build.Patch;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.PartView;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** Reads one pictorial view that has curves and no hidden lines. */
public final class OutlineView {

    /** The readings of the axes that are tried, as each costs a whole search. */
    private static final int MOST_AXES = 2;

    /** The equally plain solids that are asked of each search. */
    private static final int MOST_SOLIDS = 4;

    /** The attempts after the first seat features more widely; those after the second lift the wires in other orders. */
    private static final int ATTEMPTS = 6;

    private final Graph graph;
    private final PartView view;
    private final Deadline deadline;
    private final Set<List<Long>> tried = new HashSet<>();
    private @Nullable Comparison nearest;

    private OutlineView(Graph graph, Deadline deadline) {
        this.graph = graph;
        this.deadline = deadline;
        view = graph.views().get(0);
    }

    public static boolean reads(Graph graph) {
        return graph.views().size() == 1
                && graph.views().get(0).kind() == PartView.Kind.PICTORIAL
                && graph.views().get(0).traces().stream().noneMatch(trace -> trace.style() == Drawing.Style.HIDDEN);
    }

    /** The plainest solids that draw like the view, best first. */
    public static List<Model> solids(Graph graph, Options options, Deadline deadline) {
        if (options.drawnOnly()) {
            throw new Refusal(Problem.of(
                            ProblemCode.HIDDEN_LINES_MISSING,
                            "The view has no hidden lines, and the job forbids inferring what is not drawn. Draw every hidden edge, or turn drawnOnly off.")
                    .at(graph.views().get(0).traces().get(0).first()));
        }
        OutlineView reader = new OutlineView(graph, deadline);
        List<ViewAxes> above = ViewAxes.find(graph, reader.view, options, deadline).stream()
                .limit(MOST_AXES)
                .toList();
        List<ViewAxes> all = Stream.concat(above.stream(), above.stream().flatMap(axes -> axes.fromBelow().stream()))
                .toList();
        for (int attempts : new int[] {3, ATTEMPTS}) {
            for (ViewAxes axes : all) {
                List<Model> found = reader.read(axes, attempts);
                if (!found.isEmpty()) {
                    return found;
                }
            }
        }
        throw reader.refusal();
    }

    private List<Model> read(ViewAxes axes, int attempts) {
        PlaneCircles circles = PlaneCircles.of(view, axes.axes(), graph.noise());
        List<Trace> traces = circles.view().traces().stream()
                .filter(trace -> trace.style() == Drawing.Style.SOLID)
                .toList();
        Viewpoint sight = Viewpoint.of(axes, traces, circles.noise(), Precision.CUT_END);
        Contacts contacts = new Contacts(traces, sight, deadline);
        DrawnView drawn = new DrawnView(traces, sight.projection(), sight.eye(), 2 * sight.near(), false);
        Redrawing verifier = new Redrawing(traces, drawn.tolerance());
        for (int attempt = 0; attempt < attempts; attempt++) {
            List<List<SpaceWire>> frameworks = Frameworks.of(contacts, Math.max(0, attempt - 1), deadline);
            if (frameworks.isEmpty()) {
                break;
            }
            List<SpaceWire> wires = SpaceWire.evened(
                    Seating.of(frameworks, contacts, Math.min(1, attempt), deadline),
                    sight.tolerance(),
                    3 * circles.noise() * sight.tolerance() / sight.near());
            if (!tried.add(fingerprint(wires, sight))) {
                continue;
            }
            Walls walls = new Walls(wires, contacts, deadline);
            CrossHoles.add(contacts, walls, deadline);
            List<Brep> fitting = fitting(walls.patches, walls, drawn, verifier, sight);
            if (fitting.isEmpty()) {
                fitting = fitting(walls.cropped(), walls, drawn, verifier, sight);
            }
            if (!fitting.isEmpty()) {
                return distinct(fitting, sight.tolerance()).stream()
                        .map(solid -> Inferences.model(solid, sight, walls.bores)
                                .noting(axes.assumptions(), axes.review())
                                .noting(circles.assumptions(), List.of()))
                        .toList();
            }
        }
        return List.of();
    }

    private List<Brep> fitting(List<Patch> patches, Walls walls, DrawnView drawn, Redrawing verifier, Viewpoint sight) {
        List<Brep> fitting = new ArrayList<>();
        for (Brep solid :
                PlainestChoice.solids(patches, walls.bores, drawn, sight.tolerance(), MOST_SOLIDS, deadline)) {
            Comparison comparison = verifier.compare(solid, sight.projection(), sight.eye());
            if (comparison.fits()) {
                fitting.add(solid);
            } else if (nearest == null || comparison.misfit() < nearest.misfit()) {
                nearest = comparison;
            }
        }
        return fitting;
    }

    /** The solids that differ, those with the fewest faces first; then fillets before chamfers, and the most material. */
    private static List<Brep> distinct(List<Brep> solids, double tolerance) {
        return DistinctSolids.of(solids, solid -> solid, tolerance).stream()
                .sorted(Comparator.<Brep>comparingInt(solid -> solid.faces().size())
                        .thenComparingLong(solid -> solid.faces().stream()
                                .filter(face -> face.surface() instanceof Cone)
                                .count())
                        .thenComparingDouble(solid -> -BrepMeasures.of(solid).volume()))
                .toList();
    }

    /** Equal for attempts that place the wires alike. */
    private static List<Long> fingerprint(List<SpaceWire> wires, Viewpoint sight) {
        Vec3 low = wires.stream()
                .map(SpaceWire::box)
                .reduce(Bounds::union)
                .orElseThrow()
                .min();
        return wires.stream()
                .flatMap(each -> Stream.of(each.from(), each.to()))
                .map(point -> Math.round(
                        point.minus(low).dot(sight.eye().plus(new Vec3(0.1, 0.2, 0.3))) / (47 * sight.tolerance())))
                .sorted()
                .toList();
    }

    private Refusal refusal() {
        if (nearest != null) {
            return new Refusal(
                    nearest.worst().stream().map(Comparison.Difference::problem).toList());
        }
        return new Refusal(view.traces().stream()
                .filter(trace -> trace.kind() == EdgeKind.SPLINE)
                .findFirst()
                .map(curve -> Problem.of(
                                ProblemCode.CURVED_FACE,
                                "No planes, cylinders, cones and tori were found that explain this curve. Free-form faces are not read.")
                        .at(curve.points().get(curve.points().size() / 2)))
                .orElse(Problem.of(
                                ProblemCode.HIDDEN_LINES_MISSING,
                                "The visible lines and curves do not fix one solid. Draw the hidden edges dashed, and look for a line that is missing or extra.")
                        .at(view.traces().get(0).first())));
    }
}
