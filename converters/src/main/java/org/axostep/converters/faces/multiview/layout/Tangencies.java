package org.axostep.converters.faces.multiview.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.converters.faces.multiview.plan.ViewCurve;
import org.axostep.converters.kernel.math.LeastSquares;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.schemas.Vec2;

/**
 * Makes lines and arcs that run smoothly into each other touch exactly. Upright and level lines and whole circles
 * stay; the others move as little as they can, and a short arc is mostly fixed by its neighbours.
 */
public final class Tangencies {
    /** Curves that meet at a smaller sine than this may be tangent. */
    private static final double SMOOTH = 0.12;

    /** The weight of touching, beside 1 for passing through a drawn point. */
    private static final double TOUCHING = 1e4;

    /** The step of the numerical derivatives, in millimetres. */
    private static final double NUDGE = 1e-6;

    /** The most Gauss-Newton steps. The lines nearly touch already, so few are needed. */
    private static final int ROUNDS = 5;

    /** Two curves, by their numbers, that are drawn to run smoothly into each other at a point. */
    private record Joint(int a, int b, Vec2 at) {}

    private final List<LineOrArc> drawn;
    private final double tolerance;
    private final List<Joint> joints = new ArrayList<>();

    private final Map<Integer, List<Joint>> jointsOf = new HashMap<>();

    /** For each curve that may move, the first of its three unknowns. Arcs of one circle share them. */
    private final Map<Integer, Integer> unknowns = new TreeMap<>();

    private double[] shifts = {};

    private Tangencies(List<LineOrArc> drawn, double tolerance) {
        this.drawn = drawn;
        this.tolerance = tolerance;
    }

    public static PlacedView of(PlacedView view, double tolerance) {
        List<ViewCurve> bound =
                view.curves().stream().filter(curve -> !curve.free()).toList();
        Tangencies tangencies =
                new Tangencies(bound.stream().map(ViewCurve::shape).toList(), tolerance);
        tangencies.findJoints();
        tangencies.solve();
        return view.with(Stream.concat(
                        IntStream.range(0, bound.size())
                                .mapToObj(i -> bound.get(i).with(tangencies.result(i))),
                        view.curves().stream().filter(ViewCurve::free))
                .toList());
    }

    private void findJoints() {
        Nearby<Integer> near = Nearby.numbered(
                drawn.size(), i -> List.of(drawn.get(i).from(), drawn.get(i).to()));
        for (int i = 0; i < drawn.size(); i++) {
            LineOrArc arc = drawn.get(i);
            for (Vec2 end : arc.isArc() && !arc.isCircle() ? List.of(arc.from(), arc.to()) : List.<Vec2>of()) {
                for (int k : near.around(end, 2 * tolerance)) {
                    LineOrArc other = drawn.get(k);
                    if ((!other.isArc() || (k > i && other.centre().distance(arc.centre()) > 2 * tolerance))
                            && !other.isCircle()
                            && Math.min(other.from().distance(end), other.to().distance(end)) < 2 * tolerance
                            && isSmooth(arc, other, end)) {
                        Joint joint = new Joint(i, k, end);
                        joints.add(joint);
                        IntStream.of(i, k)
                                .forEach(curve -> jointsOf.computeIfAbsent(curve, key -> new ArrayList<>())
                                        .add(joint));
                    }
                }
            }
        }
        Map<Object, Integer> carriers = new HashMap<>();
        joints.stream().flatMap(joint -> Stream.of(joint.a(), joint.b())).forEach(i -> {
            LineOrArc shape = drawn.get(i);
            if (!shape.isLevel(0, 0) && !shape.isLevel(1, 0)) {
                Object carrier = shape.isArc() ? List.of(shape.centre(), shape.radius()) : i;
                unknowns.put(i, carriers.computeIfAbsent(carrier, key -> 3 * carriers.size()));
            }
        });
        shifts = new double[3 * carriers.size()];
    }

    /** Whether the kink between two curves is no more than their rounding can make. */
    private boolean isSmooth(LineOrArc a, LineOrArc b, Vec2 at) {
        double doubt = 4 * tolerance / a.length() + (b.isArc() ? 4 : 1) * tolerance / b.length();
        return Math.abs(a.left(at).cross(b.left(at))) < Math.min(SMOOTH, doubt);
    }

    private void solve() {
        for (int round = 0; round < ROUNDS && joints.stream().anyMatch(joint -> Math.abs(gap(joint)) > 1e-8); round++) {
            LeastSquares problem = new LeastSquares(shifts.length);
            for (int i = 0; i < shifts.length; i++) {
                problem.pull(i, -shifts[i], 0.003);
            }
            unknowns.keySet().forEach(i -> {
                LineOrArc shape = drawn.get(i);
                // A long arc carries its centre and radius to other curves and views.
                double weight = 1 + Math.pow(Math.abs(shape.sweep()), 4);
                DoubleStream.of(0, 0.5, 1)
                        .mapToObj(shape::at)
                        .forEach(point -> add(problem, i, i, () -> moved(i).offset(point), weight));
            });
            for (Joint joint : joints) {
                add(problem, joint.a(), joint.b(), () -> gap(joint), TOUCHING);
                add(
                        problem,
                        joint.a(),
                        joint.b(),
                        () -> contact(joint)
                                .minus(joint.at())
                                .cross(drawn.get(joint.a()).left(joint.at())),
                        0.3);
            }
            problem.solve().ifPresent(step -> Arrays.setAll(shifts, i -> shifts[i] + step[i]));
        }
    }

    private void add(LeastSquares problem, int a, int b, DoubleSupplier miss, double weight) {
        int[] indices = IntStream.of(a, b)
                .filter(unknowns::containsKey)
                .flatMap(i -> IntStream.range(first(i), first(i) + 3))
                .distinct()
                .toArray();
        double now = miss.getAsDouble();
        double[] slopes = new double[indices.length];
        for (int i = 0; i < indices.length; i++) {
            double was = shifts[indices[i]];
            shifts[indices[i]] = was + NUDGE;
            slopes[i] = (miss.getAsDouble() - now) / NUDGE;
            shifts[indices[i]] = was;
        }
        problem.add(indices, slopes, -now, weight);
    }

    private double gap(Joint joint) {
        return moved(joint.b()).offset(contact(joint));
    }

    /** The point of the first curve, an arc, that runs the way of the second. */
    private Vec2 contact(Joint joint) {
        LineOrArc arc = moved(joint.a());
        Vec2 way = moved(joint.b()).left(arc.centre());
        return arc.centre()
                .plus(way.times(Math.copySign(arc.radius(), way.dot(joint.at().minus(arc.centre())))));
    }

    private LineOrArc moved(int curve) {
        LineOrArc shape = drawn.get(curve);
        if (!unknowns.containsKey(curve)) {
            return shape;
        }
        int i = first(curve);
        if (shape.isArc()) {
            return LineOrArc.arc(
                    shape.centre().plus(new Vec2(shifts[i], shifts[i + 1])),
                    shape.radius() + shifts[i + 2],
                    shape.start(),
                    shape.sweep());
        }
        Vec2 left = shape.left(shape.from());
        return LineOrArc.line(
                shape.from().plus(left.times(shifts[i])), shape.to().plus(left.times(shifts[i + 1])));
    }

    /** The moved curve, ending where it touches its neighbours; the drawn one if that would stray from the drawing. */
    private LineOrArc result(int curve) {
        LineOrArc shape = drawn.get(curve);
        LineOrArc moved = moved(curve);
        double[] ends = {moved.share(shape.from()), moved.share(shape.to())};
        for (Joint joint : jointsOf.getOrDefault(curve, List.of())) {
            ends[joint.at().distance(shape.from()) < joint.at().distance(shape.to()) ? 0 : 1] =
                    moved.share(contact(joint));
        }
        boolean near =
                DoubleStream.of(0, 0.5, 1).allMatch(share -> Math.abs(moved.offset(shape.at(share))) < 2 * tolerance);
        return jointsOf.containsKey(curve) && near && ends[1] - ends[0] > 0.3 ? moved.part(ends[0], ends[1]) : shape;
    }

    private int first(int curve) {
        return requireNonNull(unknowns.get(curve));
    }
}
