package org.axostep.converters.faces.dashed;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.axostep.converters.drawing.Comparison;
import org.axostep.converters.drawing.axes.PlaneCircles;
import org.axostep.converters.drawing.axes.ViewAxes;
import org.axostep.converters.drawing.choose.DistinctSolids;
import org.axostep.converters.drawing.choose.DrawnView;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.brep.measure.FaceBounds;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Model;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** A solid that was proposed for a view, with how it draws and what it takes for granted. */
record ViewReading(
        Brep solid,
        DrawnView view,
        Comparison comparison,
        ViewAxes axes,
        List<String> assumptions,
        List<Review> review) {
    /** The share of the lines that may be in the wrong style, in a solid that is marked for review. Tuned on designed parts. */
    private static final double MISSTYLED = 0.05;

    /** The same for lines that only divide a face. */
    private static final double DIVIDING = 0.01;

    /** The same for short edges that are not drawn, and for turns that are cut. */
    private static final double SLIGHT = 0.001;

    /** Whether all that differs is what CAD programs do: lose a short edge where lines touch, or cut a free curve's sharp turn. */
    boolean differsSlightly() {
        List<Vec2> freeEnds = view.traces().stream()
                .filter(this::isFree)
                .flatMap(trace -> Stream.of(trace.first(), trace.last()))
                .toList();
        Predicate<Vec2> onFreeCurve =
                end -> freeEnds.stream().anyMatch(other -> other.distance(end) < view.tolerance());
        return comparison.misfit() <= SLIGHT
                && comparison.wrongStyle() == 0
                && unexplained().allMatch(trace -> onFreeCurve.test(trace.first()) && onFreeCurve.test(trace.last()));
    }

    private boolean isFree(Trace trace) {
        return trace.kind() != EdgeKind.LINE && PlaneCircles.axis(trace, axes.axes()) < 0;
    }

    /** Hidden-line removal errs where lines touch, and sheet-metal models divide a flat face from corner to corner. */
    boolean differsHarmlessly() {
        if (comparison.undrawn() > 0) {
            return false;
        }
        if (comparison.wrongStyle() > 0) {
            return comparison.misfit() <= MISSTYLED && comparison.worst().size() == 1;
        }
        Predicate<Vec2> atCorner = end -> solid.vertices().stream()
                .anyMatch(corner -> view.projection().apply(corner).distance(end) < 2 * view.tolerance());
        return comparison.misfit() < DIVIDING
                && unexplained()
                        .allMatch(trace -> trace.kind() == EdgeKind.LINE
                                && trace.points().stream().allMatch(atCorner));
    }

    private Stream<Trace> unexplained() {
        return comparison.unexplainedTraces().stream().map(view.traces()::get);
    }

    /** The reading, marked for review at the place where it differs most. */
    ViewReading marked() {
        Review mark = Review.of(
                        ReviewCode.LINES_UNEXPLAINED,
                        "The solid draws like the view but here, where a line is in the wrong style, a little off, or only divides a face, or a short edge is not drawn. Check it.")
                .at(comparison.worst().get(0).at());
        return new ViewReading(
                solid,
                view,
                comparison,
                axes,
                assumptions,
                Stream.concat(review.stream(), Stream.of(mark)).toList());
    }

    /** This reading, unless the other draws at least as much like the view. */
    ViewReading orNearer(@Nullable ViewReading other) {
        return other != null && other.comparison.misfit() <= comparison.misfit() ? other : this;
    }

    /** The plainest readings first, and a hole before a boss. One with more edges than that draws some line twice, by an accident of the view. */
    static List<ViewReading> ranked(List<ViewReading> readings, double tolerance) {
        List<ViewReading> sorted = readings.stream()
                .sorted(Comparator.comparingInt(ViewReading::shells)
                        .thenComparingLong(
                                reading -> Math.round(reading.comparison().excused() / (100 * tolerance)))
                        .thenComparingInt(reading -> reading.solid().faces().size())
                        .thenComparingDouble(
                                reading -> BrepMeasures.of(reading.solid()).volume()))
                .toList();
        List<ViewReading> plainest = sorted.stream()
                .filter(reading -> reading.shells() == sorted.get(0).shells()
                        && reading.solid().edges().size()
                                <= sorted.get(0).solid().edges().size())
                .toList();
        return DistinctSolids.of(plainest, ViewReading::solid, tolerance);
    }

    int shells() {
        return solid.solids().stream().mapToInt(body -> 1 + body.voids().size()).sum();
    }

    /** The reading's model, and those with drill points that the view could not show. */
    Stream<Model> models() {
        List<Integer> floors = DrillPoints.floors(solid, axes.eye());
        List<Brep> pointed = DrillPoints.choices(solid, floors).stream()
                .flatMap(choice -> DrillPoints.pointed(solid, choice).stream())
                .toList();
        List<Review> doubt = pointed.isEmpty()
                ? List.of()
                : List.of(Review.of(
                                ReviewCode.HOLE_DEPTH_INFERRED,
                                "This view cannot tell a flat floor from a drill point. Both are offered; add a section to settle it.")
                        .at(view.projection()
                                .apply(DrillPoints.rim(solid, floors.get(0))
                                        .frame()
                                        .origin())));
        return Stream.concat(
                        Stream.of(model(solid)),
                        pointed.stream()
                                .map(other -> model(other)
                                        .noting(List.of("blind holes end in a drill point of 118 degrees"), List.of())))
                .map(model -> model.noting(List.of(), doubt));
    }

    /** The model, with the low corner of its box at the origin. */
    private Model model(Brep solid) {
        Vec3 low = FaceBounds.of(solid).min();
        Model model = BrepModels.write(solid.moved(Affine.IDENTITY.moved(low.times(-1))))
                .with(new Projection(
                        view.projection().apply(low), view.projection().axes()))
                .noting(axes.assumptions(), axes.review())
                .noting(assumptions, review);
        return shells() == 1
                ? model
                : model.noting(
                        List.of(),
                        List.of(
                                Review.of(
                                        ReviewCode.PLACE_NOT_FIXED,
                                        "The part has a separate body or a closed cavity, which could lie anywhere along the line of sight. Add a second view.")));
    }
}
