package org.axostep.converters.lift.place;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.axostep.converters.kernel.math.BeamSearch;
import org.axostep.converters.kernel.math.BeamSearch.Offers;
import org.axostep.converters.kernel.math.BeamSearch.Option;
import org.axostep.converters.lift.depth.MainBody;
import org.axostep.converters.lift.verify.LoopOverlaps;
import org.axostep.converters.support.Deadline;

/** Places all pieces around the body, keeping the likeliest few layouts after each. */
final class Placement {
    /** Tuned on machined parts with up to five features. */
    private static final BeamSearch.Width QUICK = new BeamSearch.Width(16, 12);

    /** The wider search allows for costs that a later piece undoes. */
    private static final BeamSearch.Width WIDE = new BeamSearch.Width(32, 24);
    /** Up to this many pieces every order of placing them is tried, when the order of their size does not work out. */
    private static final int FEW = 5;
    /** Past this many pieces each takes its best place, and other places are offered one piece at a time. */
    private static final int MANY = 24;

    private final LoopOverlaps overlaps;
    private final MainBody body;
    private final Deadline deadline;
    private final Mates mates;
    private final List<RunnerUp> runnersUp = new ArrayList<>();
    private final Map<Integer, List<Mate>> apart = new HashMap<>();

    /** Each step places one piece: the largest that can join or, in any order, each that can. */
    private class Steps implements BeamSearch.Rules<Layout, Mate> {
        private final boolean anyOrder;

        Steps(boolean anyOrder) {
            this.anyOrder = anyOrder;
        }

        @Override
        public boolean isComplete(Layout layout, int steps) {
            return steps == overlaps.reading.pieces.size() - 1;
        }

        @Override
        public void expand(Layout layout, int step, Offers<Mate> offers) {
            List<Option<Layout, Mate>> options = next(layout, anyOrder);
            options.forEach(option -> offers.add(option.move(), option.cost()));
            if (overlaps.reading.pieces.size() > MANY) {
                noteRunnersUp(options);
            }
        }

        @Override
        public Predicate<Option<Layout, Mate>> filter() {
            List<Option<Layout, Mate>> kept = new ArrayList<>();
            return option -> kept.stream().noneMatch(other -> same(other, option)) && kept.add(option);
        }

        @Override
        public Layout make(Option<Layout, Mate> option, boolean last) {
            return take(last ? option.from() : new Layout(option.from()), option.move(), option.cost());
        }
    }

    /** A place that a piece did not take, and how much more it would have cost. */
    private record RunnerUp(Mate mate, double extra) {}

    Placement(LoopOverlaps overlaps, MainBody body, Deadline deadline) {
        this.overlaps = overlaps;
        this.body = body;
        this.deadline = deadline;
        mates = new Mates(overlaps, body.frame(), deadline);
    }

    /** The layout of the body alone. */
    Layout start() {
        Layout layout = new Layout(overlaps);
        layout.put(0, body.depths());
        List<LoopOverlaps.Joint> joints =
                overlaps.joints.get(0).stream().filter(layout::isFlush).toList();
        layout.mates[0] = new Mate(0, body.depths(), body.labels(), joints, Mate.Role.BODY, 0, false);
        layout.cost = layout.costAround(0);
        return layout;
    }

    /** Complete layouts, the cheapest first. With a confirmed rival in hand, only the quick search is made. */
    List<Layout> layouts(boolean rivalled) {
        int pieces = overlaps.reading.pieces.size();
        if (pieces > MANY) {
            return greedy();
        }
        List<Layout> found = beam(false);
        boolean proven = rivalled || (!found.isEmpty() && found.get(0).isBorneOut());
        return pieces > 2 && pieces <= FEW && !proven ? beam(true) : found;
    }

    private List<Layout> beam(boolean anyOrder) {
        return BeamSearch.solve(List.of(start()), anyOrder ? WIDE : QUICK, new Steps(anyOrder));
    }

    private List<Layout> greedy() {
        List<Layout> layouts =
                new ArrayList<>(BeamSearch.solve(List.of(start()), BeamSearch.Width.of(1), new Steps(false)));
        runnersUp.sort(Comparator.comparingDouble(RunnerUp::extra));
        for (int i = 0; i < Math.min(QUICK.states(), runnersUp.size()) && !layouts.isEmpty(); i++) {
            Layout best = layouts.get(0);
            layouts.add(take(
                    new Layout(best),
                    runnersUp.get(i).mate(),
                    best.cost + runnersUp.get(i).extra()));
        }
        return layouts;
    }

    private void noteRunnersUp(List<Option<Layout, Mate>> options) {
        options.sort(Comparator.comparingDouble(Option::cost));
        options.stream()
                .skip(1)
                .forEach(other -> runnersUp.add(
                        new RunnerUp(other.move(), other.cost() - options.get(0).cost())));
    }

    /** The mates of the largest piece that can join the layout, or of all that can. A piece stands apart only as a last resort. */
    private List<Option<Layout, Mate>> next(Layout layout, boolean anyOrder) {
        List<Option<Layout, Mate>> options = new ArrayList<>();
        int first = -1;
        for (int piece = 1; piece < layout.mates.length && (anyOrder || options.isEmpty()); piece++) {
            if (layout.mates[piece] == null) {
                first = first < 0 ? piece : first;
                addOptions(layout, piece, mates.of(layout, piece, false), options);
                if (overlaps.samples.get(0).isEmpty()
                        && !options.isEmpty()) { // No dashes will tell against an ordinary mate.
                    addOptions(layout, piece, mates.bridging(layout, piece), options);
                }
            }
        }
        if (options.stream()
                .allMatch(option -> option.cost() - option.move().cost() > layout.cost + Layout.WRONG_STYLE)) {
            addOptions(layout, first, mates.of(layout, first, true), options);
            addOptions(
                    layout,
                    first,
                    apart.computeIfAbsent(first, piece -> SeparateBody.mates(overlaps.reading, body, piece, deadline)),
                    options);
        }
        return options;
    }

    private void addOptions(Layout layout, int piece, List<Mate> places, List<Option<Layout, Mate>> options) {
        double without = places.isEmpty() ? 0 : layout.cost - layout.costAround(piece);
        for (Mate mate : places) {
            layout.put(piece, mate.depths());
            options.add(new Option<>(layout, mate, without + layout.costAround(piece) + mate.cost()));
            layout.remove(piece);
        }
    }

    private static Layout take(Layout layout, Mate mate, double cost) {
        layout.put(mate.piece(), mate.depths());
        layout.mates[mate.piece()] = mate;
        layout.cost = cost;
        return layout;
    }

    /** Whether two options lead to the same depths. */
    private boolean same(Option<Layout, Mate> a, Option<Layout, Mate> b) {
        for (int c = 0; c < overlaps.reading.points.length; c++) {
            double first = depthAfter(a, c);
            double second = depthAfter(b, c);
            if (Double.isNaN(first) != Double.isNaN(second) || Math.abs(first - second) > 4 * overlaps.reading.noise) {
                return false;
            }
        }
        return true;
    }

    private double depthAfter(Option<Layout, Mate> option, int corner) {
        int[] first = overlaps.reading.firstCorner;
        int piece = option.move().piece();
        return corner >= first[piece] && corner < first[piece + 1]
                ? option.move().depths()[corner - first[piece]]
                : option.from().depths[corner];
    }
}
