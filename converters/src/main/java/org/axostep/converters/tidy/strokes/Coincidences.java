package org.axostep.converters.tidy.strokes;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.tidy.strokes.Figure.Corner;
import org.axostep.converters.tidy.strokes.Figure.Edge;
import org.axostep.schemas.Vec2;

/**
 * Places where two corners of the part may fall on each other, as in the middle of a cube in isometric. The ink cannot
 * tell which line belongs to which, so they go to the faces stage as one place, to be parted in depth.
 */
final class Coincidences {
    /** Splitting the ends of one corner into two groups by chance puts the groups up to this many aims apart. */
    private static final double APART = 3;

    /** Lines at fewer degrees to each other run together for so long that a third crosses both by chance. */
    private static final double ASKEW = 25;

    private Coincidences() {}

    /** Makes one corner of each two that are too close to tell apart, unless an edge or two join them. */
    static void fuse(Figure figure, Hand hand) {
        List<Corner> corners = List.copyOf(figure.corners());
        Nearby<Corner> nearby = new Nearby<>(corners, corner -> List.of(corner.at));
        for (Corner corner : corners) {
            double slack = corner.edges.stream()
                    .mapToDouble(edge -> edge.line.slack())
                    .max()
                    .orElse(0);
            double near = APART * hand.aim() + slack / 4;
            for (Corner other : nearby.around(corner.at, near)) {
                if (!other.equals(corner)
                        && Math.min(corner.edges.size(), other.edges.size()) >= 3
                        && other.at.distance(corner.at) < near
                        && corner.edges.stream()
                                .map(edge -> edge.other(corner))
                                .noneMatch(next ->
                                        next.equals(other) || next.edgeTo(other).isPresent())) {
                    figure.fuse(corner, other);
                }
            }
        }
    }

    /** The places without a corner where three edges cross: each may be two edges, drawn in one go. */
    static List<Vec2> crossings(Figure figure, Hand hand, Deadline deadline) {
        List<Edge> edges = figure.edges();
        Nearby<Edge> nearby = new Nearby<>(edges, edge -> List.of(edge.from.at, edge.to.at));
        double near = APART * hand.aim();
        List<Vec2> places = new ArrayList<>();
        for (int i = 0; i < edges.size(); i++) {
            deadline.check();
            Edge a = edges.get(i);
            for (Edge b : edges.subList(0, i)) {
                if (Flat.crossingDepth(a.from.at, a.to.at, b.from.at, b.to.at) > near && a.line.angle(b.line) > ASKEW) {
                    Vec2 at = a.crossing(b);
                    if (nearby.around(at, near).stream().anyMatch(c -> isThird(c, a, b, at, near))
                            && places.stream().allMatch(place -> place.distance(at) > 3 * near)
                            && figure.corners().stream().allMatch(corner -> corner.at.distance(at) > 3 * near)) {
                        places.add(at);
                    }
                }
            }
        }
        return places;
    }

    private static boolean isThird(Edge edge, Edge a, Edge b, Vec2 at, double near) {
        return Flat.distanceToSegment(at, edge.from.at, edge.to.at) < near
                && Math.min(edge.line.angle(a.line), edge.line.angle(b.line)) > ASKEW;
    }
}
