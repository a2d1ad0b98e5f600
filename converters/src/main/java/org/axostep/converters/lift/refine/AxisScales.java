package org.axostep.converters.lift.refine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.drawing.DigitGroups;
import org.axostep.converters.drawing.EdgeEnds;
import org.axostep.converters.drawing.Paper;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.lift.depth.Frame;
import org.axostep.converters.lift.depth.Frames;
import org.axostep.converters.lift.depth.SplitReading;
import org.axostep.converters.support.Decimals;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Measure;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * The millimetres in one unit along each model axis.
 *
 * @param factors for X, Y and Z
 * @param assumptions the view, and where the factors come from
 * @param review what was guessed for them
 */
record AxisScales(Vec3 factors, List<String> assumptions, List<Review> review) {
    /** Stated lengths are rounded; past this share they contradict each other. */
    private static final double ROUNDING = 0.01;
    /** A stated length must start and end this near a corner, as a share of the drawing's size. */
    private static final double NEAR_A_CORNER = 0.03;

    /** In place of an axis, for a length that follows none. */
    private static final int OBLIQUE = 3;

    /** A stated length, the factor that it implies, and its axis. */
    private record Stated(Measure measure, double factor, int axis, double slack) {}

    static AxisScales uniform(double factor, List<String> assumptions, List<Review> review) {
        return new AxisScales(new Vec3(factor, factor, factor), assumptions, review);
    }

    /** The scale; or two, the likelier first, if the dimensions can be read with a decimal mark or a thousands separator. */
    static List<AxisScales> of(SplitReading reading, Frame frame, Vec3[] points, Graph graph, Options options) {
        Paper paper = Paper.of(graph);
        Axes given = options.axes();
        double usual = paper.size() * (given == null ? graph.mmPerUnit() : 1 / Frames.longest(given));
        List<Measure> measures = !options.lengths().isEmpty() || given != null ? options.lengths() : graph.dimensions();
        if (measures.isEmpty()) {
            return List.of(UnstatedScale.of(frame, points, reading.noise, usual, graph, options));
        }
        String source = options.lengths().isEmpty() ? "the drawing's dimensions" : "the job's known lengths";
        int half = measures.size() / 2;
        boolean twofold = options.lengths().isEmpty()
                && measures.size() == 2 * half
                && IntStream.range(0, half).allMatch(i -> isOtherReading(measures.get(i), measures.get(half + i)));
        return (twofold ? Stream.of(measures.subList(0, half), measures.subList(half, 2 * half)) : Stream.of(measures))
                .map(lengths -> stated(
                        lengths,
                        source
                                + (twofold
                                        ? ", read as "
                                                + Decimals.figures(
                                                        lengths.get(0).mm(), 6) + " mm"
                                        : ""),
                        reading,
                        frame,
                        points,
                        paper,
                        usual))
                .toList();
    }

    static Review recedingGuess(Frame frame) {
        return Review.of(
                ReviewCode.RECEDING_SCALE_ASSUMED,
                (frame.kind == Frame.Kind.MILITARY
                                ? "Heights were taken to be drawn at full size."
                                : "The receding axis was taken to be drawn at half size.")
                        + " Give a dimension along that axis, or axes.");
    }

    private static boolean isOtherReading(Measure a, Measure b) {
        return a.from().equals(b.from())
                && a.to().equals(b.to())
                && Math.max(a.mm(), b.mm()) == DigitGroups.THOUSAND * Math.min(a.mm(), b.mm());
    }

    private static AxisScales stated(
            List<Measure> measures,
            String source,
            SplitReading reading,
            Frame frame,
            Vec3[] points,
            Paper paper,
            double usual) {
        List<Stated> stated = measures.stream()
                .map(measure -> stated(measure, reading, points, paper))
                .sorted(Comparator.comparingDouble(Stated::slack))
                .toList();
        Stated surest = stated.get(0);
        boolean agree = stated.stream().allMatch(s -> agree(s, surest));
        int receding = frame.kind == Frame.Kind.MILITARY
                ? 2
                : frame.axes.x().length() < frame.axes.y().length() ? 0 : 1;
        boolean onlyReceding = frame.kind.isOblique() && stated.stream().allMatch(s -> s.axis == receding);
        List<Review> review = frame.kind.isOblique() && stated.stream().noneMatch(s -> s.axis == receding)
                ? List.of(recedingGuess(frame))
                : List.of();
        if (agree && !onlyReceding) {
            return uniform(
                    surest.factor,
                    List.of(review.isEmpty() ? frame.kind.view : frame.kind.assumption, "the size is set by " + source),
                    review);
        }
        double rest = stated.stream()
                .filter(s -> !frame.kind.isOblique() || s.axis != receding)
                .findFirst()
                .map(Stated::factor)
                .orElse(usual);
        double[] factors = new double[3];
        Arrays.setAll(
                factors,
                axis -> stated.stream()
                        .filter(s -> s.axis == axis)
                        .findFirst()
                        .map(Stated::factor)
                        .orElse(rest));
        AxisScales scale = new AxisScales(
                new Vec3(factors[0], factors[1], factors[2]),
                List.of(
                        review.isEmpty() ? frame.kind.view : frame.kind.assumption,
                        "the axes are scaled separately, by " + source),
                review);
        Vec3[] scaled = Arrays.stream(points).map(scale::apply).toArray(Vec3[]::new);
        for (Stated one : stated) {
            if (frame.kind == Frame.Kind.FREE
                    || Math.abs(stated(one.measure, reading, scaled, paper).factor - 1) > 2 * one.slack) {
                throw conflict(frame.kind == Frame.Kind.FREE ? stated.get(stated.size() - 1) : one);
            }
        }
        return scale;
    }

    Vec3 apply(Vec3 point) {
        return new Vec3(point.x() * factors.x(), point.y() * factors.y(), point.z() * factors.z());
    }

    private static boolean agree(Stated a, Stated b) {
        return Math.abs(a.factor / b.factor - 1) <= a.slack + b.slack;
    }

    private static Stated stated(Measure measure, SplitReading reading, Vec3[] points, Paper paper) {
        Vec2 from = paper.point(measure.from());
        Vec2 to = paper.point(measure.to());
        // Several corners may be drawn at one place; an edge between two of them is what a dimension measures.
        EdgeEnds ends = new EdgeEnds(nearest(reading, from), nearest(reading, to));
        double miss = miss(reading, ends, from, to);
        for (EdgeEnds edge : reading.edges) {
            for (EdgeEnds way : List.of(edge, edge.reversed())) {
                ends = miss(reading, way, from, to) <= miss + reading.noise / 100 ? way : ends;
            }
        }
        if (miss > NEAR_A_CORNER || ends.from() == ends.to() || !(measure.mm() > 0)) {
            throw new Refusal(Problem.of(
                            ProblemCode.CONFLICTING_DIMENSIONS,
                            "A stated length must be positive and run between two corners of the part; this one does not.")
                    .along(measure.from(), measure.to()));
        }
        Vec3 vector = ends.vector(points);
        int axis = IntStream.range(0, 3)
                .filter(a -> Math.abs(vector.unit().get(a)) > 1 - Precision.ARITHMETIC)
                .findFirst()
                .orElse(OBLIQUE);
        return new Stated(
                measure,
                measure.mm() / vector.length(),
                axis,
                ROUNDING / 2 + reading.noise / ends.length(reading.points));
    }

    private static int nearest(SplitReading reading, Vec2 point) {
        return IntStream.range(0, reading.points.length)
                .boxed()
                .min(Comparator.comparingDouble(c -> reading.points[c].distance(point)))
                .orElseThrow();
    }

    private static double miss(SplitReading reading, EdgeEnds ends, Vec2 from, Vec2 to) {
        return Math.max(reading.points[ends.from()].distance(from), reading.points[ends.to()].distance(to));
    }

    private static Refusal conflict(Stated odd) {
        return new Refusal(Problem.of(
                        ProblemCode.CONFLICTING_DIMENSIONS,
                        "The length of " + odd.measure.mm()
                                + " mm stated here does not fit the other stated lengths. Correct it, or give one known length in the job.")
                .along(odd.measure.from(), odd.measure.to()));
    }
}
