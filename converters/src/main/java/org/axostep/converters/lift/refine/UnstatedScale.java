package org.axostep.converters.lift.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.axostep.converters.drawing.IsometricScale;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.lift.depth.Frame;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Options;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** The size of a part whose pictorial view has no dimension: by the job, the flat views, round sizes, or convention. */
final class UnstatedScale {
    /** A view's extent matches the part's to within this share, which covers coordinates printed to four digits. */
    private static final double MATCH = 0.003;

    /** The ratios between the scales of two views on a sheet, either way round. */
    private static final List<Double> RATIOS =
            List.of(1.0, 1.25, 4 / 3.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 8.0, 10.0, 20.0);

    /** A size, between two corners, is off by up to this many times their noise. */
    private static final double NOISES = 4;

    private UnstatedScale() {}

    /** The scale for corners at size 1, given the millimetres in one unit by the view's convention. */
    static AxisScales of(Frame frame, Vec3[] points, double noise, double usual, Graph graph, Options options) {
        boolean isometric = frame.kind == Frame.Kind.ISOMETRIC;
        List<String> view = List.of(frame.kind.assumption);
        if (frame.kind == Frame.Kind.GIVEN) {
            return AxisScales.uniform(usual, view, List.of());
        }
        if (graph.freehand()) {
            return AxisScales.uniform(
                    usual,
                    List.of(frame.kind.assumption, "a sketch has no size: give a known length to set it"),
                    List.of(Review.of(
                            ReviewCode.SCALE_ASSUMED, "A sketch has no size. Give a known length to set it.")));
        }
        Optional<IsometricScale> chosen = IsometricScale.of(options).filter(any -> isometric);
        if (chosen.isPresent()) {
            return AxisScales.uniform(
                    usual * chosen.get().factor(), List.of(chosen.get().assumption("the job")), List.of());
        }
        List<Vec2> flatViews = graph.notes() == null ? List.of() : graph.notes().flatViews();
        Bounds box = Bounds.of(Arrays.asList(points));
        OptionalDouble shown = byFlatViews(box.max().minus(box.min()).times(usual), flatViews);
        if (shown.isPresent()) {
            return AxisScales.uniform(
                    usual * shown.getAsDouble(),
                    List.of(frame.kind.view, "the size is set by the flat views"),
                    List.of());
        }
        if (!isometric) {
            return AxisScales.uniform(
                    usual, view, frame.kind.isOblique() ? List.of(AxisScales.recedingGuess(frame)) : List.of());
        }
        return IsometricScale.byRoundSizes(sizes(points, usual), NOISES * noise * usual)
                .map(round -> AxisScales.uniform(
                        usual * round.factor(), List.of(round.assumption("its round sizes")), List.of()))
                .orElseGet(() -> AxisScales.uniform(usual, view, List.of(IsometricScale.guess())));
    }

    /** The factor that makes the part's box as large as most views show it. One view alone must give a usual factor. */
    private static OptionalDouble byFlatViews(Vec3 box, List<Vec2> views) {
        List<Double> factors =
                views.stream().flatMap(view -> factors(box, view).stream()).toList();
        double best = 0;
        long most = 1;
        for (double factor : factors) {
            long matches = views.stream()
                    .filter(view -> factors(box, view).stream().anyMatch(other -> same(other, factor)))
                    .count();
            long support = matches + (usualNear(factor).isPresent() ? 1 : 0);
            if (support > most) {
                most = support;
                best = usualNear(factor).orElse(factor);
            }
        }
        return best > 0 ? OptionalDouble.of(best) : OptionalDouble.empty();
    }

    private static List<Double> factors(Vec3 box, Vec2 view) {
        List<Double> factors = new ArrayList<>();
        for (int across = 0; across < 3; across++) {
            for (int up = 0; up < 3; up++) {
                if (across != up && same(view.x() / box.get(across), view.y() / box.get(up))) {
                    factors.add(view.x() / box.get(across));
                }
            }
        }
        return factors;
    }

    private static OptionalDouble usualNear(double factor) {
        return RATIOS.stream()
                .flatMapToDouble(ratio -> DoubleStream.of(ratio, 1 / ratio))
                .flatMap(ratio -> DoubleStream.of(ratio, ratio * IsometricScale.TRUE_PROJECTION.factor()))
                .filter(usual -> same(usual, factor))
                .findFirst();
    }

    private static boolean same(double a, double b) {
        return Math.abs(a / b - 1) < MATCH;
    }

    /** How far along each axis the faces square to it lie, in millimetres. Their corners share a coordinate exactly. */
    private static List<Double> sizes(Vec3[] points, double mmPerUnit) {
        List<Double> sizes = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            TreeMap<Double, Integer> users = new TreeMap<>();
            for (Vec3 point : points) {
                users.merge(point.get(axis), 1, Integer::sum);
            }
            users.values().removeIf(count -> count < 3);
            users.keySet().forEach(level -> sizes.add((level - users.firstKey()) * mmPerUnit));
        }
        return sizes;
    }
}
