package org.axostep.converters.lift.place;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axostep.converters.kernel.math.BeamWidth;
import org.axostep.converters.lift.depth.MainBody;
import org.axostep.converters.lift.verify.Scene;
import org.axostep.converters.support.Deadline;

/** Places all pieces around the body, keeping the likeliest few layouts after each. */
final class Placement {
    /** Tuned on machined parts with up to five features. */
    private static final BeamWidth QUICK = new BeamWidth(16, 12);

    /** The wider search allows for costs that a later piece undoes. */
    private static final BeamWidth WIDE = new BeamWidth(32, 24);
    /** Up to this many pieces every order of placing them is tried, when the order of their size does not work out. */
    private static final int FEW = 5;
    /** Past this many pieces each takes its best place, and other places are offered one piece at a time. */
    private static final int MANY = 24;

    private final Scene scene;
    private final MainBody body;
    private final Deadline deadline;
    private final Mates seats;
    private final Map<Integer, List<Mate>> apart = new HashMap<>();

    private record Option(Layout parent, Mate seat, double cost) {}

    Placement(Scene scene, MainBody body, Deadline deadline) {
        this.scene = scene;
        this.body = body;
        this.deadline = deadline;
        seats = new Mates(scene, body.frame(), deadline);
    }

    /** The layout of the body alone. */
    Layout start() {
        Layout layout = new Layout(scene);
        layout.put(0, body.depths());
        List<Scene.Joint> joints =
                scene.joints.get(0).stream().filter(layout::isFlush).toList();
        layout.seats[0] = new Mate(0, body.depths(), body.labels(), joints, Mate.Role.BODY, 0, false);
        layout.cost = layout.costAround(0);
        return layout;
    }

    /** Complete layouts, the cheapest first. With a confirmed rival in hand, only the quick search is made. */
    List<Layout> layouts(boolean rivalled) {
        int pieces = scene.figure.pieces.size();
        if (pieces > MANY) {
            return greedy();
        }
        List<Layout> found = beam(false);
        boolean proven = rivalled || (!found.isEmpty() && found.get(0).isBorneOut());
        return pieces > 2 && pieces <= FEW && !proven ? beam(true) : found;
    }

    private List<Layout> beam(boolean anyOrder) {
        List<Layout> layouts = List.of(start());
        for (int step = 1; step < scene.figure.pieces.size(); step++) {
            List<Option> options = new ArrayList<>();
            for (Layout layout : layouts) {
                options.addAll(next(layout, anyOrder));
            }
            List<Layout> kept = new ArrayList<>();
            (anyOrder ? WIDE : QUICK).best(options, Option::cost, option -> {
                Layout child = take(new Layout(option.parent), option);
                return kept.stream().noneMatch(other -> same(other, child)) && kept.add(child);
            });
            layouts = kept;
        }
        return layouts;
    }

    private List<Layout> greedy() {
        Layout layout = start();
        List<Option> runnersUp = new ArrayList<>();
        for (int step = 1; step < scene.figure.pieces.size(); step++) {
            List<Option> options = next(layout, false);
            if (options.isEmpty()) {
                return List.of();
            }
            options.sort(Comparator.comparingDouble(Option::cost));
            for (Option other : options.subList(1, options.size())) {
                runnersUp.add(new Option(layout, other.seat, other.cost - options.get(0).cost));
            }
            take(layout, options.get(0));
        }
        List<Layout> layouts = new ArrayList<>(List.of(layout));

        for (Option other : BeamWidth.of(QUICK.states()).best(runnersUp, Option::cost)) {
            layouts.add(take(new Layout(layout), new Option(layout, other.seat, layout.cost + other.cost)));
        }
        return layouts;
    }

    /** The seats of the largest piece that can join the layout, or of all that can. A piece stands apart only as a last resort. */
    private List<Option> next(Layout layout, boolean anyOrder) {
        List<Option> options = new ArrayList<>();
        int first = -1;
        for (int piece = 1; piece < layout.seats.length && (anyOrder || options.isEmpty()); piece++) {
            if (layout.seats[piece] == null) {
                first = first < 0 ? piece : first;
                addOptions(layout, piece, seats.of(layout, piece, false), options);
                if (scene.samples.get(0).isEmpty()
                        && !options.isEmpty()) { // No dashes will tell against an ordinary seat.
                    addOptions(layout, piece, seats.bridging(layout, piece), options);
                }
            }
        }
        if (options.stream().allMatch(option -> option.cost - option.seat.cost() > layout.cost + Layout.WRONG_STYLE)) {
            addOptions(layout, first, seats.of(layout, first, true), options);
            addOptions(
                    layout,
                    first,
                    apart.computeIfAbsent(first, piece -> SeparateBody.seats(scene.figure, body, piece, deadline)),
                    options);
        }
        return options;
    }

    private void addOptions(Layout layout, int piece, List<Mate> places, List<Option> options) {
        double without = places.isEmpty() ? 0 : layout.cost - layout.costAround(piece);
        for (Mate seat : places) {
            layout.put(piece, seat.depths());
            options.add(new Option(layout, seat, without + layout.costAround(piece) + seat.cost()));
            layout.remove(piece);
        }
    }

    private static Layout take(Layout layout, Option option) {
        layout.put(option.seat.piece(), option.seat.depths());
        layout.seats[option.seat.piece()] = option.seat;
        layout.cost = option.cost;
        return layout;
    }

    private boolean same(Layout a, Layout b) {
        for (int c = 0; c < a.depths.length; c++) {
            if (Double.isNaN(a.depths[c]) != Double.isNaN(b.depths[c])
                    || Math.abs(a.depths[c] - b.depths[c]) > 4 * scene.figure.noise) {
                return false;
            }
        }
        return true;
    }
}
