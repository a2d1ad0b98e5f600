package org.axostep.converters.tidy.strokes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axostep.schemas.Vec2;

/**
 * How unlikely it is that some ends, and no others, make one corner. Costs are negative logarithms of odds: one more
 * makes a reading about three times less likely.
 */
final class CornerCost {
    /** Any corner, for the chance of its being just there. */
    private static final double CORNER = 5;

    /** By number of edges, in a finished wireframe. */
    private static final double[] BY_EDGES = {0, 8, 7, 0, 3.5, 6, 8};

    /** An end on the side of another line. */
    private static final double TEE = 2.5;

    /** For a loose end, where hidden lines are left out or not drawn yet. */
    private static final double OPEN_END = 5;

    /** For an end on a line in such a sketch, where it is the usual way to pass behind a face. */
    private static final double OPEN_TEE = 0.5;

    /** For a corner of two edges in such a sketch, where the third is hidden. */
    private static final double OPEN_ELL = 0.5;

    /** A line that goes on in a second stroke. */
    private static final double CONTINUED = 1.5;

    /** A line drawn twice, at each of its ends. */
    private static final double TWICE = 1.5;

    /** A line that shrinks into the corner, being a hook or a blot. */
    private static final double BLOT = 3;

    /** Parting two lines that the pen drew without lifting, for each of them. */
    private static final double PARTED = 3;

    /** Two edges that leave in one direction, which takes a view along a face. */
    private static final double OVERLAID = 4;

    /** In degrees: directions that count as the same. Tuned on pen strokes by people. */
    private static final double SAME = 10;

    /** In degrees: a turn that counts as going straight on. Tuned on pen strokes by people. */
    private static final double STRAIGHT = 25;

    private final Hand hand;
    private final boolean closed;
    private final double[] alone;
    private final int[] joined;

    CornerCost(List<End> ends, Tees tees, Hand hand, boolean closed) {
        this.hand = hand;
        this.closed = closed;
        alone = ends.stream()
                .mapToDouble(end ->
                        Math.min(closed ? BY_EDGES[1] : OPEN_END, (closed ? TEE : OPEN_TEE) + ofMiss(tees.miss(end))))
                .toArray();
        Map<Vec2, Integer> atPoint = new HashMap<>();
        ends.forEach(end -> atPoint.merge(end.at(), 1, Integer::sum));
        joined =
                ends.stream().mapToInt(end -> atPoint.getOrDefault(end.at(), 1)).toArray();
    }

    /** Quadratic for a near miss and linear for a wide one, since hands slip more often than a normal law allows. */
    private static double ofMiss(double deviations) {
        return 1.3 * (Math.sqrt(1 + deviations * deviations) - 1);
    }

    double of(List<End> ends) {
        Vec2 place = End.meeting(ends, hand);
        double cost = 0;
        List<End> edges = new ArrayList<>();
        for (End end : ends) {
            int together = 0;
            boolean blot = false;
            for (End other : ends) {
                together += other.at().equals(end.at()) ? 1 : 0;
                blot |= other.index() == (end.index() ^ 1);
            }
            cost += ofMiss(end.miss(place, hand)) + (together < joined[end.index()] ? PARTED : 0);
            if (blot) {
                cost += BLOT / 2;
            } else if (place.distance(end.far()) < place.distance(end.at())) {
                return Double.POSITIVE_INFINITY;
            } else {
                edges.add(end);
            }
        }
        return edges.isEmpty() ? cost + CORNER : cost + CORNER + ofEdges(edges);
    }

    /** The cheapest reading of the lines as edges, where lines with the same far end may be one edge drawn twice. */
    private double ofEdges(List<End> edges) {
        double overlaid = 0;
        double leastTwice = Double.POSITIVE_INFINITY;
        int twin = -1;
        for (int i = 0; i < edges.size(); i++) {
            for (int j = 0; j < i; j++) {
                End a = edges.get(i);
                End b = edges.get(j);
                if (a.inward().dot(b.inward()) > 0.8) {
                    double apart = a.miss(a.at().plus(b.far().minus(a.far())), hand) / 2;
                    double angle = Math.toDegrees(Math.abs(a.inward().cross(b.inward())));
                    overlaid += OVERLAID * Math.max(0, 1 - angle / SAME);
                    if (TWICE + ofMiss(apart) < leastTwice) {
                        leastTwice = TWICE + ofMiss(apart);
                        twin = i;
                    }
                }
            }
        }
        double distinct = overlaid + ofDegree(edges);
        if (twin < 0 || leastTwice > distinct) {
            return distinct;
        }
        edges.remove(twin);
        return Math.min(distinct, leastTwice + ofEdges(edges));
    }

    private double ofDegree(List<End> edges) {
        int degree = edges.size();
        if (degree == 1) {
            return alone[edges.get(0).index()];
        }
        if (degree == 2) {
            double turn =
                    180 - Math.abs(Line.turn(edges.get(0).inward(), edges.get(1).inward()));
            return Math.min(closed ? BY_EDGES[2] : OPEN_ELL, CONTINUED + 2 * turn * turn / (STRAIGHT * STRAIGHT));
        }
        return inWireframe(degree);
    }

    /** The cost of a corner of so many edges in a finished wireframe. */
    static double inWireframe(int degree) {
        int last = BY_EDGES.length - 1;
        return BY_EDGES[Math.min(degree, last)] + Math.max(0, degree - last);
    }
}
