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
import org.axostep.converters.faces.visible.Belief;
import org.axostep.converters.faces.visible.Belief.Form;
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
    private static final double PARALLEL = 0.5;
    private static final double SLIDE = 3;
    private static final int CHOICES = 3;
    private static final int STEPS = 24;

    /** A corner of a region's face. */
    private record Spot(int point, Form depth) {}

    /** A value for the depth being settled, and how much lines up there. */
    private record Stop(double depth, double weight) {}

    /** A coordinate along an axis that loose corners may share. */
    private record Level(int axis, double value, double weight, Set<Integer> points) {}

    private final LineMap map;
    private final AxisGuess view;
    private final List<Spot> spots;
    private final Effort effort;

    private OpenDepths(LineMap map, Labelling relief, Effort effort) {
        this.effort = effort;
        this.map = map;
        view = relief.view();
        Set<Spot> found = new LinkedHashSet<>();
        for (int side = 0; side < 2 * map.pieces(); side++) {
            if (relief.label(side).onLeftFace()) {
                found.add(new Spot(map.from(side), Form.depth(map.left(side), map.start(side))));
                found.add(new Spot(map.from(side ^ 1), Form.depth(map.left(side), map.end(side))));
            }
        }
        spots = List.copyOf(found);
    }

    /** The best few ways to fix every corner's depth. */
    public static List<Labelling> settle(LineMap map, Labelling relief, Effort effort) {
        if (effort.isSpent()) {
            return List.of();
        }
        OpenDepths depths = new OpenDepths(map, relief, effort);
        Labelling start = depths.isComplete(relief, 0) ? relief : depths.parallel(relief);
        return BeamSearch.solve(List.of(start), BeamSearch.Width.of(CHOICES), depths).stream()
                .map(depths::extrude)
                .toList();
    }

    @Override
    public boolean isComplete(Labelling relief, int steps) {
        return spots.stream().noneMatch(spot -> relief.belief().isFree(spot.depth()));
    }

    @Override
    public void expand(Labelling relief, int step, Offers<Labelling> offers) {
        if (!effort.isSpent()) {
            effort.spend(spots.size() * spots.size() / 4);
            slide(relief, loose(relief)).forEach(next -> offers.add(next, next.cost()));
        }
    }

    @Override
    public Labelling make(Option<Labelling, Labelling> option, boolean last) {
        return option.move();
    }

    private List<Spot> loose(Labelling relief) {
        return spots.stream()
                .filter(spot -> relief.belief().isFree(spot.depth()))
                .toList();
    }

    private Labelling parallel(Labelling start) {
        List<Integer> slanted = IntStream.range(0, 2 * map.pieces())
                .filter(side ->
                        start.axes().get(side / 2) < 0 && start.label(side).onLeftFace())
                .boxed()
                .toList();
        Labelling relief = start;
        for (int a : slanted) {
            for (int b : slanted) {
                Form difference = Form.slope(map.left(a), map.direction(a)).minus(map.left(b));
                if (a / 2 < b / 2
                        && AxisGuess.fit(map.ink.pieces.get(b / 2).line(), map.direction(a), view.noise()) > 1
                        && relief.belief().isFree(difference)) {
                    relief = relief.assuming(difference, 0, PARALLEL).orElse(relief);
                }
            }
        }
        return relief;
    }

    /** A face of which one edge alone is seen, like the wall of a hole, runs along the axis most square to that edge. */
    private Labelling extrude(Labelling start) {
        Labelling relief = start;
        for (int side = 0; side < 2 * map.pieces(); side++) {
            Vec2 along = map.direction(side);
            int region = map.left(side);
            if (relief.label(side).onLeftFace()
                    && relief.belief().isFree(Form.slope(region, new Vec2(-along.y(), along.x())))) {
                Labelling open = relief;
                Vec3 edge = new Vec3(along.x(), along.y(), open.belief().mean(Form.slope(region, along)));
                relief = view.axes().stream()
                        .sorted(Comparator.comparingDouble(axis -> Math.abs(axis.dot(edge))))
                        .flatMap(axis ->
                                open.assuming(Form.slope(region, Points.flat(axis)), axis.z(), PARALLEL).stream())
                        .findFirst()
                        .orElse(open);
            }
        }
        return relief;
    }

    /** Fixes the depth that takes most loose corners with it. */
    private List<Labelling> slide(Labelling relief, List<Spot> loose) {
        Belief belief = relief.belief();
        Form lead = Collections.max(
                        loose,
                        Comparator.comparingInt(
                                s -> followers(belief, s.depth(), loose).size()))
                .depth();
        List<Stop> stops = stops(belief, lead, followers(belief, lead, loose));
        List<Labelling> found = new ArrayList<>();
        List<Double> tried = new ArrayList<>();
        for (Stop stop : stops) {
            if (found.size() < CHOICES && tried.stream().allMatch(d -> Math.abs(d - stop.depth()) > view.tolerance())) {
                tried.add(stop.depth());
                relief.assuming(lead, stop.depth(), SLIDE / (1 + stop.weight() / 2))
                        .ifPresent(found::add);
            }
        }
        if (found.size() < CHOICES) {
            List<Labelling> possible = new ArrayList<>();
            for (int i = -STEPS; i <= STEPS; i++) {
                relief.assuming(lead, (double) i / STEPS, SLIDE).ifPresent(possible::add);
            }
            if (!possible.isEmpty()) {
                found.add(possible.get(possible.size() / 2));
            }
        }
        return found;
    }

    private static List<Spot> followers(Belief belief, Form lead, List<Spot> loose) {
        double variance = belief.variance(lead);
        return loose.stream()
                .filter(spot -> {
                    double shared = belief.covariance(lead, spot.depth());
                    return belief.variance(spot.depth()) - shared * shared / variance <= 1;
                })
                .toList();
    }

    /** The depths of the leading corner at which something lines up, best first. */
    private List<Stop> stops(Belief belief, Form lead, List<Spot> moving) {
        List<Stop> single = new ArrayList<>();
        for (Level level : levels(belief)) {
            Vec3 normal = view.normal(level.axis());
            List<Stop> own = new ArrayList<>();
            for (Spot spot : moving) {
                double rate = normal.z() * belief.covariance(lead, spot.depth()) / belief.variance(lead);
                double depth = belief.mean(lead) + (level.value() - normal.dot(place(belief, spot))) / rate;
                boolean joined = Arrays.stream(map.around[spot.point()])
                        .anyMatch(side -> level.points().contains(map.from(side ^ 1)));
                if (Math.abs(depth) < 2 && weightAt(own, depth) == 0) {
                    own.add(new Stop(depth, level.weight() + (joined ? 0.5 : 0)));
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
    private List<Level> levels(Belief belief) {
        List<Level> levels = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            Vec3 normal = view.normal(axis);
            List<Spot> fixed = spots.stream()
                    .filter(spot -> !belief.isFree(spot.depth()))
                    .sorted(Comparator.comparingDouble(spot -> normal.dot(place(belief, spot))))
                    .toList();
            int first = levels.size();
            for (Spot spot : fixed) {
                double value = normal.dot(place(belief, spot));
                if (levels.size() == first
                        || value - levels.get(levels.size() - 1).value() > view.tolerance()) {
                    // The farthest level is likely to be a hidden face, which other corners then share.
                    levels.add(new Level(axis, value, levels.size() == first ? 1.5 : 1, new HashSet<>()));
                }
                levels.get(levels.size() - 1).points().add(spot.point());
            }
            if (levels.size() > first + 1) {
                double middle = (levels.get(first).value()
                                + levels.get(levels.size() - 1).value())
                        / 2;
                levels.add(new Level(axis, middle, 1.2, Set.of()));
            }
        }
        return levels;
    }

    private static Vec3 place(Belief belief, Spot spot) {
        return new Vec3(spot.depth().u(), spot.depth().v(), belief.mean(spot.depth()));
    }
}
