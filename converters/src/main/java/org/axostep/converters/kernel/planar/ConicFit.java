package org.axostep.converters.kernel.planar;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Vec2;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** Fits whole ellipses to points. The caller judges the fit, with {@link Conics#misfit}. */
public final class ConicFit {
    private ConicFit() {}

    /** The circle nearest to three points or more. */
    public static Optional<Conic> circle(List<Vec2> points) {
        return similar(points, new Vec2(1, 0), new Vec2(0, 1));
    }

    /** The nearest ellipse whose conjugate radii are one multiple of {@code a} and {@code b}. */
    public static Optional<Conic> similar(List<Vec2> points, Vec2 a, Vec2 b) {
        Conic frame = new Conic(mean(points), a, b, 0, Angles.TURN);
        double xx = 0;
        double xy = 0;
        double yy = 0;
        double xr = 0;
        double yr = 0;
        for (Vec2 point : points) {
            Vec2 p = Conics.local(frame, point);
            xx += p.x() * p.x();
            xy += p.x() * p.y();
            yy += p.y() * p.y();
            xr += p.x() * p.dot(p);
            yr += p.y() * p.dot(p);
        }
        // Kasa's fit. About the points' mean, the centre has two equations of its own.
        Vec2 centre = new Vec2(xr * yy - yr * xy, yr * xx - xr * xy).times(0.5 / (xx * yy - xy * xy));
        double radius = Math.sqrt((xx + yy) / points.size() + centre.dot(centre));
        return points.size() < 3 ? Optional.empty() : placed(frame, centre, new Vec2(radius, 0), new Vec2(0, radius));
    }

    /** The ellipse nearest to five points or more, with its major radius as {@code a}; empty if they suit a hyperbola. */
    public static Optional<Conic> ellipse(List<Vec2> points) {
        Conic frame = spread(points);
        return ellipse(points, frame, null).flatMap(rough -> ellipse(points, frame, rough));
    }

    /** One algebraic fit. With an earlier one at hand, each equation is weighted to measure distance on paper. */
    private static Optional<Conic> ellipse(List<Vec2> points, Conic frame, @Nullable Conic earlier) {
        double[][] rows = new double[points.size()][];
        Arrays.setAll(rows, i -> {
            Vec2 p = Conics.local(frame, points.get(i));
            double w = 1;
            if (earlier != null) {
                Vec2 on = Conics.local(earlier, points.get(i));
                w = 1
                        / earlier.b()
                                .times(on.x())
                                .minus(earlier.a().times(on.y()))
                                .length();
            }
            // (1 + k) x² + 2 h x y + (1 - k) y² + 2 d x + 2 e y + f = 0
            double xx = p.x() * p.x();
            double yy = p.y() * p.y();
            return new double[] {w * (xx - yy), w * 2 * p.x() * p.y(), w * 2 * p.x(), w * 2 * p.y(), w, -w * (xx + yy)};
        });
        return solve(rows).flatMap(x -> {
            double xx = 1 + x[0];
            double yy = 1 - x[0];
            double det = xx * yy - x[1] * x[1];
            Vec2 centre = new Vec2(x[1] * x[3] - yy * x[2], x[1] * x[2] - xx * x[3]).times(1 / det);
            double level = -x[4] - x[2] * centre.x() - x[3] * centre.y();
            Vec2 a = new Vec2(Math.sqrt(level / xx), 0);
            Vec2 b = new Vec2(-x[1], xx).times(Math.sqrt(level / (xx * det)));
            return det > 0 ? placed(frame, centre, a, b).map(Conics::principal) : Optional.empty();
        });
    }

    /** A frame in which the points spread evenly, which keeps the fit of a flat ellipse or a short arc well posed. */
    private static Conic spread(List<Vec2> points) {
        Vec2 mean = mean(points);
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (Vec2 p : points) {
            Vec2 d = p.minus(mean);
            xx += d.x() * d.x() / points.size();
            xy += d.x() * d.y() / points.size();
            yy += d.y() * d.y() / points.size();
        }
        Vec2 a = new Vec2(xx, xy).times(1 / Math.sqrt(xx));
        return new Conic(mean, a, new Vec2(0, Math.sqrt(yy - a.y() * a.y())), 0, Angles.TURN);
    }

    private static Optional<Conic> placed(Conic frame, Vec2 centre, Vec2 a, Vec2 b) {
        UnaryOperator<Vec2> turn = v -> frame.a().times(v.x()).plus(frame.b().times(v.y()));
        Conic conic = new Conic(frame.centre().plus(turn.apply(centre)), turn.apply(a), turn.apply(b), 0, Angles.TURN);
        double area = Math.abs(conic.a().cross(conic.b()));
        return area > 0 && Double.isFinite(area + conic.centre().length()) ? Optional.of(conic) : Optional.empty();
    }

    private static Vec2 mean(List<Vec2> points) {
        double x = 0;
        double y = 0;
        for (Vec2 point : points) {
            x += point.x();
            y += point.y();
        }
        return new Vec2(x, y).times(1.0 / points.size());
    }

    /** Least squares for rows that end with their right-hand side. */
    private static Optional<double[]> solve(double[][] rows) {
        int unknowns = rows[0].length - 1;
        DMatrixRMaj normal = new DMatrixRMaj(unknowns, unknowns);
        DMatrixRMaj right = new DMatrixRMaj(unknowns, 1);
        for (double[] row : rows) {
            for (int i = 0; i < unknowns; i++) {
                right.data[i] += row[i] * row[unknowns];
                for (int j = 0; j < unknowns; j++) {
                    normal.data[i * unknowns + j] += row[i] * row[j];
                }
            }
        }
        DMatrixRMaj x = new DMatrixRMaj(unknowns, 1);
        boolean solved = rows.length >= unknowns
                && Double.isFinite(CommonOps_DDRM.elementSum(normal))
                && CommonOps_DDRM.solve(normal, right, x);
        return solved ? Optional.of(x.data) : Optional.empty();
    }
}
