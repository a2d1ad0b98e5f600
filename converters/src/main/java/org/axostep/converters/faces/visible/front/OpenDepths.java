package org.axostep.converters.faces.visible.front;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.faces.visible.PlaneEstimate;
import org.axostep.converters.faces.visible.PlaneEstimate.Form;
import org.axostep.converters.kernel.math.BeamSearch;
import org.axostep.converters.kernel.math.BeamSearch.Offers;
import org.axostep.converters.kernel.math.BeamSearch.Option;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * Settles the depths that a labelling leaves open, as for the tip of a pyramid or a limb that comes out from behind
 * the body. Lines that are drawn parallel are made so; then each loose part slides until it lines up with the rest.
 */
public final class OpenDepths implements BeamSearch.Rules<Labelling, Labelling> {

    /**
     * In nats, for taking lines that look parallel to be so where nothing else says it. Tuned on drawings with no
     * hidden lines.
     */
    private static final double PARALLEL = 0.5;

    /** In nats, for a depth at which nothing lines up; less as more does. Tuned on drawings with no hidden lines. */
    private static final double SLIDE = 3;

    /** The depths that are tried for a loose part, and the width of the beam. */
    private static final int CHOICES = 3;

    /** The depths on either side of 0, up to the drawing's size, that are tried where too little lines up. */
    private static final int STEPS = 24;

    /** Against 1 for any other level, the weight of the farthest, which is likely a hidden face. */
    private static final double FARTHEST_LEVEL = 1.5;

    /** The weight of the middle of the part, where a mirror would stand. */
    private static final double MIRROR_LEVEL = 1.2;

    /** The weight that a level gains if an edge leads to it. */
    private static final double JOINED = 0.5;

    /** A corner of a region's face. */
    private record Spot(int point, Form depth) {}

    /** A value for the depth being settled, and how many coordinates line up there, weighted by kind. */
    private record Stop(double depth, double weight) {}

    /** A coordinate along an axis that loose corners may share. */
    private record Level(int axis, double value, double weight, Set<Integer> points) {}

    private final LineMap map;
    private final AxisGuess view;
    private final List<Spot> spots;
    private final WorkBudget effort;

    private OpenDepths(LineMap map, Labelling labelling, WorkBudget effort) {
        this.effort = effort;
        this.map = map;
        view = labelling.view();
        Set<Spot> found = new LinkedHashSet<>();
        for (int side = 0; side < 2 * map.pieces(); side++) {
            if (labelling.label(side).onLeftFace()) {
                found.add(new Spot(map.from(side), Form.depth(map.left(side), map.start(side))));
                found.add(new Spot(map.from(side ^ 1), Form.depth(map.left(side), map.end(side))));
            }
        }
        spots = List.copyOf(found);
    }

    /** The best few ways to fix every corner's depth. */
    public static List<Labelling> settle(LineMap map, Labelling labelling, WorkBudget effort) {
        if (effort.isSpent()) {
            return List.of();
        }
        OpenDepths depths = new OpenDepths(map, labelling, effort);
        Labelling start = depths.isComplete(labelling, 0) ? labelling : depths.parallel(labelling);
        return BeamSearch.solve(List.of(start), BeamSearch.Width.of(CHOICES), depths).stream()
                .map(depths::extrude)
                .toList();
    }

    @Override
    public boolean isComplete(Labelling labelling, int steps) {
        return spots.stream().noneMatch(spot -> labelling.estimate().isFree(spot.depth()));
    }

    @Override
    public void expand(Labelling labelling, int step, Offers<Labelling> offers) {
        if (!effort.isSpent()) {
            effort.spend(spots.size() * spots.size() / 4);
            slide(labelling, loose(labelling)).forEach(next -> offers.add(next, next.cost()));
        }
    }

    @Override
    public Labelling make(Option<Labelling, Labelling> option, boolean last) {
        return option.move();
    }

    private List<Spot> loose(Labelling labelling) {
        return spots.stream()
                .filter(spot -> labelling.estimate().isFree(spot.depth()))
                .toList();
    }

    private Labelling parallel(Labelling start) {
        List<Integer> slanted = IntStream.range(0, 2 * map.pieces())
                .filter(side ->
                        start.axes().get(side / 2) < 0 && start.label(side).onLeftFace())
                .boxed()
                .toList();
        Labelling labelling = start;
        for (int a : slanted) {
            for (int b : slanted) {
                Form difference = Form.slope(map.left(a), map.direction(a)).minus(map.left(b));
                if (a / 2 < b / 2
                        && Noise.parallelCost(map.drawn.pieces.get(b / 2).line(), map.direction(a), view.noise()) < -1
                        && labelling.estimate().isFree(difference)) {
                    labelling = labelling.assuming(difference, 0, PARALLEL).orElse(labelling);
                }
            }
        }
        return labelling;
    }

    /** A face of which one edge alone is seen, like the wall of a hole, runs along the axis most square to that edge. */
    private Labelling extrude(Labelling start) {
        Labelling labelling = start;
        for (int side = 0; side < 2 * map.pieces(); side++) {
            Vec2 along = map.direction(side);
            int region = map.left(side);
            if (labelling.label(side).onLeftFace()
                    && labelling.estimate().isFree(Form.slope(region, new Vec2(-along.y(), along.x())))) {
                Labelling open = labelling;
                Vec3 edge = new Vec3(along.x(), along.y(), open.estimate().mean(Form.slope(region, along)));
                labelling = view.axes().stream()
                        .sorted(Comparator.comparingDouble(axis -> Math.abs(axis.dot(edge))))
                        .flatMap(axis ->
                                open.assuming(Form.slope(region, Points.flat(axis)), axis.z(), PARALLEL).stream())
                        .findFirst()
                        .orElse(open);
            }
        }
        return labelling;
    }

    /** Fixes the depth that takes most loose corners with it. */
    private List<Labelling> slide(Labelling labelling, List<Spot> loose) {
        PlaneEstimate estimate = labelling.estimate();
        Form lead = Collections.max(
                        loose,
                        Comparator.comparingInt(
                                s -> followers(estimate, s.depth(), loose).size()))
                .depth();
        List<Stop> stops = stops(estimate, lead, followers(estimate, lead, loose));
        List<Labelling> found = new ArrayList<>();
        List<Double> tried = new ArrayList<>();
        for (Stop stop : stops) {
            if (found.size() < CHOICES && tried.stream().allMatch(d -> Math.abs(d - stop.depth()) > view.tolerance())) {
                tried.add(stop.depth());
                labelling
                        .assuming(lead, stop.depth(), SLIDE / (1 + stop.weight() / 2))
                        .ifPresent(found::add);
            }
        }
        if (found.size() < CHOICES) {
            List<Labelling> possible = new ArrayList<>();
            for (int i = -STEPS; i <= STEPS; i++) {
                labelling.assuming(lead, (double) i / STEPS, SLIDE).ifPresent(possible::add);
            }
            if (!possible.isEmpty()) {
                found.add(possible.get(possible.size() / 2));
            }
        }
        return found;
    }

    private static List<Spot> followers(PlaneEstimate estimate, Form lead, List<Spot> loose) {
        double variance = estimate.variance(lead);
        return loose.stream()
                .filter(spot -> {
                    double shared = estimate.covariance(lead, spot.depth());
                    return estimate.variance(spot.depth()) - shared * shared / variance <= 1;
                })
                .toList();
    }

    /** The depths of the leading corner at which something lines up, best first. */
    private List<Stop> stops(PlaneEstimate estimate, Form lead, List<Spot> moving) {
        List<Stop> single = new ArrayList<>();
        for (Level level : levels(estimate)) {
            Vec3 normal = view.normal(level.axis());
            List<Stop> own = new ArrayList<>();
            for (Spot spot : moving) {
                double rate = normal.z() * estimate.covariance(lead, spot.depth()) / estimate.variance(lead);
                double depth = estimate.mean(lead) + (level.value() - normal.dot(place(estimate, spot))) / rate;
                boolean joined = Arrays.stream(map.around[spot.point()])
                        .anyMatch(side -> level.points().contains(map.from(side ^ 1)));
                if (Math.abs(depth) < 2 && weightAt(own, depth) == 0) {
                    own.add(new Stop(depth, level.weight() + (joined ? JOINED : 0)));
                }
            }
            single.addAll(own);
        }
        return single.stream()
                .map(stop -> new Stop(stop.depth(), weightAt(single, stop.depth())))
                .sorted(Comparator.comparingDouble(stop -> -stop.weight()))
                .toList();
    }

    private double weightAt(List<Stop> stops, double depth) {
        double sum = 0;
        for (Stop stop : stops) {
            sum += Math.abs(stop.depth() - depth) <= view.tolerance() ? stop.weight() : 0;
        }
        return sum;
    }

    /** The coordinates of the fixed corners, and the middle of their range, where a mirror would stand. */
    private List<Level> levels(PlaneEstimate estimate) {
        List<Level> levels = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            Vec3 normal = view.normal(axis);
            List<Spot> fixed = spots.stream()
                    .filter(spot -> !estimate.isFree(spot.depth()))
                    .sorted(Comparator.comparingDouble(spot -> normal.dot(place(estimate, spot))))
                    .toList();
            int first = levels.size();
            for (Spot spot : fixed) {
                double value = normal.dot(place(estimate, spot));
                if (levels.size() == first
                        || value - levels.get(levels.size() - 1).value() > view.tolerance()) {

                    levels.add(new Level(axis, value, levels.size() == first ? FARTHEST_LEVEL : 1, new HashSet<>()));
                }
                levels.get(levels.size() - 1).points().add(spot.point());
            }
            if (levels.size() > first + 1) {
                double middle = (levels.get(first).value()
                                + levels.get(levels.size() - 1).value())
                        / 2;
                levels.add(new Level(axis, middle, MIRROR_LEVEL, Set.of()));
            }
        }
        return levels;
    }

    private static Vec3 place(PlaneEstimate estimate, Spot spot) {
        return new Vec3(spot.depth().u(), spot.depth().v(), estimate.mean(spot.depth()));
    }
}
