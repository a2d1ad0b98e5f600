package org.axostep.converters.kernel.shape.free;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Knots;
import org.axostep.schemas.Vec3;

/** A B-spline surface, rational if it has weights. One whose opposite borders meet comes round. */
public final class SplineSurface extends FreeSurface {
    /** Borders this near, as a share of the size, meet; one this short is a tip. Authors close them no better. */
    private static final double MEETING = 2e-5;

    /** The most seeds in one direction, which bounds the time of a search for the nearest point. */
    private static final int MAX_SEEDS = 1000;

    /** About the most seeds in all, for the same reason. */
    private static final int MAX_GRID = 20_000;

    private final Knots alongU;
    private final Knots alongV;
    private final List<Vec3> poles;
    private final List<Double> weights;

    /** For each pole its coordinates times its weight, and its weight. */
    private final double[] weighted;

    private final Knots finerU;
    private final Knots finerV;
    private final double size;
    private final double[] periods = new double[2];
    private final double[][] tips = new double[2][];

    /** The poles and weights come in one run along v after another. */
    public SplineSurface(Knots alongU, Knots alongV, List<Vec3> poles, List<Double> weights) {
        this.alongU = alongU;
        this.alongV = alongV;
        this.poles = List.copyOf(poles);
        this.weights = List.copyOf(weights);
        weighted = new double[4 * poles.size()];
        for (int k = 0; k < poles.size(); k++) {
            double weight = weights.isEmpty() ? 1 : weights.get(k);
            for (int axis = 0; axis < 4; axis++) {
                weighted[4 * k + axis] = axis < 3 ? weight * poles.get(k).get(axis) : weight;
            }
        }
        finerU = alongU.forQuadrature(weights, alongV.poles());
        finerV = alongV.forQuadrature(weights, 1);
        size = Bounds.of(poles).diagonal();
        findBorders(false);
        findBorders(true);
    }

    /** The knots along v, or else along u. */
    public Knots knots(boolean ofV) {
        return ofV ? alongV : alongU;
    }

    public List<Vec3> poles() {
        return poles;
    }

    public List<Double> weights() {
        return weights;
    }

    @Override
    public double start(boolean ofV) {
        return knots(ofV).start();
    }

    @Override
    public double end(boolean ofV) {
        return knots(ofV).end();
    }

    @Override
    public double periodU() {
        return periods[0];
    }

    @Override
    public double periodV() {
        return periods[1];
    }

    @Override
    public double[] tips(boolean ofV) {
        return tips[ofV ? 1 : 0].clone();
    }

    @Override
    public double[] pieces(boolean ofV, double from, double to) {
        return (ofV ? finerV : finerU).pieces(from, to, periods[ofV ? 1 : 0]);
    }

    @Override
    public SplineSurface moved(Affine motion) {
        return new SplineSurface(alongU, alongV, motion.apply(poles), weights);
    }

    @Override
    public Derivatives derivatives(double u, double v) {
        Knots.Basis a = alongU.at(within(u, false));
        Knots.Basis b = alongV.at(within(v, true));
        return combined(columns(a, b.first(), b.weights().length), b);
    }

    @Override
    public Vec3 point(double u, double v) {
        Knots.Basis a = alongU.at(within(u, false));
        Knots.Basis b = alongV.at(within(v, true));
        double[] all = weighted;
        double[] inV = b.weights();
        double x = 0;
        double y = 0;
        double z = 0;
        double w = 0;
        for (int i = 0; i < a.weights().length; i++) {
            double inU = a.weights()[i];
            int at = 4 * ((a.first() + i) * alongV.poles() + b.first());
            for (int j = 0; j < inV.length; j++, at += 4) {
                double share = inU * inV[j];
                x += share * all[at];
                y += share * all[at + 1];
                z += share * all[at + 2];
                w += share * all[at + 3];
            }
        }
        return new Vec3(x / w, y / w, z / w);
    }

    @Override
    public DoubleFunction<Derivatives> alongV(double u) {
        Knots.Basis a = alongU.at(within(u, false));
        return new DoubleFunction<>() {
            private int first = -1;
            private double[] columns = {};

            @Override
            public Derivatives apply(double v) {
                Knots.Basis b = alongV.at(within(v, true));
                if (b.first() != first) {
                    first = b.first();
                    columns = columns(a, first, b.weights().length);
                }
                return combined(columns, b);
            }
        };
    }

    /** For some poles of the curve at one u: their four weighted coordinates, and the derivatives of those by u. */
    private double[] columns(Knots.Basis a, int first, int count) {
        double[] columns = new double[8 * count];
        double[] all = weighted;
        double[] weights = a.weights();
        double[] slopes = a.slopes();
        int row = 4 * alongV.poles();
        for (int k = 0; k < 2 * count; k++) { // two coordinates at a time, so that the sums stay in registers
            double one = 0;
            double two = 0;
            double oneByU = 0;
            double twoByU = 0;
            for (int i = 0, at = a.first() * row + 4 * first + 2 * k; i < weights.length; i++, at += row) {
                one += weights[i] * all[at];
                oneByU += slopes[i] * all[at];
                two += weights[i] * all[at + 1];
                twoByU += slopes[i] * all[at + 1];
            }
            columns[4 * k] = one;
            columns[4 * k + 1] = oneByU;
            columns[4 * k + 2] = two;
            columns[4 * k + 3] = twoByU;
        }
        return columns;
    }

    private static Derivatives combined(double[] columns, Knots.Basis b) {
        double[] weights = b.weights();
        double[] slopes = b.slopes();
        double x = 0;
        double y = 0;
        double z = 0;
        double w = 0;
        for (int j = 0; j < weights.length; j++) {
            double weight = weights[j];
            x += weight * columns[8 * j];
            y += weight * columns[8 * j + 2];
            z += weight * columns[8 * j + 4];
            w += weight * columns[8 * j + 6];
        }
        Vec3 point = new Vec3(x / w, y / w, z / w);
        return new Derivatives(
                point, derivative(columns, 1, weights, point, 1 / w), derivative(columns, 0, slopes, point, 1 / w));
    }

    /** The quotient rule, for the sums over every other value of the columns from the first on. */
    private static Vec3 derivative(double[] columns, int first, double[] factors, Vec3 point, double perWeight) {
        double x = 0;
        double y = 0;
        double z = 0;
        double w = 0;
        for (int j = 0, at = first; j < factors.length; j++, at += 8) {
            double factor = factors[j];
            x += factor * columns[at];
            y += factor * columns[at + 2];
            z += factor * columns[at + 4];
            w += factor * columns[at + 6];
        }
        return new Vec3(
                (x - point.x() * w) * perWeight, (y - point.y() * w) * perWeight, (z - point.z() * w) * perWeight);
    }

    @Override
    double size() {
        return size;
    }

    @Override
    double[] seeds(boolean ofV) {
        double[] breaks = knots(ofV).breaks();
        int spans = breaks.length - 1;
        double crowding = Math.sqrt(4.0 * poles.size() / MAX_GRID);
        int count = (int) Math.max(
                4, Math.min(MAX_SEEDS, Math.max(2 * spans, 2 * knots(ofV).degree() + spans) / Math.max(1, crowding)));
        double[] seeds = new double[count + 1];
        for (int i = 0; i <= count; i++) {
            double place = (double) i * spans / count;
            int span = Math.min(spans - 1, (int) place);
            seeds[i] = breaks[span] + (place - span) * (breaks[span + 1] - breaks[span]);
        }
        return seeds;
    }

    /** Looks at the two borders on which v, or else u, is constant. */
    private void findBorders(boolean ofV) {
        List<Vec3> first = new ArrayList<>();
        List<Vec3> last = new ArrayList<>();
        double gap = 0;
        for (double t : Angles.spaced(start(!ofV), end(!ofV), 5)) {
            first.add(ofV ? point(t, start(true)) : point(start(false), t));
            last.add(ofV ? point(t, end(true)) : point(end(false), t));
            gap = Math.max(gap, first.get(first.size() - 1).distance(last.get(last.size() - 1)));
        }
        DoubleStream.Builder found = DoubleStream.builder();
        if (Bounds.of(first).diagonal() < MEETING * size) {
            found.add(start(ofV));
        }
        if (Bounds.of(last).diagonal() < MEETING * size) {
            found.add(end(ofV));
        }
        tips[ofV ? 1 : 0] = found.build().toArray();
        periods[ofV ? 1 : 0] = gap < MEETING * size ? end(ofV) - start(ofV) : 0;
    }
}
