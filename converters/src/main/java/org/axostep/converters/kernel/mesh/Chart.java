package org.axostep.converters.kernel.mesh;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.math.SignChanges;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * A face's outline in its surface's parameters. Its own seams are left out. Where a parameter comes round, the face
 * is slit at a place that is clear of its corners, so that it fits into a rectangle. Axis 0 is u and axis 1 is v.
 */
final class Chart {
    /** A point of the mesh at one of its places in the rectangle. */
    record Node(int point, Vec2 uv) {}

    /** A chord of the outline with the face on its left. An end on a slit or at a tip is on the rectangle's border. */
    record Side(Node from, Node to, boolean fromBorder, boolean toBorder) {}

    private final Stations stations;
    private final int number;
    private final Brep.Face face;
    private final Surface surface;
    private final List<Face.Use> uses;
    private final double[] periods = new double[2];
    private final double[] slits = new double[2];
    private final List<Set<Integer>> onSlit = List.of(new HashSet<>(), new HashSet<>());
    private final Map<Integer, Vec2> places = new HashMap<>();

    /** For each point at a tip, the axis whose value makes it one. */
    private final Map<Integer, Integer> atTip = new HashMap<>();

    Chart(Stations stations, int number) {
        this.stations = stations;
        this.number = number;
        Brep.Face given = stations.brep().faces().get(number);
        face = given.reversed() ? given.flipped() : given;
        Set<Face.Use> all = new HashSet<>(face.uses());
        uses = face.uses().stream().filter(use -> !all.contains(use.flipped())).toList();
        surface = face.surface() instanceof Sphere sphere
                ? sphere.withPolesClearOf(uses.stream()
                        .flatMap(use -> stations.along(use.edge()).values().stream())
                        .map(point -> stations.points().get(point))
                        .toList())
                : face.surface();
        for (int axis = 0; axis < 2; axis++) {
            periods[axis] = tips(axis).length == 2 ? 0 : axis == 0 ? surface.periodU() : surface.periodV();
        }
        for (Face.Use use : surface instanceof Plane ? List.<Face.Use>of() : uses) {
            List<Double> t = List.copyOf(stations.along(use.edge()).keySet());
            for (int i = 1; i < t.size(); i++) {
                divide(use.edge(), t.get(i - 1), t.get(i), 0);
            }
        }
    }

    int number() {
        return number;
    }

    Surface surface() {
        return surface;
    }

    double period(int axis) {
        return periods[axis];
    }

    /** Where the rectangle starts along an axis that comes round. */
    double slit(int axis) {
        return slits[axis];
    }

    double[] tips(int axis) {
        return surface.tips(axis == 1);
    }

    /** Chooses the slits, and gives the edges points where they cross them. */
    void slit() {
        for (int axis = 0; axis < 2; axis++) {
            if (periods[axis] > 0) {
                slits[axis] = clearest(axis);
                for (Face.Use use : uses) {
                    crossSlit(use.edge(), axis);
                }
            }
        }
        uses.forEach(use -> stations.along(use.edge()).values().forEach(point -> stations.bounds(point, number)));
    }

    /** The closed runs of sides. */
    List<List<Side>> outline() {
        Map<Face.Use, Face.Use> next = new HashMap<>();
        for (Brep.Loop loop : face.loops()) {
            for (int i = 0; i < loop.uses().size(); i++) {
                next.put(
                        loop.uses().get(i),
                        loop.uses().get((i + 1) % loop.uses().size()));
            }
        }
        List<List<Side>> runs = new ArrayList<>();
        Set<Face.Use> done = new HashSet<>();
        for (Face.Use first : uses) {
            List<Side> run = new ArrayList<>();
            for (Face.Use use = first; done.add(use); ) {
                NavigableMap<Double, Integer> along = stations.along(use.edge());
                List<Integer> points = List.copyOf((use.reversed() ? along.descendingMap() : along).values());
                for (int i = 1; i < points.size(); i++) {
                    run.add(side(points.get(i - 1), points.get(i)));
                }
                use = requireNonNull(next.get(use));
                while (next.containsKey(use.flipped())) {
                    use = requireNonNull(next.get(use.flipped()));
                }
            }
            if (!run.isEmpty()) {
                runs.add(run);
            }
        }
        return runs;
    }

    static double get(Vec2 uv, int axis) {
        return axis == 0 ? uv.x() : uv.y();
    }

    static Vec2 with(Vec2 uv, int axis, double value) {
        return axis == 0 ? new Vec2(value, uv.y()) : new Vec2(uv.x(), value);
    }

    /** A point's place is its own plus whole periods, so that it is the same to the last digit in all its sides. */
    private Side side(int a, int b) {
        Vec2[] ends = ends(a, b);
        for (int axis = 0; axis < 2; axis++) {
            double period = periods[axis];
            double middle = (get(ends[0], axis) + get(ends[1], axis)) / 2;
            double shift = slits[axis] + Angles.positive(middle - slits[axis], period) - middle;
            for (int end = 0; end < 2; end++) {
                int point = end == 0 ? a : b;
                int giver = atTip.getOrDefault(point, axis) == axis ? point : a + b - point;
                double own = onSlit.get(axis).contains(point) ? slits[axis] : get(place(giver, null), axis);
                double laps = period == 0 ? 0 : Math.rint((get(ends[end], axis) + shift - own) / period);
                ends[end] = with(ends[end], axis, own + laps * period);
            }
        }
        return new Side(new Node(a, ends[0]), new Node(b, ends[1]), isBorder(a), isBorder(b));
    }

    private boolean isBorder(int point) {
        return atTip.containsKey(point)
                || onSlit.get(0).contains(point)
                || onSlit.get(1).contains(point);
    }

    /** The places of a chord's ends, within half a period of each other. An end at a tip is in line with the other. */
    private Vec2[] ends(int a, int b) {
        Vec2 from = place(a, null);
        Vec2 to = place(b, atTip.containsKey(a) ? null : from);
        Integer tipA = atTip.get(a);
        Integer tipB = atTip.get(b);
        from = tipA == null ? from : with(to, tipA, get(from, tipA));
        to = tipB == null ? to : with(from, tipB, get(to, tipB));
        Vec2 step =
                new Vec2(Angles.nearest(to.x() - from.x(), periods[0]), Angles.nearest(to.y() - from.y(), periods[1]));
        return new Vec2[] {from, from.plus(step)};
    }

    private Vec2 place(int point, @Nullable Vec2 near) {
        Vec2 uv = places.get(point);
        if (uv == null) {
            Vec3 at = stations.points().get(point);
            uv = near == null ? surface.parameters(at) : surface.parameters(at, near);
            double reach = 4 * stations.brep().tolerance() + 1e-3 * stations.chord();
            for (int axis = 0; axis < 2; axis++) {
                for (double tip : tips(axis)) {
                    Vec2 there = with(uv, axis, tip);
                    if (surface.point(there.x(), there.y()).distance(at) < reach) {
                        uv = there;
                        atTip.put(point, axis);
                    }
                }
            }
            places.put(point, uv);
        }
        return uv;
    }

    /** Halves a chord until the straight line in parameters follows it. */
    private void divide(int edge, double from, double to, int depth) {
        int a = stations.insert(edge, from);
        int b = stations.insert(edge, to);
        Vec2[] ends = ends(a, b);
        Vec2 middle = ends[0].towards(ends[1], 0.5);
        Vec3 start = surface.point(ends[0].x(), ends[0].y());
        Vec3 end = surface.point(ends[1].x(), ends[1].y());
        double off = StraightLine.through(start, end).distance(surface.point(middle.x(), middle.y()));
        boolean strays = off > 1.5 * stations.chord() || (atTip.containsKey(a) && atTip.containsKey(b) && depth == 0);
        for (int axis = 0; axis < 2; axis++) {
            strays |= periods[axis] > 0 && Math.abs(get(ends[1], axis) - get(ends[0], axis)) > periods[axis] / 12;
        }
        if (strays
                && depth < Stations.DEEPEST
                && start.distance(end) > stations.brep().tolerance()) {
            divide(edge, from, (from + to) / 2, depth + 1);
            divide(edge, (from + to) / 2, to, depth + 1);
        }
    }

    /** The middle of a wide gap between the outline's points that few chords span. */
    private double clearest(int axis) {
        double period = periods[axis];
        TreeMap<Double, Integer> changes = new TreeMap<>();
        int spanning = 0;
        for (Face.Use use : uses) {
            List<Integer> points = List.copyOf(stations.along(use.edge()).values());
            for (int i = 1; i < points.size(); i++) {
                Vec2[] ends = ends(points.get(i - 1), points.get(i));
                double low = Angles.positive(Math.min(get(ends[0], axis), get(ends[1], axis)), period);
                double high = low + Math.abs(get(ends[1], axis) - get(ends[0], axis));
                spanning += high >= period ? 1 : 0;
                changes.merge(low, 1, Integer::sum);
                changes.merge(high >= period ? high - period : high, -1, Integer::sum);
            }
        }
        double best = 0;
        double most = 0;
        double before = changes.isEmpty() ? 0 : changes.lastKey() - period;
        for (Map.Entry<Double, Integer> change : changes.entrySet()) {
            double worth = (change.getKey() - before) / (0.1 + spanning * spanning);
            if (worth > most) {
                most = worth;
                best = (change.getKey() + before) / 2;
            }
            spanning += change.getValue();
            before = change.getKey();
        }
        return best;
    }

    private void crossSlit(int edge, int axis) {
        Curve curve = stations.brep().edges().get(edge).curve();
        List<Double> t = List.copyOf(stations.along(edge).keySet());
        for (int i = 1; i < t.size(); i++) {
            Vec2[] ends = ends(stations.insert(edge, t.get(i - 1)), stations.insert(edge, t.get(i)));
            double before = Angles.nearest(get(ends[0], axis) - slits[axis], periods[axis]);
            double after = before + get(ends[1], axis) - get(ends[0], axis);
            if (before * after < 0) {
                DoubleUnaryOperator beyond = s -> Angles.nearest(
                        get(surface.parameters(curve.point(s), ends[0]), axis) - slits[axis], periods[axis]);
                double root = SignChanges.between(beyond, t.get(i - 1), before, t.get(i), after);
                double inset = 1e-6 * (t.get(i) - t.get(i - 1));
                onSlit.get(axis)
                        .add(stations.insert(edge, Math.max(t.get(i - 1) + inset, Math.min(t.get(i) - inset, root))));
            }
        }
    }
}
