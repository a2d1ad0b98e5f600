package org.axostep.converters.tidy.strokes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.tidy.strokes.round.Bend;
import org.axostep.schemas.Vec2;

/** Finds the arcs and ellipses in a stroke, which would otherwise pass for polygons. */
final class StrokeArcs {
    /** Turning smoothly by this many degrees is more than a careless hand bows a line. */
    private static final double TURN = 80;

    /** A stroke of its own that turns by this many may round a corner, and is a bowed line if it does not. */
    private static final double SLIGHT_TURN = 32;

    /** An arc within a stroke that is shorter than this share of the sketch must join two lines, or is a corner. */
    private static final double LENGTH = 0.12;

    /** A corner that is cut by less than this share of the sketch's size was only drawn fast. */
    private static final double SHALLOW = 0.013;

    /** Ink smaller than this share of the sketch is a blot. */
    private static final double BLOT = 0.03;

    /** The share of its turning that a curve does within its legs. A polygon does it all at their ends. */
    private static final double SMOOTH = 0.6;

    /** The least share of the whole turn by which a third of an ellipse bows. */
    private static final double LEAST_IN_A_THIRD = 0.035;

    /** A picture shortens one tangent of a fillet to no less than 1/e of the other. */
    private static final double LOPSIDED = 1;

    /**
     * A stretch of a stroke's ink.
     *
     * @param sure whether it turns too far to be a line or a corner
     */
    record Stretch(int from, int to, boolean sure) {}

    private StrokeArcs() {}

    /** The curved stretches of a stroke, in order. */
    static List<Stretch> of(Path path, Hand hand) {
        List<Vec2> ink = path.ink().points();
        if (Flat.size(ink) < BLOT * hand.size()) {
            return List.of();
        }
        double turn = Math.abs(turn(path, 0, path.legs()));
        if (turn > SLIGHT_TURN && isSmooth(path, hand)) {
            return List.of(new Stretch(0, ink.size() - 1, turn > TURN));
        }
        List<Stretch> found = new ArrayList<>();
        for (int leg = 0; leg < path.legs(); leg++) {
            for (int next = leg + 1; next < Math.min(leg + 4, path.legs()); next++) {
                Optional<Stretch> fillet = fillet(path, leg, next, hand);
                if (fillet.isPresent()
                        && (found.isEmpty()
                                || found.get(found.size() - 1).to()
                                        < fillet.get().from())) {
                    found.add(fillet.get());
                    leg = next - 1;
                    break;
                }
            }
        }
        addSmoothRuns(path, hand, found);
        found.sort(Comparator.comparingInt(Stretch::from));
        return found;
    }

    /** The degrees that the stroke turns from one cut to another. */
    private static double turn(Path path, int first, int last) {
        return path.bow(first)
                + IntStream.range(first + 1, last).mapToDouble(path::turn).sum()
                + path.bow(last - 1);
    }

    /** Whether the legs bow enough to make up the turn, and the longest is no straight line with a hook. */
    private static boolean isSmooth(Path path, Hand hand) {
        double turn = turn(path, 0, path.legs());
        double bowed =
                2 * IntStream.range(0, path.legs()).mapToDouble(path::bow).sum();
        Ink ink = path.ink();
        int last = ink.points().size() - 1;
        // No third of a circle's picture is much straighter than the rest.
        boolean even = Math.abs(turn) <= TURN
                || IntStream.range(0, 3).allMatch(third -> {
                    Vec2 from = ink.points().get(third * last / 3);
                    Vec2 middle = ink.points().get((2 * third + 1) * last / 6);
                    Vec2 to = ink.points().get((third + 1) * last / 3);
                    return Line.turn(middle.minus(from), to.minus(middle)) / turn > LEAST_IN_A_THIRD;
                });
        // An arc stands off its chord by an eighth of its length for each radian; a flat half ellipse by less.
        double rise = last * Math.min(Math.PI / 2, Math.toRadians(Math.abs(turn))) / 8 * hand.step();
        return bowed / turn > SMOOTH && even && ink.stray(0, last) > SMOOTH * rise;
    }

    private static void addSmoothRuns(Path path, Hand hand, List<Stretch> found) {
        int first = 0;
        for (int k = 1; k <= path.legs(); k++) {
            if (k == path.legs() || !path.smooth(k)) {
                Stretch run = new Stretch(path.cuts().get(first), path.cuts().get(k), true);
                if (k > first + 1
                        && Math.abs(turn(path, first, k)) > TURN
                        && (run.to() - run.from()) * hand.step() > LENGTH * hand.size()
                        && found.stream().noneMatch(other -> other.from() < run.to() && run.from() < other.to())) {
                    found.add(run);
                }
                first = k;
            }
        }
    }

    /** The arc with which one straight leg turns into a later one, if the stroke cuts their corner in that way. */
    private static Optional<Stretch> fillet(Path path, int leg, int next, Hand hand) {
        List<Vec2> ink = path.ink().points();
        List<Integer> cuts = path.cuts();
        int from = (cuts.get(leg) + cuts.get(leg + 1)) / 2;
        int to = (cuts.get(next) + cuts.get(next + 1)) / 2;
        int flankA = (cuts.get(leg + 1) - cuts.get(leg)) / 5;
        int flankB = (cuts.get(next + 1) - cuts.get(next)) / 5;
        Optional<Stretch> found = Optional.empty();
        // The second time the lines are taken next to the arc, since a long line bows.
        for (int pass = 0; pass < 2; pass++) {
            if (Math.min(flankA, flankB) * hand.step() < 2 * hand.wobble()
                    || from < flankA
                    || to + flankB >= ink.size()) {
                return found;
            }
            Vec2 a = Line.solid(ink.subList(from - flankA, from + flankA + 1)).direction();
            Vec2 b = Line.solid(ink.subList(to - flankB, to + flankB + 1)).direction();
            List<Vec2> between = ink.subList(from, to + 1);
            Vec2 corner = Bend.crossing(ink.get(from), a, ink.get(to), b).orElse(null);
            if (corner == null || Bend.distance(between, corner) < SHALLOW * hand.size()) {
                return Optional.empty();
            }
            Bend widest =
                    new Bend(corner, ink.get(from).minus(corner), ink.get(to).minus(corner));
            Bend bend = widest.fitted(between, true);
            double miss = bend.miss(between, true);
            double lopsided =
                    Math.abs(Math.log(bend.before().length() / bend.after().length()));
            if (bend.depth() < SHALLOW * hand.size()
                    || (pass > 0 && lopsided > LOPSIDED)
                    || (pass > 0
                            && (miss > hand.wobble() / 2
                                    || miss > widest.fitted(between, false).miss(between, false)))) {
                return Optional.empty();
            }
            int first = from + nearest(between, bend.first());
            int last = from + nearest(between, bend.last());
            found = last - first > 4 ? Optional.of(new Stretch(first, last, false)) : Optional.empty();
            flankA = Math.min(flankA, (last - first) / 3);
            flankB = Math.min(flankB, (last - first) / 3);
            from = Math.max(from, first - 2 * flankA);
            to = Math.min(to, last + 2 * flankB);
        }
        return found;
    }

    private static int nearest(List<Vec2> ink, Vec2 point) {
        return ink.indexOf(Collections.min(ink, Comparator.comparingDouble(point::distance)));
    }
}
