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

    /** The most seeds in one direction, and in all. */
    private static final int MAX_SEEDS = 1000;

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
        for (int i = 0; i < a.weights().length; i++) {
            double weight = a.weights()[i];
            double slope = a.slopes()[i];
            int row = 4 * ((a.first() + i) * alongV.poles() + first);
            for (int k = 0; k < 4 * count; k++) {
                double value = weighted[row + k];
                columns[2 * k] += weight * value;
                columns[2 * k + 1] += slope * value;
            }
        }
        return columns;
    }

    private static Derivatives combined(double[] columns, Knots.Basis b) {
        double[] weights = b.weights();
        double[] slopes = b.slopes();
        double[] sums = new double[12];
        for (int axis = 0; axis < 4; axis++) {
            double value = 0;
            double byU = 0;
            double byV = 0;
            for (int j = 0; j < weights.length; j++) {
                double column = columns[8 * j + 2 * axis];
                value += weights[j] * column;
                byU += weights[j] * columns[8 * j + 2 * axis + 1];
                byV += slopes[j] * column;
            }
            sums[axis] = value;
            sums[4 + axis] = byU;
            sums[8 + axis] = byV;
        }
        Vec3 point = new Vec3(sums[0] / sums[3], sums[1] / sums[3], sums[2] / sums[3]);
        return new Derivatives(point, derivative(sums, 4, point), derivative(sums, 8, point));
    }

    private static Vec3 derivative(double[] sums, int at, Vec3 point) {
        return new Vec3(
                (sums[at] - point.x() * sums[at + 3]) / sums[3],
                (sums[at + 1] - point.y() * sums[at + 3]) / sums[3],
                (sums[at + 2] - point.z() * sums[at + 3]) / sums[3]);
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
