package org.axostep.converters.faces.dashed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.axostep.converters.drawing.Comparison;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.drawing.Redrawing;
import org.axostep.converters.drawing.axes.PlaneCircles;
import org.axostep.converters.drawing.axes.ViewAxes;
import org.axostep.converters.drawing.axes.Viewpoint;
import org.axostep.converters.drawing.choose.DrawnLines;
import org.axostep.converters.drawing.choose.DrawnView;
import org.axostep.converters.drawing.choose.FaceChoice;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.build.Patch;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.support.Readings;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.PartView;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.Trace;
import org.jspecify.annotations.Nullable;

/** Reads one pictorial view that has curves and shows its hidden lines. */
public final class DashedView {
    /**
     * How widely to look.
     *
     * @param trusting whether to take likely relations for certain
     * @param margin how many votes behind its best depth a group's other depths may be
     * @param neighbours with how many of its nearest coaxial circles each circle is tried for a cone
     * @param doubles whether a drawn line may be two edges at different depths
     * @param unusual whether to try the rarer kinds of plane
     */
    private record Breadth(boolean trusting, double margin, int neighbours, boolean doubles, boolean unusual) {
        /** Lines at two depths can close into a contrived solid, so one that needs them is held against a wider look. */
        boolean conclusive() {
            return !doubles || unusual;
        }
    }

    /** Tuned on generated and designed parts. */
    private static final List<Breadth> BREADTHS = List.of(
            new Breadth(true, 0.2, 2, false, false),
            new Breadth(true, 0.8, 2, true, false),
            new Breadth(true, 1.05, 3, true, true),
            new Breadth(false, 2.05, 4, true, true));

    /** The readings of the axes that are tried, as each costs a whole search. */
    private static final int MOST_AXES = 3;

    /** The share of the lines that a solid may get wrong and still show that its axes are right. */
    private static final double PROMISING = 0.33;

    /** A wide look at more surfaces than this, besides those of the circles, only ran out of time on designed parts. */
    private static final int MOST_SURFACES = 400;

    private static final Review COINCIDENCES = Review.of(
            ReviewCode.SHAPE_ASSUMED,
            "Lines fall on each other in this view, or a feature is not where they first suggest, so another solid may draw the same. Turn the view a little, or add one.");

    private final Graph graph;
    private final PartView view;
    private final Deadline deadline;
    private List<ViewReading> best = List.of();
    private @Nullable ViewReading nearest;

    /** The last resort. Only the narrowest look gives one, as a wide look can contrive a solid that is wrong by just one line. */
    private @Nullable ViewReading harmless;

    private DashedView(Graph graph, PartView view, Deadline deadline) {
        this.graph = graph;
        this.deadline = deadline;
        this.view = view;
    }

    public static boolean reads(Graph graph) {
        return graph.views().size() == 1
                && graph.views().get(0).kind() == PartView.Kind.PICTORIAL
                && graph.views().get(0).traces().stream().anyMatch(trace -> trace.style() == Drawing.Style.HIDDEN);
    }

    /** The solids that draw like the view, best first. */
    public static List<Model> solids(Graph graph, Options options, Deadline deadline) {
        return solids(new DashedView(graph, graph.views().get(0), deadline), options);
    }

    /** The same for a view that draws every edge in one style. */
    public static List<Model> seeThrough(Graph graph, Options options, Deadline deadline) {
        PartView view = graph.views().get(0);
        List<Trace> unstyled = view.traces().stream()
                .map(trace -> trace.style() == Drawing.Style.SOLID
                        ? new Trace(trace.kind(), Drawing.Style.HIDDEN, trace.points(), trace.conic())
                        : trace)
                .toList();
        Review review = Review.of(
                ReviewCode.SHAPE_ASSUMED,
                "Hidden edges are drawn like visible ones, so the part could also be seen from below. Draw them dashed.");
        return solids(
                        new DashedView(
                                graph,
                                new PartView(view.kind(), unstyled, view.callouts(), view.hatching(), view.scale()),
                                deadline),
                        options)
                .stream()
                .map(model -> model.noting(List.of(), List.of(review)))
                .toList();
    }

    private static List<Model> solids(DashedView reader, Options options) {
        List<ViewAxes> axes = ViewAxes.find(reader.graph, reader.view, options, reader.deadline).stream()
                .limit(MOST_AXES)
                .flatMap(above -> Stream.concat(Stream.of(above), above.fromBelow().stream()))
                .toList();
        try {
            reader.search(axes);
        } catch (Refusal late) {
            // What the narrower looks found says more than that a wider one ran out of time.
            if (reader.best.isEmpty() && reader.nearest == null) {
                throw late;
            }
        }
        ViewReading harmless = reader.harmless;
        if (reader.best.isEmpty() && harmless == null) {
            throw reader.refusal();
        }
        return (reader.best.isEmpty() && harmless != null ? Stream.of(harmless.marked()) : reader.best.stream())
                .flatMap(ViewReading::models)
                .limit(Readings.MOST)
                .toList();
    }

    /** Looks ever more widely until one body fits. A cavity or a second body is more likely a feature without its seat. */
    private void search(List<ViewAxes> axes) {
        for (Breadth breadth : BREADTHS) {
            for (ViewAxes each : axes) {
                ViewAxes settled = !best.isEmpty()
                        ? best.get(0).axes()
                        : nearest != null && nearest.comparison().misfit() < PROMISING ? nearest.axes() : null;
                boolean worthIt = settled != null
                        ? each.equals(settled)
                        : breadth.equals(BREADTHS.get(0)) || each.equals(axes.get(0));
                if (worthIt) {
                    look(each, breadth);
                }
                if (!best.isEmpty() && best.get(0).shells() == 1 && breadth.conclusive()) {
                    return;
                }
            }
        }
    }

    /** Ranks what one look finds among the best so far. */
    private void look(ViewAxes axes, Breadth breadth) {
        PlaneCircles circles = PlaneCircles.of(view, axes.axes(), graph.noise());
        List<Trace> refitted = circles.view().traces().stream()
                .filter(trace -> trace.style() != Drawing.Style.CENTRE)
                .toList();
        Viewpoint viewpoint = Viewpoint.of(axes, refitted, circles.noise(), Precision.FINEST);
        List<Trace> traces = FreeCurves.restored(refitted, viewpoint);
        LineNet net = new LineNet(traces, viewpoint);
        if (net.anchors.isEmpty()) {
            return;
        }
        Skeleton skeleton = new Placing(net, new RigidGroups(net, breadth.trusting()), breadth.margin(), deadline)
                .skeleton(breadth.doubles())
                .evened(viewpoint.tolerance());
        DrawnView drawn = new DrawnView(traces, viewpoint.projection(), axes.eye(), 2 * viewpoint.near(), true);
        Redrawing verifier = new Redrawing(traces, drawn.tolerance());
        List<ViewReading> readings = new ArrayList<>();
        List<ViewReading> slight = new ArrayList<>();
        DrawnLines lines = new DrawnLines(drawn);
        List<Patch> patches = patches(skeleton, net, lines, breadth);
        if (breadth.unusual()
                && Patch.merged(patches, viewpoint.tolerance()).size() > MOST_SURFACES + 2 * net.rims.size()) {
            return;
        }
        for (Brep solid : FaceChoice.solids(patches, List.of(drawn), viewpoint.tolerance(), Readings.MOST, deadline)) {
            Comparison comparison = verifier.compare(solid, drawn.projection(), axes.eye());
            ViewReading reading = new ViewReading(
                    solid,
                    drawn,
                    comparison,
                    axes,
                    circles.assumptions(),
                    breadth.doubles() ? List.of(COINCIDENCES) : List.of());
            if (comparison.fits() || (!lines.isStyled() && comparison.unexplained() + comparison.undrawn() == 0)) {
                readings.add(reading);
            } else if (!breadth.unusual() && reading.differsSlightly()) {
                slight.add(reading.marked());
            } else {
                nearest = reading.orNearer(nearest);
                harmless = !breadth.doubles() && reading.differsHarmlessly() ? reading.orNearer(harmless) : harmless;
            }
        }
        best = ViewReading.ranked(
                Stream.concat(best.stream(), (readings.isEmpty() ? slight : readings).stream())
                        .toList(),
                viewpoint.tolerance());
    }

    private static List<Patch> patches(Skeleton skeleton, LineNet net, DrawnLines lines, Breadth breadth) {
        Bounds room = skeleton.box()
                .grown(net.freeCurves.isEmpty() ? 0 : skeleton.box().diagonal() / 10);
        List<Patch> planes = new ArrayList<>(FlatGuesses.of(skeleton, net));
        if (breadth.unusual()) {
            planes.addAll(FlatGuesses.unusual(skeleton, net));
        }
        List<Patch> patches = new ArrayList<>(RoundGuesses.of(skeleton, net, lines, room, breadth.neighbours()));
        if (breadth.doubles()) {
            skeleton.placedRims().forEach(placedRim -> patches.addAll(DrillPoints.brokenInto(placedRim, net)));
        }
        planes.forEach(plane -> patches.add(FlatGuesses.withFreeCurves(plane, net, room)));
        return patches;
    }

    private Refusal refusal() {
        if (nearest != null) {
            return new Refusal(nearest.comparison().worst().stream()
                    .map(Comparison.Difference::problem)
                    .toList());
        }
        Optional<Trace> free = view.traces().stream()
                .filter(trace -> trace.kind() == EdgeKind.SPLINE)
                .findFirst();
        return new Refusal(free.map(curve -> Problem.of(
                                ProblemCode.CURVED_FACE,
                                "No planes, cylinders, cones, spheres and tori were found that explain this curve. Free-form faces are not read.")
                        .at(curve.points().get(curve.points().size() / 2)))
                .orElse(Problem.of(
                                ProblemCode.IMPOSSIBLE_FIGURE,
                                "The lines and curves do not close into the faces of one solid. Look for a line that is missing, extra or in the wrong style.")
                        .at(view.traces().get(0).first())));
    }
}
