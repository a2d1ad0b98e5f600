package org.axostep.converters.tidy.strokes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.axostep.schemas.Vec2;

/**
 * A stroke cut into legs at the corners that its own shape shows. A fainter corner is found later, from the line that
 * ends on it.
 *
 * @param ink the stroke
 * @param cuts the indices of its first point, its corners and its last point
 */
record Path(Ink ink, List<Integer> cuts) {
    /** A turn of this many degrees is a corner. An unsteady line bends by up to about 25. */
    private static final double CLEAR_TURN = 30;

    /** A turn of this many is one if the pen rested there or the legs are much straighter than the whole. */
    private static final double FAINT_TURN = 12;

    /** How many times farther than either leg the whole must stray from its chord for that. */
    private static final double MUCH_STRAIGHTER = 4;

    /** A first or last leg of under this many wobbles is a hook, made as the pen lands or lifts. */
    private static final double HOOK = 2;

    static Path of(Ink ink, Hand hand) {
        List<Integer> cuts = outline(ink, hand.wobble() / 2);
        boolean[] rests = ink.rests();
        List<Double> strengths = new ArrayList<>();
        Path path = new Path(ink, cuts);
        for (int k = 0; k < cuts.size(); k++) {
            strengths.add(path.strength(k, rests, hand));
        }
        while (true) {
            int weakest = 0;
            for (int k = 1; k < cuts.size(); k++) {
                weakest = strengths.get(k) < strengths.get(weakest) ? k : weakest;
            }
            if (strengths.get(weakest) == Double.POSITIVE_INFINITY) {
                return path;
            }
            cuts.remove(weakest);
            strengths.remove(weakest);
            for (int k = Math.max(1, weakest - 1); k <= weakest && k + 1 < cuts.size(); k++) {
                cuts.set(k, ink.farthest(cuts.get(k - 1), cuts.get(k + 1)));
            }
            for (int k = Math.max(1, weakest - 2); k <= weakest + 1 && k < cuts.size(); k++) {
                strengths.set(k, path.strength(k, rests, hand));
            }
        }
    }

    /** The points that Douglas and Peucker's simplification keeps. */
    private static List<Integer> outline(Ink ink, double tolerance) {
        List<Integer> kept = new ArrayList<>(List.of(0));
        Deque<Integer> ahead = new ArrayDeque<>(List.of(ink.points().size() - 1));
        while (!ahead.isEmpty()) {
            int from = kept.get(kept.size() - 1);
            int farthest = ink.farthest(from, ahead.element());
            if (ink.offset(farthest, from, ahead.element()) > tolerance) {
                ahead.push(farthest);
            } else {
                kept.add(ahead.pop());
            }
        }
        return kept;
    }

    /** Infinite for a corner or an end; otherwise how far the cut stands out, so that the faintest goes first. */
    private double strength(int k, boolean[] rests, Hand hand) {
        if (k == 0 || k == legs()) {
            return Double.POSITIVE_INFINITY;
        }
        int before = cuts.get(k - 1);
        int at = cuts.get(k);
        int after = cuts.get(k + 1);
        double height = ink.offset(at, before, after);
        double turn = Math.abs(turn(k));
        boolean corner = height > hand.wobble()
                && (turn > CLEAR_TURN
                        || (turn > FAINT_TURN
                                && height > 2 * hand.wobble()
                                && (rests[at]
                                        || height
                                                > MUCH_STRAIGHTER
                                                        * Math.max(ink.stray(before, at), ink.stray(at, after)))));
        return corner ? Double.POSITIVE_INFINITY : height;
    }

    int legs() {
        return cuts.size() - 1;
    }

    Vec2 corner(int k) {
        return ink.points().get(cuts.get(k));
    }

    private Vec2 chord(int leg) {
        return corner(leg + 1).minus(corner(leg));
    }

    /** The signed turn in degrees between the legs before and after cut {@code k}. */
    double turn(int k) {
        return Line.turn(chord(k - 1), chord(k));
    }

    /** Whether the legs at cut {@code k} bow so much that they run into each other with hardly a kink. */
    boolean smooth(int k) {
        double turn = turn(k);
        return (bow(k - 1) + bow(k)) / turn > 0.6 && bow(k - 1) / turn > 0.15 && bow(k) / turn > 0.15;
    }

    /** The angle between a leg's chord and its ends, if it is taken for an arc, which equals the turn at its middle. */
    double bow(int leg) {
        Vec2 middle = ink.points().get((cuts.get(leg) + cuts.get(leg + 1)) / 2);
        return Line.turn(middle.minus(corner(leg)), corner(leg + 1).minus(middle));
    }

    /** The stroke between two of its points. */
    Path part(int from, int to) {
        List<Integer> inner = new ArrayList<>(List.of(from));
        cuts.stream().filter(cut -> cut > from && cut < to).forEach(inner::add);
        inner.add(to);
        return new Path(ink, inner);
    }

    /** The ink of each leg, without hooks. */
    List<List<Vec2>> straights(Hand hand) {
        List<List<Vec2>> straights = new ArrayList<>();
        for (int leg = 0; leg < legs(); leg++) {
            boolean outer = legs() > 1 && (leg == 0 || leg == legs() - 1);
            if (chord(leg).length() > (outer ? HOOK : 1) * hand.wobble()) {
                straights.add(ink.points().subList(cuts.get(leg), cuts.get(leg + 1) + 1));
            }
        }
        return straights;
    }
}
