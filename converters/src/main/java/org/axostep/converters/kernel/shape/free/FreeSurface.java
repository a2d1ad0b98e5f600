package org.axostep.converters.kernel.shape.free;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * A surface with no formula for the nearest point, which is found by Gauss-Newton steps from a grid of seeds. It ends
 * where its parameters end, so the distance of a point beyond its border is that from the border.
 */
public abstract class FreeSurface implements Surface {
    /** A point this near, as a share of the surface's size, lies on it: no other seed need be tried. */
    private static final double ON = 2e-4;

    /** Seeds on a neighbouring turn of a thread, or across a thin wall, may be nearer than the right one. */
    private static final int SEEDS_TRIED = 4;

    /** Ends a descent that does not settle, as beside a tip. A usual one takes a few steps. */
    private static final int MAX_STEPS = 40;

    /** The step, as a share of the size, that ends a descent to a point on the surface: the error left is about its square. */
    private static final double SETTLED_ON = 3e-5;

    /** The same for a point off the surface, to which the steps shrink more slowly. */
    private static final double SETTLED_OFF = 1e-7;

    private volatile @Nullable Grid grid;

    /** The points at all pairs of some values of u and v, one run along v after another. */
    private record Grid(double[] u, double[] v, Vec3[] points) {
        Vec2 uv(int index) {
            return new Vec2(u[index / v.length], v[index % v.length]);
        }
    }

    /** Where a descent ended, how far that is from its point, and how far its start was. */
    private record Foot(Vec2 uv, double distance, double firstDistance) {}

    /** The least v, or else u; infinite if there is none. */
    public abstract double start(boolean ofV);

    /** The greatest v, or else u; infinite if there is none. */
    public abstract double end(boolean ofV);

    /** A length in millimetres like that of the surface. */
    abstract double size();

    /** Rising values of v, or else u, between which the surface is nearly flat. */
    abstract double[] seeds(boolean ofV);

    @Override
    public abstract Derivatives derivatives(double u, double v);

    @Override
    public Vec3 point(double u, double v) {
        return derivatives(u, v).point();
    }

    @Override
    public Vec3 du(double u, double v) {
        return derivatives(u, v).du();
    }

    @Override
    public Vec3 dv(double u, double v) {
        return derivatives(u, v).dv();
    }

    @Override
    public Vec2 parameters(Vec3 point) {
        return search(point).uv();
    }

    @Override
    public Vec2 parameters(Vec3 point, Vec2 near) {
        Foot foot = descend(point, near);
        // Beside a tip every u is about as near, so a small distance proves little.
        if (foot.distance() <= Math.min(ON * size(), 1e-9 * size() + 0.1 * foot.firstDistance())) {
            return foot.uv();
        }
        Foot other = search(point);
        return other.distance() < 0.9 * foot.distance() ? other.uv() : foot.uv();
    }

    @Override
    public Vec3 nearest(Vec3 point) {
        Vec2 uv = parameters(point);
        return point(uv.x(), uv.y());
    }

    @Override
    public Vec3 normalAt(Vec3 point) {
        return normal(parameters(point));
    }

    @Override
    public double distance(Vec3 point) {
        Vec2 uv = parameters(point);
        Vec3 off = point.minus(point(uv.x(), uv.y()));
        return Math.copySign(off.length(), off.dot(normal(uv)));
    }

    /** The unit normal. At a tip, that of a place just beside it. */
    public Vec3 normal(Vec2 uv) {
        Derivatives at = derivatives(uv.x(), uv.y());
        if (at.du().cross(at.dv()).length()
                < 1e-7 * (at.du().dot(at.du()) + at.dv().dot(at.dv()))) {
            at = derivatives(inwards(uv.x(), false), inwards(uv.y(), true));
        }
        return at.du().cross(at.dv()).unit();
    }

    /** The places where the surface reaches farther in a direction than all around them, and past a level. */
    public List<Vec2> peaks(Vec3 direction, double level) {
        Grid all = grid();
        int rows = all.u().length;
        int columns = all.v().length;
        double[] heights = new double[all.points().length];
        Arrays.setAll(heights, k -> all.points()[k].dot(direction));
        List<Vec2> peaks = new ArrayList<>();
        for (int k = 0; k < heights.length; k++) {
            double height = heights[k];
            double rise = 0;
            double fall = 0;
            int row = k / columns;
            int column = k % columns;
            for (int i = Math.max(0, row - 1); rise == 0 && i <= Math.min(rows - 1, row + 1); i++) {
                for (int j = Math.max(0, column - 1); j <= Math.min(columns - 1, column + 1); j++) {
                    double step = heights[i * columns + j] - height;
                    rise = Math.max(rise, step);
                    fall = Math.max(fall, -step);
                }
            }
            if (rise == 0 && height + fall / 4 > level) {
                peaks.add(climb(all.uv(k), direction, stride(all.u(), row), stride(all.v(), column)));
            }
        }
        return peaks;
    }

    private static double stride(double[] values, int index) {
        return (values[Math.min(index + 1, values.length - 1)] - values[Math.max(index - 1, 0)]) / 2;
    }

    private Vec2 climb(Vec2 from, Vec3 direction, double strideU, double strideV) {
        Vec2 best = from;
        double top = point(from.x(), from.y()).dot(direction);
        for (double share = 0.5; share > 1e-3; share *= 0.6) {
            for (int way = 0; way < 4; way++) {
                double step = way % 2 == 0 ? share : -share;
                Vec2 next = new Vec2(
                        within(best.x() + (way < 2 ? step * strideU : 0), false),
                        within(best.y() + (way < 2 ? 0 : step * strideV), true));
                double height = point(next.x(), next.y()).dot(direction);
                if (height > top) {
                    top = height;
                    best = next;
                }
            }
        }
        return best;
    }

    /** Where to start looking for a point, best first. */
    List<Vec2> starts(Vec3 point) {
        Grid all = grid();
        double[] gaps = new double[all.points().length];
        Arrays.setAll(gaps, k -> all.points()[k].distance(point));
        return least(gaps).stream().map(all::uv).toList();
    }

    /** The indices of the few least values, least first. Of equal ones, as at a tip, the first alone counts. */
    static List<Integer> least(double[] gaps) {
        List<Integer> found = new ArrayList<>(List.of(0));
        double worst = Double.POSITIVE_INFINITY;
        for (int k = 1; k < gaps.length; k++) {
            if (gaps[k] < worst) {
                int place = 0;
                while (place < found.size() && gaps[found.get(place)] < gaps[k] * (1 - 1e-9)) {
                    place++;
                }
                if (place == found.size() || gaps[found.get(place)] > gaps[k] * (1 + 1e-9)) {
                    found.add(place, k);
                }
                if (found.size() > SEEDS_TRIED) {
                    found.remove(SEEDS_TRIED);
                    worst = gaps[found.get(SEEDS_TRIED - 1)];
                }
            }
        }
        return found;
    }

    private Foot search(Vec3 point) {
        List<Vec2> starts = starts(point);
        Foot best = descend(point, starts.get(0));
        for (int i = 1; i < starts.size() && best.distance() > 1e-3 * ON * size(); i++) {
            Foot foot = descend(point, starts.get(i));
            best = foot.distance() < 0.999 * best.distance() ? foot : best;
        }
        return best;
    }

    private Foot descend(Vec3 point, Vec2 from) {
        double u = within(from.x(), false);
        double v = within(from.y(), true);
        Derivatives at = derivatives(u, v);
        double first = at.point().distance(point);
        double distance = first;
        double share = 1;
        for (int i = 0; i < MAX_STEPS; i++) {
            Vec2 step = step(at, point.minus(at.point()), u, v).times(share);
            double nextU = within(u + step.x(), false);
            double nextV = within(v + step.y(), true);
            double moved = at.du().times(step.x()).plus(at.dv().times(step.y())).length();
            if (!(moved > (distance < ON * size() ? SETTLED_ON : SETTLED_OFF) * (distance + size()))) {
                // Each step squares the error, so this last one needs no check.
                return moved > 0
                        ? new Foot(
                                new Vec2(nextU, nextV),
                                Math.sqrt(Math.max(0, distance * distance - moved * moved)),
                                first)
                        : new Foot(new Vec2(u, v), distance, first);
            }
            Derivatives next = derivatives(nextU, nextV);
            double nextDistance = next.point().distance(point);
            if (nextDistance < distance) {
                u = nextU;
                v = nextV;
                at = next;
                distance = nextDistance;
                share = Math.min(1, 2 * share);
            } else {
                share /= 3;
            }
        }
        return new Foot(new Vec2(u, v), distance, first);
    }

    /** The step to the foot in the tangent plane, or along the border if that would leave the surface. */
    private Vec2 step(Derivatives at, Vec3 off, double u, double v) {
        double uu = at.du().dot(at.du());
        double uv = at.du().dot(at.dv());
        double vv = at.dv().dot(at.dv());
        double alongU = off.dot(at.du());
        double alongV = off.dot(at.dv());
        double determinant = uu * vv - uv * uv;
        boolean regular = determinant > 1e-12 * uu * vv && Math.min(uu, vv) > 1e-18 * Math.max(uu, vv);
        double stepU = regular ? (alongU * vv - alongV * uv) / determinant : uu >= vv && uu > 0 ? alongU / uu : 0;
        double stepV = regular ? (alongV * uu - alongU * uv) / determinant : vv > uu ? alongV / vv : 0;
        boolean heldU = isHeld(u, stepU, false);
        boolean heldV = isHeld(v, stepV, true);
        if (!heldU && !heldV) {
            return new Vec2(stepU, stepV);
        }
        return heldU && vv > 0 && !isHeld(v, alongV, true)
                ? new Vec2(0, alongV / vv)
                : new Vec2(uu > 0 && !isHeld(u, alongU, false) ? alongU / uu : 0, 0);
    }

    private boolean isHeld(double value, double step, boolean ofV) {
        return (ofV ? periodV() : periodU()) == 0 && (step < 0 ? value <= start(ofV) : step > 0 && value >= end(ofV));
    }

    /** The same place on a closed surface, or the nearest on an open one. */
    final double within(double value, boolean ofV) {
        if (value >= start(ofV) && value <= end(ofV)) {
            return value;
        }
        double period = ofV ? periodV() : periodU();
        return period > 0
                ? start(ofV) + Angles.positive(value - start(ofV), period)
                : Math.max(start(ofV), Math.min(end(ofV), value));
    }

    private double inwards(double value, boolean ofV) {
        double middle = (start(ofV) + end(ofV)) / 2;
        return Double.isFinite(middle) ? value + 1e-4 * (middle - value) : value;
    }

    private Grid grid() {
        Grid known = grid;
        if (known == null) {
            double[] u = seeds(false);
            double[] v = seeds(true);
            Vec3[] points = new Vec3[u.length * v.length];
            for (int i = 0; i < u.length; i++) {
                DoubleFunction<Derivatives> run = alongV(u[i]);
                for (int j = 0; j < v.length; j++) {
                    points[i * v.length + j] = run.apply(v[j]).point();
                }
            }
            known = new Grid(u, v, points);
            grid = known;
        }
        return known;
    }
}
