package org.axostep.converters.tidy.strokes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Strokes.Stroke;
import org.axostep.schemas.Vec2;

/** Joins rows of short lines into hidden lines. */
final class Dashes {
    /** The longest dash and the widest gap, as a share of the sketch's size. */
    private static final double LONGEST = 0.1;

    /** The narrowest gap, in lengths of a dash. */
    private static final double LEAST_GAP = 0.2;

    /** The widest gap, in lengths of a dash. People space dashes far less evenly than a plotter. */
    private static final double WIDEST_GAP = 2.5;

    /** How many degrees a dash may point away from the next. */
    private static final double ASKEW = 28;

    /** The links that are kept for each end. */
    private static final int CHOICES = 4;

    private static final Comparator<Link> BEST_FIRST =
            Comparator.comparing((Link link) -> !link.inTurn()).thenComparingDouble(Link::cost);

    private record Link(int from, int to, boolean inTurn, double cost) {}

    private final Hand hand;
    private final List<End> ends;
    private final Nearby<End> nearby;

    /** For each end, the end of the next dash across the gap, or -1. */
    private final int[] across;

    private Dashes(List<Line> lines, Hand hand) {
        this.hand = hand;
        ends = End.of(lines);
        nearby = End.nearby(ends);
        across = new int[ends.size()];
        Arrays.fill(across, -1);
    }

    static List<Line> join(List<Line> lines, Hand hand, Deadline deadline) {
        Dashes dashes = new Dashes(lines, hand);
        dashes.link(deadline);
        List<Line> joined = new ArrayList<>();
        boolean[] seen = new boolean[lines.size()];
        for (End end : dashes.ends) {
            if (dashes.across[end.index()] < 0 && !seen[end.index() / 2]) {
                List<End> row = new ArrayList<>();
                for (int at = end.index(); at >= 0; at = dashes.across[at ^ 1]) {
                    row.add(dashes.ends.get(at));
                    seen[at / 2] = true;
                }
                joined.addAll(
                        dashes.isDashed(row)
                                ? dashes.hiddenLines(row)
                                : row.stream().map(End::line).toList());
            }
        }
        return joined;
    }

    private void link(Deadline deadline) {
        List<Link> links = new ArrayList<>();
        for (End a : ends) {
            if (mayBeDash(a)) {
                deadline.check();
                double widest = Math.min(LONGEST * hand.size(), 2 * WIDEST_GAP * a.length());
                nearby.around(a.at(), widest).stream()
                        .filter(b -> b.index() / 2 > a.index() / 2 && mayBeDash(b))
                        .flatMap(b -> link(a, b).stream())
                        .sorted(BEST_FIRST)
                        .limit(CHOICES)
                        .forEach(links::add);
            }
        }
        links.sort(BEST_FIRST);
        UnionFind rows = new UnionFind(ends.size() / 2);
        boolean[] inRow = new boolean[ends.size() / 2];
        for (Link link : links) {
            // Rows drawn at different times are different edges, or are joined later as any two lines are.
            boolean allowed = link.inTurn() || !(inRow[link.from() / 2] || inRow[link.to() / 2]);
            if (allowed
                    && across[link.from()] < 0
                    && across[link.to()] < 0
                    && rows.union(link.from() / 2, link.to() / 2)) {
                across[link.from()] = link.to();
                across[link.to()] = link.from();
                inRow[link.from() / 2] |= link.inTurn();
                inRow[link.to() / 2] |= link.inTurn();
            }
        }
    }

    /** A dash is short, and stands clear of the lines drawn just before and after it. */
    private boolean mayBeDash(End end) {
        int first = end.index() & ~1;
        return end.length() < LONGEST * hand.size() && !touches(first - 1) && !touches(first + 1);
    }

    /** Whether the line with this last end and the next are legs of one stroke, or overlap. */
    private boolean touches(int last) {
        if (last < 0 || last + 1 >= ends.size()) {
            return false;
        }
        End a = ends.get(last);
        End b = ends.get(last + 1);
        return a.at().equals(b.at()) || a.line().carriesOn(b, 2 * hand.wobble());
    }

    private static Optional<Link> link(End a, End b) {
        Vec2 onward = b.at().towards(b.far(), 0.5).minus(a.at().towards(a.far(), 0.5));
        double askew =
                Math.max(Math.abs(Line.turn(a.inward().times(-1), onward)), Math.abs(Line.turn(b.inward(), onward)));
        double gap = b.at().minus(a.at()).dot(onward.unit()) / Math.max(a.length(), b.length());
        // The dashes of one line are nearly always drawn one after another.
        boolean inTurn = b.index() / 2 == a.index() / 2 + 1;
        return askew < (inTurn ? ASKEW : ASKEW / 2) && gap > 0 && gap < WIDEST_GAP
                ? Optional.of(new Link(a.index(), b.index(), inTurn, askew / ASKEW + gap / 2))
                : Optional.empty();
    }

    /** Short edges lie in a row too, along the teeth of a rack, but other lines start at the gaps between them. */
    private boolean isDashed(List<End> row) {
        int free = 0;
        for (int i = 1; i < row.size(); i++) {
            End after = row.get(i);
            End before = ends.get(across[after.index()]);
            free += (isFree(before, after) ? 1 : 0) + (isFree(after, before) ? 1 : 0);
        }
        double dash = row.stream().mapToDouble(End::length).average().orElse(0);
        return row.size() > 1 && free >= row.size() - 1 && meanGap(row) > Math.max(LEAST_GAP * dash, hand.wobble());
    }

    /** Whether no line ends by this side of a gap, other than a dash that goes on to another. */
    private boolean isFree(End end, End opposite) {
        double near = Math.max(end.at().distance(opposite.at()) / 2, Math.min(3 * hand.wobble(), end.length() / 2));
        return nearby.around(end.at(), near).stream()
                .noneMatch(other -> other.index() / 2 != end.index() / 2
                        && other.index() / 2 != opposite.index() / 2
                        && across[other.index()] < 0
                        && other.at().distance(end.at()) < near);
    }

    private static double meanGap(List<End> row) {
        return IntStream.range(1, row.size())
                .mapToDouble(i -> row.get(i).at().distance(row.get(i - 1).far()))
                .average()
                .orElse(0);
    }

    /** The row as one stroke, cut at its corners like any other. */
    private List<Line> hiddenLines(List<End> row) {
        List<Vec2> points = new ArrayList<>();
        points.add(row.get(0).at());
        row.forEach(dash -> points.add(dash.at().towards(dash.far(), 0.5)));
        points.add(row.get(row.size() - 1).far());
        double gap = meanGap(row);
        Ink ink = Ink.of(new Stroke(points, List.of()), hand.step());
        return Path.of(ink, hand).straights(hand).stream()
                .map(straight -> Line.dashes(straight, gap))
                .toList();
    }
}
