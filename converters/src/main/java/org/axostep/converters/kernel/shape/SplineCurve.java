package org.axostep.converters.kernel.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** A B-spline curve, rational if it has weights. One whose ends meet comes round. */
public final class SplineCurve implements Curve {
    /** The cosine of the most that a chord may leave its curve by. */
    private static final double STRAIGHT = Math.cos(Math.toRadians(2));

    private final Knots knots;
    private final List<Vec3> poles;
    private final List<Double> weights;
    private final double period;
    private final Knots finer;
    private volatile @Nullable Chords chords;

    private record Chords(double[] parameters, List<Vec3> points) {}

    public SplineCurve(Knots knots, List<Vec3> poles, List<Double> weights) {
        this.knots = knots;
        this.poles = List.copyOf(poles);
        this.weights = List.copyOf(weights);
        finer = knots.forQuadrature(weights, 1);
        double gap = evaluate(knots.start(), false).distance(evaluate(knots.end(), false));
        this.period = gap <= 1e-9 * Bounds.of(poles).diagonal() ? knots.end() - knots.start() : 0;
    }

    /** The smooth cubic through these points with these unit tangents. Its parameter is near to its length. */
    public static SplineCurve through(List<Vec3> points, List<Vec3> tangents) {
        List<Vec3> poles = new ArrayList<>(List.of(points.get(0)));
        List<Double> knots = new ArrayList<>(Collections.nCopies(4, 0.0));
        double length = 0;
        for (int i = 0; i + 1 < points.size(); i++) {
            double step = arcLength(points.get(i), points.get(i + 1), tangents.get(i), tangents.get(i + 1));
            poles.add(points.get(i).plus(tangents.get(i).times(step / 3)));
            poles.add(points.get(i + 1).minus(tangents.get(i + 1).times(step / 3)));
            length += step;
            knots.addAll(List.of(length, length));
        }
        poles.add(points.get(points.size() - 1));
        knots.addAll(List.of(length, length));
        return new SplineCurve(Knots.of(3, knots), poles, List.of());
    }

    /** The length of tangents with which a cubic best follows a circle through two points. */
    public static double arcLength(Vec3 from, Vec3 to, Vec3 leaving, Vec3 arriving) {
        return from.distance(to) * 2 / (1 + Math.sqrt(Math.max(0, (1 + leaving.dot(arriving)) / 2)));
    }

    public Knots knots() {
        return knots;
    }

    public List<Vec3> poles() {
        return poles;
    }

    public List<Double> weights() {
        return weights;
    }

    @Override
    public Vec3 point(double t) {
        return evaluate(wrapped(t), false);
    }

    @Override
    public Vec3 tangent(double t) {
        return evaluate(wrapped(t), true);
    }

    @Override
    public double period() {
        return period;
    }

    @Override
    public double parameter(Vec3 point) {
        Chords all = chords();
        double t = knots.start();
        double reach = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i + 1 < all.parameters().length; i++) {
            Vec3 from = all.points().get(i);
            Vec3 step = all.points().get(i + 1).minus(from);
            double share = Math.max(0, Math.min(1, point.minus(from).dot(step) / Math.max(step.dot(step), 1e-300)));
            double distance = from.plus(step.times(share)).distance(point);
            if (distance < least) {
                least = distance;
                reach = all.parameters()[i + 1] - all.parameters()[i];
                t = all.parameters()[i] + share * reach;
            }
        }
        for (int i = 0; i < 12; i++) {
            Vec3 along = tangent(t);
            double step = point.minus(point(t)).dot(along) / Math.max(along.dot(along), 1e-300);
            t += Math.max(-reach, Math.min(reach, step));
            t = period > 0 ? wrapped(t) : Math.max(knots.start(), Math.min(knots.end(), t));
            if (Math.abs(step) < 1e-12 * reach) {
                break;
            }
        }
        return t;
    }

    @Override
    public double[] samples(double start, double end) {
        DoubleStream.Builder inner =
                DoubleStream.builder().add(start).add((start + end) / 2).add(end);
        double margin = 1e-6 * (end - start);
        for (int lap = period > 0 ? -1 : 0; lap <= (period > 0 ? 1 : 0); lap++) {
            for (double t : chords().parameters()) {
                double at = t + lap * period;
                if (at > start + margin && at < end - margin && Math.abs(at - (start + end) / 2) > margin) {
                    inner.add(at);
                }
            }
        }
        return inner.build().sorted().distinct().toArray();
    }

    @Override
    public double[] pieces(double from, double to) {
        return finer.pieces(from, to, period);
    }

    @Override
    public SplineCurve moved(Affine motion) {
        return new SplineCurve(knots, motion.apply(poles), weights);
    }

    private double wrapped(double t) {
        return period == 0 || (t >= knots.start() && t <= knots.end())
                ? t
                : knots.start() + Angles.positive(t - knots.start(), period);
    }

    private Vec3 evaluate(double t, boolean derivative) {
        Knots.Basis basis = knots.at(t);
        double[] factors = derivative ? basis.slopes() : basis.weights();
        double x = 0;
        double y = 0;
        double z = 0;
        double weight = 0;
        double slope = 0;
        for (int i = 0; i < factors.length; i++) {
            double w = weights.isEmpty() ? 1 : weights.get(basis.first() + i);
            Vec3 pole = poles.get(basis.first() + i);
            x += pole.x() * (w * factors[i]);
            y += pole.y() * (w * factors[i]);
            z += pole.z() * (w * factors[i]);
            weight += w * basis.weights()[i];
            slope += w * basis.slopes()[i];
        }
        Vec3 sum = new Vec3(x, y, z);
        return (derivative && !weights.isEmpty() ? sum.minus(evaluate(t, false).times(slope)) : sum).times(1 / weight);
    }

    private Chords chords() {
        Chords known = chords;
        if (known == null) {
            double[] breaks = knots.breaks();
            DoubleStream.Builder found = DoubleStream.builder().add(breaks[0]);
            for (int i = 0; i + 1 < breaks.length; i++) {
                divide(breaks[i], breaks[i + 1], 0, found);
            }
            double[] parameters = found.build().toArray();
            known = new Chords(
                    parameters, Arrays.stream(parameters).mapToObj(this::point).toList());
            chords = known;
        }
        return known;
    }

    private void divide(double from, double to, int depth, DoubleStream.Builder found) {
        Vec3 chord = point(to).minus(point(from)).unit();
        double inset = (to - from) / 50;
        boolean straight = tangent(from + inset).unit().dot(chord) > STRAIGHT
                && tangent(to - inset).unit().dot(chord) > STRAIGHT;
        if (straight || depth >= 7) {
            found.add(to);
        } else {
            divide(from, (from + to) / 2, depth + 1, found);
            divide((from + to) / 2, to, depth + 1, found);
        }
    }
}
