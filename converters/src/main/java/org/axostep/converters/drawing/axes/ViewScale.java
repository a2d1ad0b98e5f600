package org.axostep.converters.drawing.axes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.IsometricScale;
import org.axostep.converters.drawing.axes.AxisSearch.Triad;
import org.axostep.converters.drawing.axes.ViewAxes.Kind;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.support.Decimals;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Callout;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Options;
import org.axostep.schemas.PartView;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;

/** Brings drawn axes to the length of one millimetre: by stated sizes, else by the convention for the kind of view. */
final class ViewScale {
    /** How long an isometric's axes are in true projection. */
    private static final double FORESHORTENED = Math.sqrt(2.0 / 3);

    /** Stated sizes are rounded; past this share they contradict each other. */
    private static final double ROUNDING = 0.01;

    /** A stated length runs along an axis if it is within this angle of it, in radians. */
    private static final double ALONG = 0.02;

    final List<String> assumptions = new ArrayList<>();
    final List<Review> review = new ArrayList<>();

    private final Triad triad;
    private final Graph graph;
    private final PartView view;
    private Axes axes;

    /** A size as stated and as the axes give it, in millimetres, and the axis that it runs along or -1. */
    private record Stated(Callout callout, double drawn, int axis) {
        double factor() {
            return callout.mm() / drawn;
        }
    }

    ViewScale(Triad triad, Graph graph, PartView view, Options options) {
        this.triad = triad;
        this.graph = graph;
        this.view = view;
        boolean given = triad.kind() == Kind.GIVEN;
        axes = given
                ? triad.axes()
                : times(triad.axes(), Objects.requireNonNullElse(view.scale(), 1.0) / graph.mmPerUnit());
        boolean fromJob = !options.lengths().isEmpty();
        List<Callout> callouts = fromJob
                ? options.lengths().stream()
                        .map(m -> new Callout(
                                Callout.Kind.LENGTH, m.from(), m.to(), null, m.mm(), 0, Decimals.figures(m.mm(), 6)))
                        .toList()
                : given ? List.of() : view.callouts();
        List<Stated> stated = stated(callouts, fromJob);
        boolean sized = stated.stream().anyMatch(each -> !recedes(each));
        boolean guessed = triad.guessed() && stated.stream().noneMatch(this::recedes);
        assumptions.add(
                switch (triad.kind()) {
                    case GIVEN -> "the axes are those given in the job";
                    case ISOMETRIC -> sized ? "an isometric view" : isometric(options);
                    case ORTHOGRAPHIC ->
                        "an orthographic view in true projection, with its axes found from the drawing";
                    case OBLIQUE ->
                        "an oblique view with one face at true size, and the receding axis at "
                                + (guessed || !triad.guessed()
                                        ? Decimals.figures(
                                                        triad.axes()
                                                                .get(triad.receding())
                                                                .length(),
                                                        3) + " of its size"
                                        : "the stated scale");
                });
        if (guessed) {
            review.add(
                    Review.of(
                            ReviewCode.RECEDING_SCALE_ASSUMED,
                            "Nothing in this oblique view fixes the scale of its receding axis. Give axes, or a length along it."));
        }
        if (!stated.isEmpty()) {
            applyStated(stated, fromJob);
            assumptions.add("the size is set by " + (fromJob ? "the job's known lengths" : "the drawing's dimensions"));
        }
    }

    Axes axes() {
        return axes;
    }

    private boolean recedes(Stated stated) {
        return triad.guessed() && stated.axis() == triad.receding();
    }

    private String isometric(Options options) {
        Optional<IsometricScale> chosen = IsometricScale.of(options);
        Optional<IsometricScale> settled = chosen.or(() -> IsometricScale.byRoundSizes(
                sizes(axes), 3 * graph.noise() / axes.z().length()));
        if (settled.isEmpty()) {
            review.add(IsometricScale.guess());
        }
        IsometricScale scale = settled.orElse(IsometricScale.FULL_SIZE);
        axes = times(axes, 1 / scale.factor());
        return scale.assumption(chosen.isPresent() ? "the job" : settled.isPresent() ? "its round sizes" : "");
    }

    /** The lengths along the axes, and the diameters. */
    private List<Double> sizes(Axes tried) {
        List<Double> sizes = new ArrayList<>();
        for (Trace trace : PlaneCircles.of(view, tried, graph.noise()).view().traces()) {
            int circle = PlaneCircles.axis(trace, tried);
            Vec2 span = trace.last().minus(trace.first());
            if (circle >= 0) {
                sizes.add(2 * PlaneCircles.radius(requireNonNull(trace.conic()), circle, tried));
            } else if (trace.kind() == EdgeKind.LINE && axisAlong(span) >= 0) {
                sizes.add(span.length() / tried.z().length());
            }
        }
        return sizes;
    }

    /** The sizes that can be measured in the view, the longest first. */
    private List<Stated> stated(List<Callout> callouts, boolean fromJob) {
        List<Trace> traces = callouts.isEmpty()
                ? List.of()
                : PlaneCircles.of(view, axes, graph.noise()).view().traces();
        List<Stated> stated = new ArrayList<>();
        for (Callout callout : callouts) {
            Optional<Stated> one = callout.kind() == Callout.Kind.LENGTH
                    ? length(callout)
                    : round(callout, traces)
                            .or(() -> callout.kind() == Callout.Kind.DIAMETER ? length(callout) : Optional.empty());
            if (one.isPresent() && callout.mm() > 0) {
                stated.add(one.get());
            } else if (callout.kind() != Callout.Kind.THREAD) {
                disagrees(
                        callout, fromJob, "must be positive and run along an axis or lie on a circle; it was not used");
            }
        }
        stated.sort(Comparator.comparingDouble(each -> -each.drawn()));
        return stated;
    }

    private Optional<Stated> length(Callout callout) {
        Vec2 span = callout.to().minus(callout.from());
        int axis = axisAlong(span);
        return axis < 0
                ? Optional.empty()
                : Optional.of(new Stated(callout, span.length() / axes.get(axis).length(), axis));
    }

    private Optional<Stated> round(Callout callout, List<Trace> traces) {
        ToDoubleFunction<Trace> miss =
                trace -> Math.min(Polylines.distance(trace, callout.from()), Polylines.distance(trace, callout.to()));
        return traces.stream()
                .filter(trace -> callout.kind() != Callout.Kind.THREAD && PlaneCircles.axis(trace, axes) >= 0)
                .min(Comparator.comparingDouble(miss))
                .filter(trace -> miss.applyAsDouble(trace) < 0.08 * Conics.major(requireNonNull(trace.conic())))
                .map(trace -> PlaneCircles.radius(requireNonNull(trace.conic()), PlaneCircles.axis(trace, axes), axes))
                .map(radius -> new Stated(callout, callout.kind() == Callout.Kind.RADIUS ? radius : 2 * radius, -1));
    }

    private int axisAlong(Vec2 span) {
        return IntStream.range(0, 3)
                .filter(axis -> Math.abs(axes.get(axis).unit().cross(span)) < ALONG * span.length())
                .findFirst()
                .orElse(-1);
    }

    private void applyStated(List<Stated> stated, boolean fromJob) {
        double front = consensus(stated.stream().filter(each -> !recedes(each)).toList(), 1, fromJob);
        double receding = consensus(stated.stream().filter(this::recedes).toList(), front, fromJob);
        IntFunction<Vec2> scaled = axis -> axes.get(axis).times(1 / (axis == triad.receding() ? receding : front));
        axes = new Axes(scaled.apply(0), scaled.apply(1), scaled.apply(2));
    }

    /** The factor that most sizes agree on. A usual one is kept if their rounding allows it. */
    private double consensus(List<Stated> stated, double otherwise, boolean fromJob) {
        BiPredicate<Stated, Double> allows = (each, factor) -> Math.abs(
                        each.drawn() * factor - each.callout().mm())
                <= Math.max(each.callout().step(), ROUNDING * each.callout().mm());
        double factor = stated.stream()
                .map(Stated::factor)
                .max(Comparator.comparingLong(tried ->
                        stated.stream().filter(each -> allows.test(each, tried)).count()))
                .orElse(otherwise);
        stated.stream()
                .filter(each -> !allows.test(each, factor))
                .forEach(each -> disagrees(each.callout(), fromJob, "does not fit the other stated sizes"));
        return DoubleStream.of(otherwise, 1 / FORESHORTENED)
                .filter(usual -> stated.stream()
                        .filter(each -> allows.test(each, factor))
                        .allMatch(each ->
                                Math.abs(each.drawn() * usual - each.callout().mm())
                                        <= each.callout().step() / 2))
                .findFirst()
                .orElse(factor);
    }

    private void disagrees(Callout callout, boolean fromJob, String how) {
        String message = "The size " + callout.text() + " stated here " + how
                + ". Correct it, or give one known length in the job.";
        if (fromJob) {
            throw new Refusal(
                    Problem.of(ProblemCode.CONFLICTING_DIMENSIONS, message).along(callout.from(), callout.to()));
        }
        review.add(Review.of(ReviewCode.DIMENSION_DISAGREES, message).at(callout.from()));
    }

    private static Axes times(Axes axes, double factor) {
        return new Axes(axes.x().times(factor), axes.y().times(factor), axes.z().times(factor));
    }
}
