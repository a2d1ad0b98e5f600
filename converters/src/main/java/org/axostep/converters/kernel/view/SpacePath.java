package org.axostep.converters.kernel.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Projection;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * An edge or a silhouette in space.
 *
 * @param curve its curve, if it has one of the kernel's
 * @param at its point for a parameter
 * @param stations parameters from its start to its end, between which it is nearly straight
 * @param points its points at the stations
 */
record SpacePath(@Nullable Curve curve, DoubleFunction<Vec3> at, double[] stations, List<Vec3> points) {
    /** The stations of a free curve are no further apart than this share of it, so that its chords follow it. */
    private static final int LEAST_STEPS = 8;

    /** The cosine of the most that two chords of a free curve turn by. */
    private static final double STRAIGHT = Math.cos(Math.toRadians(2));

    static SpacePath of(Curve curve, double start, double end) {
        double[] stations = curve.samples(start, end);
        return new SpacePath(
                curve,
                curve::point,
                stations,
                Arrays.stream(stations).mapToObj(curve::point).toList());
    }

    static SpacePath free(DoubleFunction<Vec3> at, double start, double end) {
        List<Double> stations = new ArrayList<>(List.of(start));
        List<Vec3> points = new ArrayList<>(List.of(at.apply(start)));
        double[] coarse = Angles.spaced(start, end, LEAST_STEPS);
        for (int i = 1; i < coarse.length; i++) {
            extend(at, coarse[i], at.apply(coarse[i]), 0, stations, points);
        }
        return new SpacePath(
                null, at, stations.stream().mapToDouble(Double::doubleValue).toArray(), points);
    }

    private static void extend(
            DoubleFunction<Vec3> at, double to, Vec3 end, int depth, List<Double> stations, List<Vec3> points) {
        double half = (stations.get(stations.size() - 1) + to) / 2;
        Vec3 start = points.get(points.size() - 1);
        Vec3 middle = at.apply(half);
        if (depth < 12
                && start.distance(end) > Brep.EXACT
                && middle.minus(start).unit().dot(end.minus(middle).unit()) < STRAIGHT) {
            extend(at, half, middle, depth + 1, stations, points);
            extend(at, to, end, depth + 1, stations, points);
        } else {
            stations.addAll(List.of(half, to));
            points.addAll(List.of(middle, end));
        }
    }

    double start() {
        return stations[0];
    }

    double end() {
        return stations[stations.length - 1];
    }

    Vec3 point(double t) {
        return at.apply(t);
    }

    /** The derivative by the parameter. */
    Vec3 tangent(double t) {
        double step = 1e-6 * (end() - start());
        return curve != null
                ? curve.tangent(t)
                : point(t + step).minus(point(t - step)).times(0.5 / step);
    }

    /** The picture of a stretch. One that is seen edge-on is a line between its extremes. */
    Trace picture(double from, double to, Projection projection, Drawing.Style style) {
        if (curve instanceof StraightLine) {
            return Trace.line(projection.apply(point(from)), projection.apply(point(to)), style);
        }
        if (curve instanceof Ellipse ellipse) {
            Affine frame = ellipse.frame();
            return conic(
                    new Conic(
                            projection.apply(frame.origin()),
                            projection.axes().apply(frame.x().times(ellipse.major())),
                            projection.axes().apply(frame.y().times(ellipse.minor())),
                            from,
                            Math.min(to - from, Angles.TURN)),
                    style);
        }
        List<Vec2> flat = new ArrayList<>(List.of(projection.apply(point(from))));
        double last = from;
        for (int i = 0; i < stations.length && last < to; i++) {
            if (stations[i] > from) {
                double next = Math.min(stations[i], to);
                flat.add(projection.apply(point((last + next) / 2)));
                flat.add(projection.apply(next == stations[i] ? points.get(i) : point(next)));
                last = next;
            }
        }
        return straightened(flat)
                .map(ends -> Trace.line(ends.get(0), ends.get(1), style))
                .orElseGet(() -> new Trace(EdgeKind.SPLINE, style, flat, null));
    }

    private static Trace conic(Conic conic, Drawing.Style style) {
        Vec2 a = conic.a();
        Vec2 b = conic.b();
        if (Math.abs(a.cross(b)) > 1e-7 * (a.dot(a) + b.dot(b))) {
            return Trace.arc(conic, style);
        }
        Vec2 along = a.dot(a) > b.dot(b) ? a : b;
        double peak = Math.atan2(b.dot(along), a.dot(along));
        Vec2 first = conic.point(conic.start());
        Vec2 last = conic.point(conic.start() + conic.sweep());
        boolean rising = last.minus(first).dot(along) > 0;
        Vec2 low = rising ? first : last;
        Vec2 high = rising ? last : first;
        return Trace.line(
                Angles.positive(peak + Math.PI - conic.start(), Angles.TURN) < conic.sweep()
                        ? conic.point(peak + Math.PI)
                        : low,
                Angles.positive(peak - conic.start(), Angles.TURN) < conic.sweep() ? conic.point(peak) : high,
                style);
    }

    /** The extremes of points that lie on one line. */
    private static Optional<List<Vec2>> straightened(List<Vec2> points) {
        Vec2 from = Collections.max(points, Comparator.comparingDouble(points.get(0)::distance));
        Vec2 to = Collections.max(points, Comparator.comparingDouble(from::distance));
        Vec2 step = to.minus(from);
        return points.stream().allMatch(p -> Math.abs(step.cross(p.minus(from))) <= 1e-7 * step.dot(step))
                ? Optional.of(List.of(from, to))
                : Optional.empty();
    }
}
