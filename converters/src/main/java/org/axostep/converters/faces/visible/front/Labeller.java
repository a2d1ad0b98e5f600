package org.axostep.converters.faces.visible.front;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.faces.visible.PlaneEstimate;
import org.axostep.converters.faces.visible.PlaneEstimate.Bound;
import org.axostep.converters.faces.visible.PlaneEstimate.Form;
import org.axostep.converters.kernel.math.BeamSearch;
import org.axostep.converters.kernel.math.BeamSearch.Offers;
import org.axostep.converters.kernel.math.BeamSearch.Option;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * Labels the lines and lifts the regions in one beam search. Each label adds equations on the regions' planes, so a
 * labelling that no planes can follow drops out a few lines after its mistake.
 */
public final class Labeller {

    /**
     * In nats: labellings that cost this much more than the best so far are given up. Tuned on drawings with no hidden
     * lines.
     */
    private static final double MARGIN = 13;

    /** The beam is as wide as this many matrix entries allow, within the next two limits. */
    private static final int ROOM = 150_000;

    /** The most labellings in the beam, for a drawing of few regions. */
    private static final int WIDEST = 120;

    /** The fewest, however many regions there are. */
    private static final int NARROWEST = 12;

    /** In nats, for a face that ends in front of another: faces that seem to touch usually do. */
    private static final double OCCLUSION = 0.6;

    /** In nats, odds of 2 to 1: most parts are drawn from above. */
    private static final double SEEN_FROM_BELOW = 0.7;

    /** For an edge that looks as if it followed an axis, because its face is seen edge-on. */
    private static final double EDGE_ON = 2;

    /** The least change of slope across a drawn edge, about two degrees. */
    private static final double LEAST_FOLD = 0.04;

    private record State(
            AxisGuess view,
            @Nullable Label[] labels,
            int[] axes,
            PlaneEstimate estimate,
            List<Bound> bounds,
            double cost) {}

    /** An estimate, and the cost of coming to it. */
    private record Step(PlaneEstimate estimate, double cost) {
        Step given(Form form, double value, double variance, double limit) {
            double total = cost + estimate.surprise(form, value, variance);
            return new Step(total > limit ? estimate : estimate.given(form, value, variance), total);
        }
    }

    private final LineMap map;
    private final AxisGuess view;
    private final List<Junction> junctions = new ArrayList<>();

    private int hardest;

    public Labeller(LineMap map, AxisGuess view) {
        this.map = map;
        this.view = view;
        for (int[] fan : map.around) {
            junctions.add(new Junction(map, fan, view.noise()));
        }
    }

    /** The cheapest labellings that cost less than a ceiling, best first. */
    public List<Labelling> label(double ceiling, WorkBudget effort) {
        int entries = 9 * map.regions.size() * map.regions.size();
        int width = Math.max(NARROWEST, Math.min(WIDEST, ROOM / entries));
        List<Integer> order = order();
        List<State> starts = List.of(start(view), start(view.reversed()));
        List<Labelling> found = new ArrayList<>();
        List<Double> costs = BeamSearch.run(
                        starts,
                        new BeamSearch.Width(width, MARGIN),
                        new BeamSearch.Rules<State, State>() {
                            @Override
                            public boolean isComplete(State state, int steps) {
                                return steps == order.size();
                            }

                            @Override
                            public void expand(State state, int step, Offers<State> offers) {
                                effort.spend(entries / 300 + 10);
                                Label outline = state.labels()[order.get(step)];
                                for (Label label : outline == null ? Label.ALL : List.of(outline)) {
                                    extend(state, 2 * order.get(step), label, ceiling, offers);
                                }
                            }

                            @Override
                            public State make(Option<State, State> option, boolean last) {
                                return option.move();
                            }
                        },
                        state -> found.add(finished(state)))
                .leastCosts();
        double steepest = 0;
        for (int step = 0; step <= costs.size() && step < order.size(); step++) {
            double rise = (step < costs.size() ? costs.get(step) : ceiling + MARGIN)
                    - (step == 0 ? starts.get(0).cost() : costs.get(step - 1));
            if (rise > steepest) {
                steepest = rise;
                hardest = 2 * order.get(step);
            }
        }
        return found;
    }

    /** The side whose label raised the cost most: where a faulty drawing is likely at fault. */
    public int hardestSide() {
        return hardest;
    }

    private static Labelling finished(State state) {
        List<Label> labels = new ArrayList<>();
        for (Label label : state.labels()) {
            labels.add(Objects.requireNonNull(label));
        }
        List<Integer> axes = Arrays.stream(state.axes()).boxed().toList();
        return new Labelling(state.view(), labels, axes, state.estimate(), state.bounds(), state.cost(), false);
    }

    /** Region by region from the largest, always going on with the one of which most is known. */
    private List<Integer> order() {
        Set<Integer> order = new LinkedHashSet<>();
        List<List<Integer>> rest = new ArrayList<>();
        for (int region = map.regions.size() - 1; region >= 0; region--) {
            rest.add(map.outerLoop(region));
        }
        while (!rest.isEmpty()) {
            List<Integer> region = Collections.max(rest, Comparator.comparingDouble(sides -> known(sides, order)));
            rest.remove(region);
            int first = 0;
            while (first < region.size() && !order.contains(region.get(first) / 2)) {
                first++;
            }
            for (int i = 0; i < region.size(); i++) {
                order.add(region.get((first + i) % region.size()) / 2);
            }
        }
        return List.copyOf(order);
    }

    private static double known(List<Integer> sides, Set<Integer> done) {
        int count = 0;
        for (int side : sides) {
            count += done.contains(side / 2) ? 1 : 0;
        }
        return (double) count / sides.size();
    }

    private State start(AxisGuess seen) {
        @Nullable Label[] labels = new Label[map.pieces()];
        for (int piece = 0; piece < labels.length; piece++) {
            if (map.left(2 * piece) == LineMap.OUTSIDE) {
                labels[piece] = Label.RIGHT;
            } else if (map.right(2 * piece) == LineMap.OUTSIDE) {
                labels[piece] = Label.LEFT;
            }
        }
        double cost = 0;
        for (Junction junction : junctions) {
            cost += junction.sides.length == 0 ? 0 : cost(junction, labels);
        }
        Vec3 upright = Collections.max(
                seen.axes(),
                Comparator.comparingDouble(a -> Math.abs(Points.flat(a).unit().y())));
        cost += upright.y() * upright.z() < 0 ? SEEN_FROM_BELOW : 0;
        return new State(seen, labels, new int[labels.length], new PlaneEstimate(map.regions.size()), List.of(), cost);
    }

    private void extend(State state, int side, Label label, double ceiling, Offers<State> offers) {
        double limit = Math.min(ceiling, offers.limit());
        @Nullable Label[] labels = state.labels().clone();
        double cost = state.cost() + (labels[side / 2] == null && !label.joins() ? OCCLUSION : 0);
        labels[side / 2] = label;
        for (int end : new int[] {side, side ^ 1}) {
            Junction junction = junctions.get(map.from(end));
            cost += cost(junction, labels) - cost(junction, state.labels());
        }
        if (!(cost <= limit)) {
            return;
        }
        Vec2 line = map.drawn.pieces.get(side / 2).line();
        int axis = view.axisOf(line);
        double blur = blur(axis);
        Step step = new Step(state.estimate(), cost);
        if (state.bounds().isEmpty() && step.estimate().variance(anchor()) > 1) {
            step = step.given(anchor(), 0, PlaneEstimate.CERTAIN, limit);
        }
        if (label.joins()) {
            step = step.given(gap(side, map.start(side)), 0, blur * blur, limit)
                    .given(gap(side, map.end(side)), 0, blur * blur, limit);
        }
        List<Bound> bounds = new ArrayList<>(state.bounds());
        addBounds(side, label, blur, bounds);
        State labelled = new State(state.view(), labels, state.axes(), step.estimate(), bounds, step.cost());
        if (axis < 0) {
            offer(labelled, side, -1, step, ceiling, offers);
            return;
        }
        Step along = follow(step, side, label, state.view().axes().get(axis), limit);
        offer(labelled, side, axis, along, ceiling, offers);
        Form slope = Form.slope(label.onLeftFace() ? map.left(side) : map.right(side), map.direction(side));
        if (step.estimate().isFree(slope) || along.cost() > step.cost() + 2) {
            // The line only seems to follow the axis: the likelier, the less precisely it does.
            double chance = Noise.isExact(view.noise()) && map.continuesPastCorner(side, view.noise())
                    ? EDGE_ON
                    : 2 + Math.min(4, -view.axisCost(line, axis));
            offer(labelled, side, -1, new Step(step.estimate(), step.cost() + chance), ceiling, offers);
        }
    }

    /** Depth is known only up to a shift, which is fixed on the largest region. */
    private Form anchor() {
        int region = map.regions.size() - 1;
        return Form.depth(region, map.start(map.regions.get(region).get(0)));
    }

    private Form gap(int side, Vec2 at) {
        return Form.depth(map.left(side), at).minus(map.right(side));
    }

    /** How far apart in depth two faces are where their common edge is drawn a little off. */
    private double blur(int axis) {
        double most = 0;
        for (int k = 0; k < 3; k++) {
            if (axis < 0 || axis == k) {
                most = Math.max(most, gradient(view.normal((k + 1) % 3)).distance(gradient(view.normal((k + 2) % 3))));
            }
        }
        return most * view.noise();
    }

    private static Vec2 gradient(Vec3 normal) {
        return Points.flat(normal).times(-1 / normal.z());
    }

    private Step follow(Step from, int side, Label label, Vec3 axis, double limit) {
        Step step = from;
        if (label.onLeftFace()) {
            step = step.given(Form.slope(map.left(side), Points.flat(axis)), axis.z(), PlaneEstimate.CERTAIN, limit);
        }
        if (label.onRightFace()) {
            step = step.given(Form.slope(map.right(side), Points.flat(axis)), axis.z(), PlaneEstimate.CERTAIN, limit);
        }
        return step;
    }

    private void addBounds(int side, Label label, double blur, List<Bound> bounds) {
        if (label.joins()) {
            Vec2 along = map.direction(side).times(label == Label.CONVEX ? 1 : -1);
            Vec2 across = new Vec2(along.y(), -along.x());
            bounds.add(new Bound(Form.slope(map.left(side), across).minus(map.right(side)), LEAST_FOLD));
        } else if (map.left(side) != LineMap.OUTSIDE && map.right(side) != LineMap.OUTSIDE) {
            int front = label == Label.LEFT ? side : side ^ 1;
            bounds.add(new Bound(gap(front, map.start(side)), -2 * blur));
            bounds.add(new Bound(gap(front, map.end(side)), -2 * blur));
            bounds.add(new Bound(gap(front, map.beside(side, 0)), blur / 2));
        }
    }

    private static void offer(State state, int side, int axis, Step step, double ceiling, Offers<State> offers) {
        if (step.cost() <= Math.min(ceiling, offers.limit()) && step.estimate().allows(state.bounds())) {
            int[] axes = state.axes().clone();
            axes[side / 2] = axis;
            offers.add(
                    new State(state.view(), state.labels(), axes, step.estimate(), state.bounds(), step.cost()),
                    step.cost());
        }
    }

    private static double cost(Junction junction, @Nullable Label[] labels) {
        char[] letters = new char[junction.sides.length];
        for (int i = 0; i < letters.length; i++) {
            int side = junction.sides[i];
            Label label = labels[side / 2];
            letters[i] = label == null ? Junction.OPEN : Junction.letter(side % 2 == 0 ? label : label.reversed());
        }
        return junction.cost(new String(letters));
    }
}
