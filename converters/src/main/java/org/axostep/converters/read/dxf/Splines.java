package org.axostep.converters.read.dxf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.shape.Knots;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.read.sheet.CurvePoints;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.schemas.Vec3;

/** Finds points on a SPLINE, which is given by control points or only by points that it passes through. */
final class Splines {
    /** AutoCAD's highest degree is 25. */
    private static final int HIGHEST_DEGREE = 25;

    /** So many fit points, turning gently, show their curve better than a guess at how the file's author joined them. */
    private static final int ENOUGH_FIT_POINTS = 8;

    /** The cosine of the sharpest turn at a fit point that counts as gentle. */
    private static final double GENTLE_TURN = Math.cos(Math.toRadians(45));

    private Splines() {}

    /** The spline's smooth pieces. Illustrator writes whole polygons as one spline, with a span for each side. */
    static List<List<Vec3>> pieces(Entity e) {
        if (!e.has(10)) {
            return throughFitPoints(e);
        }
        List<Vec3> poles = e.points(10);
        List<Double> weights = e.numbers(41);
        int degree = Math.min(e.integer(71) > 0 ? e.integer(71) : 3, poles.size() - 1);
        if (degree < 1) {
            return List.of();
        }
        if (degree > HIGHEST_DEGREE) {
            throw e.malformed("has a degree above " + HIGHEST_DEGREE);
        }
        if (weights.size() != poles.size() || weights.stream().distinct().count() == 1) {
            weights = List.of();
        } else if (weights.stream().anyMatch(weight -> !(weight > 0))) {
            throw e.malformed("has a weight that is not positive");
        }
        Knots knots = knots(e.numbers(40), degree, poles.size());
        SplineCurve curve = new SplineCurve(knots, poles, weights);
        double[] values = knots.values();
        List<List<Vec3>> pieces = new ArrayList<>();
        int first = degree;
        int count = 0;
        for (int span = degree; span < poles.size(); span++) {
            // A knot repeated as often as the degree lets the curve turn a corner.
            if (values[span] < values[span + 1]
                    && (span == poles.size() - 1 || values[span + 1] == values[span + degree])) {
                boolean bezier = first == span
                        && weights.isEmpty()
                        && values[span] == values[span + 1 - degree]
                        && values[span + 1] == values[span + degree];
                List<Vec3> piece = bezier
                        ? CurvePoints.spatialBezier(poles.subList(span - degree, span + 1))
                        : sample(
                                curve,
                                Arrays.stream(values, first, span + 2)
                                        .distinct()
                                        .toArray());
                count += piece.size();
                Limit.POINTS.check(count);
                pieces.add(piece);
                first = span + 1;
            } else if (first == span && values[span] == values[span + 1]) {
                first++;
            }
        }
        return pieces;
    }

    /** The knots as given, or even ones if they do not suit the control points. */
    private static Knots knots(List<Double> given, int degree, int poles) {
        boolean usable = given.size() == poles + degree + 1
                && IntStream.range(1, given.size()).allMatch(i -> given.get(i - 1) <= given.get(i))
                && given.get(degree) < given.get(poles);
        double[] even = new double[poles + degree + 1];
        Arrays.setAll(even, i -> Math.max(degree, Math.min(poles, i)));
        return usable ? Knots.of(degree, given) : new Knots(degree, even);
    }

    private static List<Vec3> sample(SplineCurve curve, double[] breaks) {
        int steps = Math.max(2, 2 * CurvePoints.STEPS / breaks.length);
        List<Vec3> points = new ArrayList<>(List.of(curve.point(breaks[0])));
        for (int i = 1; i < breaks.length; i++) {
            for (int step = 1; step <= steps; step++) {
                double t = step == steps ? breaks[i] : breaks[i - 1] + (breaks[i] - breaks[i - 1]) * step / steps;
                Limit.POINTS.add(points, curve.point(t));
            }
        }
        return points;
    }

    private static List<List<Vec3>> throughFitPoints(Entity e) {
        List<Vec3> points = new ArrayList<>();
        for (Vec3 p : e.points(11)) {
            if (points.isEmpty() || !p.equals(points.get(points.size() - 1))) {
                points.add(p);
            }
        }
        if (points.size() < 2) {
            return List.of();
        }
        if (e.flag(1) && !points.get(0).equals(points.get(points.size() - 1))) {
            points.add(points.get(0));
        }
        boolean dense = points.size() >= ENOUGH_FIT_POINTS
                && IntStream.range(2, points.size())
                        .allMatch(i -> points.get(i)
                                        .minus(points.get(i - 1))
                                        .unit()
                                        .dot(points.get(i - 1)
                                                .minus(points.get(i - 2))
                                                .unit())
                                > GENTLE_TURN);
        return List.of(
                dense
                        ? points
                        : interpolate(
                                points,
                                e.point(12, Vec3.ZERO).unit(),
                                e.point(13, Vec3.ZERO).unit()));
    }

    /** The cubic spline by chord length. An end with no direction has no curvature, unless the curve is closed. */
    private static List<Vec3> interpolate(List<Vec3> points, Vec3 start, Vec3 end) {
        int last = points.size() - 1;
        boolean closed = last > 2 && points.get(0).equals(points.get(last));
        Vec3[] slopes = new Vec3[last + 1];
        Arrays.fill(slopes, Vec3.ZERO);
        // Each slope's equation is dominated by that slope, so every sweep at least halves the error.
        for (int sweep = 0; sweep < 40; sweep++) {
            for (int i = 0; i <= last; i++) {
                Vec3 sum = Vec3.ZERO;
                double weight = 0;
                for (int side = -1; side <= 1; side += 2) {
                    int other = closed ? Math.floorMod(i + side, last) : i + side;
                    if (other >= 0 && other <= last) {
                        Vec3 chord = points.get(other).minus(points.get(i)).times(side);
                        sum = sum.plus(
                                chord.unit().times(3).minus(slopes[other]).times(1 / chord.length()));
                        weight += 2 / chord.length();
                    }
                }
                Vec3 given = i == 0 ? start : i == last ? end : Vec3.ZERO;
                slopes[i] = given.length() > 0 ? given : sum.times(1 / weight);
            }
        }
        List<Vec3> along = new ArrayList<>(points.subList(0, 1));
        for (int i = 0; i < last; i++) {
            Vec3 from = points.get(i);
            Vec3 to = points.get(i + 1);
            double arm = from.distance(to) / 3;
            along.addAll(CurvePoints.spatialBezier(
                            List.of(from, from.plus(slopes[i].times(arm)), to.minus(slopes[i + 1].times(arm)), to))
                    .subList(1, CurvePoints.STEPS + 1));
            Limit.POINTS.check(along.size());
        }
        return along;
    }
}
