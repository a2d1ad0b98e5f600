package org.axostep.converters.lift.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.EdgeEnds;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.kernel.math.LeastSquares;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.lift.depth.FaceAngle;
import org.axostep.converters.lift.depth.Frame;
import org.axostep.converters.lift.depth.SplitReading;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * Moves corners in space until the constraints hold exactly, staying as near the drawing as it can. Coordinates that axis
 * edges make equal share one unknown; the other conditions are met by Gauss-Newton steps of rising stiffness.
 */
final class ConstraintSolver {
    /** A corner's depth is not drawn, so it gives way before its drawn place does: the more so, the more exact the drawing. */
    private static final double DEPTH_WEIGHT_PER_NOISE = 50;

    /** Against 1 for a drawn coordinate: even in a rough drawing, depth gives way first. */
    private static final double MOST_DEPTH_WEIGHT = 0.1;

    /**
     * The least singular value of independent constraints: well above the 1e-4 to which an inflated shape meets them.
     */
    private static final double INDEPENDENT = 0.01;

    /**
     * The weights of the constraints against the drawing, step by step. They rise slowly so that each step stays
     * linear.
     */
    private static final double[] STIFFNESS = {3, 10, 30, 100, 1000};
    /** Corners that miss by less than this need only the first step. */
    private static final double NEARLY = 1e-4;

    /** The weight in the last steps, which only meet the constraints. Its square stays well within double precision. */
    private static final double FINAL_STIFFNESS = 1e5;

    /** Gauss-Newton doubles its digits at each step, so constraints that need more contradict each other. */
    private static final int FINAL_STEPS = 12;

    /** As a share of the drawing's size, where the steps stop: a hundred times what rounding leaves. */
    private static final double CONVERGED = 1e-13;

    /** The most that constraints may be missed by after the last step, safely inside what later tests take for 0. */
    private static final double MET = Precision.ARITHMETIC / 10;

    private final Constraints constraints;
    private final Vec3[] start;
    private final int[] unknownOf;
    private final double[] values;
    /** The planes that shared unknowns do not keep flat. */
    private final List<int[]> slanted = new ArrayList<>();

    private ConstraintSolver(Constraints constraints, Vec3[] start) {
        this.constraints = constraints;
        this.start = start;
        unknownOf = shareUnknowns();
        values = new double[Arrays.stream(unknownOf).max().orElse(0) + 1];
        int[] users = new int[values.length];
        for (int i = 0; i < unknownOf.length; i++) {
            values[unknownOf[i]] += (start[i / 3].get(i % 3) - values[unknownOf[i]]) / ++users[unknownOf[i]];
        }
    }

    /** The corners that meet the constraints, or nothing if they cannot be met. */
    static Optional<Vec3[]> of(SplitReading reading, Frame frame, Constraints constraints, Vec3[] start) {
        ConstraintSolver fit = new ConstraintSolver(constraints, start);
        double[] still = new double[fit.values.length];
        boolean near = fit.conditions(1).worst(still) < NEARLY;
        for (int i = 0; i < (near ? 1 : STIFFNESS.length); i++) {
            fit.step(fit.withDrawing(fit.conditions(STIFFNESS[i]), reading, frame));
        }
        double miss = Double.POSITIVE_INFINITY;
        for (int i = 0; i < FINAL_STEPS; i++) {
            LeastSquares rows = fit.conditions(FINAL_STIFFNESS);
            miss = rows.worst(still) / FINAL_STIFFNESS;
            if (miss < CONVERGED) {
                break;
            }
            for (int unknown = 0; unknown < still.length; unknown++) {
                rows.pull(unknown, 0, 1);
            }
            fit.step(rows);
        }
        return miss < MET
                ? Optional.of(
                        IntStream.range(0, start.length).mapToObj(fit::point).toArray(Vec3[]::new))
                : Optional.empty();
    }

    /** How many independent conditions there are in constraints with no axes. */
    static int rank(Constraints constraints, Vec3[] points) {
        return new ConstraintSolver(constraints, points).conditions(1).rank(INDEPENDENT);
    }

    private int[] shareUnknowns() {
        UnionFind same = new UnionFind(3 * start.length);
        for (int axis = 0; axis < 3; axis++) {
            for (EdgeEnds edge : constraints.alongAxis().get(axis)) {
                for (int turn = 1; turn < 3; turn++) {
                    same.union(3 * edge.from() + (axis + turn) % 3, 3 * edge.to() + (axis + turn) % 3);
                }
            }
        }
        for (Constraints.Level level : constraints.level()) {
            same.union(3 * level.corner() + level.axis(), 3 * level.other() + level.axis());
        }
        int[] planeOf = new int[start.length];
        List<List<AxisEdge>> axisEdgesAt = axisEdgesAtCorners();
        for (int p = 0; p < constraints.planes().size(); p++) {
            int[] plane = constraints.planes().get(p);
            for (int corner : plane) {
                planeOf[corner] = p + 1;
            }
            int axes = 0;
            for (int corner : plane) {
                for (AxisEdge edge : axisEdgesAt.get(corner)) {
                    axes |= planeOf[edge.far()] == p + 1 ? 1 << edge.axis() : 0;
                }
            }
            if (Integer.bitCount(axes) == 2) {
                int normal = Integer.numberOfTrailingZeros(~axes);
                for (int corner : plane) {
                    same.union(3 * plane[0] + normal, 3 * corner + normal);
                }
            } else if (plane.length > 3) {
                slanted.add(plane);
            }
        }
        return same.labels();
    }

    /** An edge along an axis, as seen from the corner at which it starts. */
    private record AxisEdge(int far, int axis) {}

    private List<List<AxisEdge>> axisEdgesAtCorners() {
        List<List<AxisEdge>> at = IntStream.range(0, start.length)
                .<List<AxisEdge>>mapToObj(c -> new ArrayList<>())
                .toList();
        for (int axis = 0; axis < 3; axis++) {
            for (EdgeEnds edge : constraints.alongAxis().get(axis)) {
                at.get(edge.from()).add(new AxisEdge(edge.to(), axis));
            }
        }
        return at;
    }

    private Vec3 point(int corner) {
        return new Vec3(
                values[unknownOf[3 * corner]], values[unknownOf[3 * corner + 1]], values[unknownOf[3 * corner + 2]]);
    }

    private Vec3 vector(int from, int to) {
        return point(to).minus(point(from));
    }

    private void step(LeastSquares rows) {
        rows.solve().ifPresent(change -> Arrays.setAll(values, i -> values[i] + change[i]));
    }

    private LeastSquares withDrawing(LeastSquares rows, SplitReading reading, Frame frame) {
        Vec2[] drawn = reading.points;
        double depthWeight = Math.min(MOST_DEPTH_WEIGHT, DEPTH_WEIGHT_PER_NOISE * reading.noise);
        Axes axes = frame.axes;
        Vec3 right = new Vec3(axes.x().x(), axes.y().x(), axes.z().x());
        Vec3 up = new Vec3(axes.x().y(), axes.y().y(), axes.z().y());
        for (int c = 0; c < start.length; c++) {
            int[] corner = {c};
            add(rows, corner, right.dot(point(c)) - drawn[c].x(), 1, right);
            add(rows, corner, up.dot(point(c)) - drawn[c].y(), 1, up);
            add(rows, corner, frame.eye.dot(point(c).minus(start[c])), depthWeight, frame.eye);
        }
        return rows;
    }

    /** The constraints to first order in the unknowns' changes. Each miss is a length. */
    private LeastSquares conditions(double weight) {
        LeastSquares rows = new LeastSquares(values.length);
        slanted.forEach(plane -> addFlat(rows, plane, weight));
        for (List<EdgeEnds> edges : constraints.parallel()) {
            EdgeEnds first = edges.get(0);
            Vec3 along = vector(first.from(), first.to());
            Plane.Frame across = Plane.through(Vec3.ZERO, along).frame();
            for (EdgeEnds edge : edges.subList(1, edges.size())) {
                Vec3 other = vector(edge.from(), edge.to());
                double ratio = other.dot(along) / along.dot(along);
                for (Vec3 side : List.of(across.u(), across.v())) {
                    add(
                            rows,
                            new int[] {edge.to(), edge.from(), first.to(), first.from()},
                            side.dot(other),
                            weight,
                            side,
                            side.times(-1),
                            side.times(-ratio),
                            side.times(ratio));
                }
            }
        }
        for (Constraints.Size size : constraints.sizes()) {
            int from = unknownOf[3 * size.from() + size.axis()];
            int to = unknownOf[3 * size.to() + size.axis()];
            rows.add(new int[] {from, to}, new double[] {-1, 1}, size.value() - values[to] + values[from], weight);
        }
        for (FaceAngle angle : constraints.square()) {
            Vec3 u = vector(angle.at(), angle.before());
            Vec3 v = vector(angle.at(), angle.after());
            add(
                    rows,
                    angle.corners(),
                    u.dot(v),
                    weight / Math.max(u.length(), v.length()),
                    v,
                    u.plus(v).times(-1),
                    u);
        }
        for (List<EdgeEnds> edges : constraints.equal()) {
            EdgeEnds first = edges.get(0);
            Vec3 u = vector(first.from(), first.to());
            for (EdgeEnds edge : edges.subList(1, edges.size())) {
                Vec3 v = vector(edge.from(), edge.to());
                add(
                        rows,
                        new int[] {edge.to(), edge.from(), first.to(), first.from()},
                        v.length() - u.length(),
                        weight,
                        v.unit(),
                        v.unit().times(-1),
                        u.unit().times(-1),
                        u.unit());
            }
        }
        return rows;
    }

    /** Holds each corner in the plane of three that lie far apart. */
    private void addFlat(LeastSquares rows, int[] plane, double weight) {
        int a = farthest(plane, c -> vector(plane[0], c).length());
        int b = farthest(plane, c -> vector(a, c).length());
        Vec3 u = vector(a, b);
        int third = farthest(plane, c -> u.cross(vector(a, c)).length());
        Vec3 v = vector(a, third);
        Vec3 normal = u.cross(v).unit();
        double area = u.cross(v).length();
        for (int corner : plane) {
            if (corner != a && corner != b && corner != third) {
                Vec3 offset = vector(a, corner);
                double s = offset.cross(v).dot(normal) / area;
                double t = u.cross(offset).dot(normal) / area;
                add(
                        rows,
                        new int[] {corner, a, b, third},
                        normal.dot(offset),
                        weight,
                        normal,
                        normal.times(s + t - 1),
                        normal.times(-s),
                        normal.times(-t));
            }
        }
    }

    private static int farthest(int[] corners, IntToDoubleFunction distance) {
        int best = corners[0];
        double most = -1;
        for (int corner : corners) {
            double far = distance.applyAsDouble(corner);
            if (far > most) {
                best = corner;
                most = far;
            }
        }
        return best;
    }

    /** Asks that a miss vanish, given its gradient at each of these corners. */
    private void add(LeastSquares rows, int[] corners, double miss, double weight, Vec3... gradients) {
        int[] unknowns = new int[3 * corners.length];
        double[] factors = new double[unknowns.length];
        for (int i = 0; i < unknowns.length; i++) {
            unknowns[i] = unknownOf[3 * corners[i / 3] + i % 3];
            factors[i] = gradients[i / 3].get(i % 3);
        }
        rows.add(unknowns, factors, -miss, weight);
    }
}
