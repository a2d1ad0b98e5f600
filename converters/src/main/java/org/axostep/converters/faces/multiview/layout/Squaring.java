package org.axostep.converters.faces.multiview.layout;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.math.LeastSquares;
import org.axostep.schemas.Callout;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * Takes the rounding out of placed views. Coordinates and radii that nearly agree become one value in every view,
 * circles touch the lines that they nearly touch, and a dimension that nearly holds then holds exactly.
 */
public final class Squaring {

    /** The weight of a dimension, beside 1 for a long drawn line. */
    private static final double STATED = 300;

    /** The weight of a tangency. It outweighs a dimension, since no solid can be built without it. */
    private static final double TOUCHING = 3e4;

    /** An arc that turns less than this, in radians, says too little about its centre and its radius. */
    private static final double WELL_FIXED = 1;

    /** The kind of a value that is a radius; 0 to 2 are coordinates along X, Y and Z. */
    private static final int RADIUS = 3;

    /** How many tolerances a drawn size may be from its dimension and still be taken for it, rounded. */
    private static final double ROUNDED = 2;

    private record Reading(int kind, double value, double weight) {}

    private final double tolerance;
    private final List<TreeMap<Double, Integer>> known =
            Stream.generate(TreeMap<Double, Integer>::new).limit(4).toList();
    private final List<Double> values = new ArrayList<>();
    private final BitSet lines = new BitSet();
    private double[] shifts = {};

    private Squaring(double tolerance) {
        this.tolerance = tolerance;
    }

    public static List<PlacedView> of(List<PlacedView> views, double tolerance) {
        Squaring squaring = new Squaring(tolerance);
        squaring.solve(views);
        return views.stream()
                .map(view -> view.with(view.curves().stream()
                        .map(curve -> curve.free() ? curve : curve.with(squaring.squared(view, curve.shape())))
                        .filter(curve -> curve.shape().length() > tolerance / 2)
                        .toList()))
                .toList();
    }

    private void solve(List<PlacedView> views) {
        List<Reading> readings = new ArrayList<>();
        forEach(views, (view, shape) -> read(view, shape, readings));
        readings.sort(Comparator.comparingDouble(reading -> -reading.weight()));
        for (Reading reading : readings) {
            if (find(reading.kind(), reading.value(), tolerance) < 0) {
                known.get(reading.kind()).put(reading.value(), values.size());
                values.add(reading.value());
            }
        }
        LeastSquares problem = new LeastSquares(values.size());
        for (Reading reading : readings) {
            int index = find(reading.kind(), reading.value(), tolerance);
            problem.pull(index, reading.value() - values.get(index), reading.weight());
        }
        forEach(
                views,
                (view, shape) -> IntStream.of(0, 1)
                        .filter(c -> shape.isLevel(c, tolerance))
                        .forEach(c -> lines.set(index(view, c, shape.at(0.5), tolerance))));
        forEach(views, (view, shape) -> touch(view, shape, problem));
        views.forEach(view -> view.callouts().forEach(callout -> state(view, callout, problem)));
        shifts = problem.solve().orElseGet(() -> new double[values.size()]);
    }

    private static void forEach(List<PlacedView> views, BiConsumer<PlacedView, LineOrArc> action) {
        views.forEach(view -> view.curves().stream()
                .filter(curve -> !curve.free())
                .forEach(curve -> action.accept(view, curve.shape())));
    }

    private void read(PlacedView view, LineOrArc shape, List<Reading> readings) {
        double weight = Math.min(1, 0.3 + shape.length() / (300 * tolerance));
        boolean fixed = isFixed(shape);
        if (fixed) {
            readings.add(new Reading(RADIUS, shape.radius(), weight * Math.abs(shape.sweep()) / Angles.TURN));
        }
        for (int c = 0; c < 2; c++) {
            if (shape.isLevel(c, tolerance)) {
                readings.add(reading(view, c, shape.at(0.5), weight));
            } else if (fixed) {
                readings.add(reading(view, c, shape.centre(), weight * Math.abs(shape.sweep()) / Angles.TURN));
            } else if (!shape.isArc()) {
                readings.add(reading(view, c, shape.from(), 0.03));
                readings.add(reading(view, c, shape.to(), 0.03));
            }
        }
    }

    private void touch(PlacedView view, LineOrArc arc, LeastSquares problem) {
        for (int quarter = 0; quarter < 4 && isFixed(arc); quarter++) {
            int c = quarter % 2;
            double way = quarter < 2 ? 1 : -1;
            Vec2 extreme = arc.centre().plus(new Vec2(1 - c, c).times(way * arc.radius()));
            int line = index(view, c, extreme, tolerance);
            if (line >= 0 && lines.get(line) && arc.distance(extreme) < tolerance + arc.radius() / 8) {
                require(
                        problem,
                        new int[] {line, index(view, c, arc.centre(), tolerance), find(RADIUS, arc.radius(), tolerance)
                        },
                        new double[] {1, -1, -way * sign(view, c)},
                        0,
                        TOUCHING);
            }
        }
    }

    private void state(PlacedView view, Callout callout, LeastSquares problem) {
        Vec2 span = callout.to().minus(callout.from());
        Vec2 along = callout.along() == null ? span.unit() : callout.along();
        double reach = ROUNDED * tolerance;
        for (int c = 0; c < 2; c++) {
            int from = index(view, c, callout.from(), reach);
            int to = index(view, c, callout.to(), reach);
            if (Math.abs(LineOrArc.get(along, c)) > 0.9999 && from >= 0 && to >= 0 && from != to) {
                double way = Math.signum(values.get(to) - values.get(from));
                require(problem, new int[] {to, from}, new double[] {way, -way}, callout.mm(), STATED);
            }
        }
        if (callout.kind() != Callout.Kind.THREAD) {
            double radius = callout.mm() / (callout.kind() == Callout.Kind.RADIUS ? 1 : 2);
            int index = find(RADIUS, radius, tolerance);
            if (index >= 0 && callout.kind() != Callout.Kind.LENGTH) {
                require(problem, new int[] {index}, new double[] {1}, radius, STATED);
            }
        }
    }

    /** Asks for a sum of values, if it nearly holds already. */
    private void require(LeastSquares problem, int[] indices, double[] factors, double sum, double weight) {
        double miss = sum;
        for (int i = 0; i < indices.length; i++) {
            miss -= factors[i] * values.get(indices[i]);
        }
        if (Math.abs(miss) <= ROUNDED * tolerance) {
            problem.add(indices, factors, miss, weight);
        }
    }

    private LineOrArc squared(PlacedView view, LineOrArc shape) {
        if (!shape.isArc()) {
            Vec2 from = squared(view, shape.from());
            Vec2 to = squared(view, shape.to());
            Vec2 middle = squared(view, shape.at(0.5));
            if (shape.isLevel(0, tolerance)) {
                return LineOrArc.line(new Vec2(middle.x(), from.y()), new Vec2(middle.x(), to.y()));
            }
            return shape.isLevel(1, tolerance)
                    ? LineOrArc.line(new Vec2(from.x(), middle.y()), new Vec2(to.x(), middle.y()))
                    : LineOrArc.line(from, to);
        }
        if (!isFixed(shape)) {
            return shape;
        }
        Vec2 centre = squared(view, shape.centre());
        double radius = solved(find(RADIUS, shape.radius(), tolerance));
        if (shape.isCircle()) {
            return LineOrArc.circle(centre, radius);
        }
        double start = LineOrArc.angle(squared(view, shape.from()).minus(centre));
        double turn = LineOrArc.angle(squared(view, shape.to()).minus(centre)) - start;
        return LineOrArc.arc(centre, radius, start, shape.sweep() + Angles.nearest(turn - shape.sweep(), Angles.TURN));
    }

    private Vec2 squared(PlacedView view, Vec2 point) {
        int x = index(view, 0, point, tolerance);
        int y = index(view, 1, point, tolerance);
        return new Vec2(x < 0 ? point.x() : sign(view, 0) * solved(x), y < 0 ? point.y() : sign(view, 1) * solved(y));
    }

    private double solved(int index) {
        return values.get(index) + shifts[index];
    }

    private boolean isFixed(LineOrArc shape) {
        return Math.abs(shape.sweep()) > WELL_FIXED && shape.radius() > 2 * tolerance;
    }

    private int index(PlacedView view, int coordinate, Vec2 point, double reach) {
        Reading reading = reading(view, coordinate, point, 0);
        return find(reading.kind(), reading.value(), reach);
    }

    /** The number of the nearest known value within reach, or -1. */
    private int find(int kind, double value, double reach) {
        return known.get(kind).subMap(value - reach, true, value + reach, true).entrySet().stream()
                .min(Comparator.comparingDouble(entry -> Math.abs(entry.getKey() - value)))
                .map(Map.Entry::getValue)
                .orElse(-1);
    }

    private static Reading reading(PlacedView view, int coordinate, Vec2 point, double weight) {
        Vec3 direction = view.direction(coordinate);
        int axis = direction.x() != 0 ? 0 : direction.y() != 0 ? 1 : 2;
        return new Reading(axis, sign(view, coordinate) * LineOrArc.get(point, coordinate), weight);
    }

    private static double sign(PlacedView view, int coordinate) {
        return view.direction(coordinate).dot(new Vec3(1, 1, 1));
    }
}
