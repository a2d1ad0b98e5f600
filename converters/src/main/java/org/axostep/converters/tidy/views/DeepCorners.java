package org.axostep.converters.tidy.views;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;

/**
 * The corners of a view where edges of three directions end, which is what shows depth.
 *
 * @param directions the three directions at each such corner
 * @param share their share of all corners
 */
record DeepCorners(List<List<Vec2>> directions, double share) {
    /** The sine of the angle within which two edges have one direction. */
    private static final double PARALLEL = 0.05;

    /** An oblique view's receding axis is at this share of them. The mitres of a chamfer run two ways, at half each. */
    private static final double RECEDING = 0.65;

    /** The receding axis is sought at so many corners. */
    private static final int TRIED = 20;

    private record End(Vec2 at, Vec2 way) {}

    static DeepCorners of(List<Trace> edges, double touch) {
        List<End> ends = new ArrayList<>();
        for (Trace edge : edges) {
            List<Vec2> points = Polylines.of(edge, 0.02);
            int last = points.size() - 1;
            if (edge.first().distance(edge.last()) > touch) {
                ends.add(new End(
                        points.get(0), points.get(1).minus(points.get(0)).unit()));
                ends.add(new End(
                        points.get(last),
                        points.get(last - 1).minus(points.get(last)).unit()));
            }
        }
        Nearby<End> nearby = new Nearby<>(ends, end -> List.of(end.at));
        List<List<Vec2>> deep = new ArrayList<>();
        int corners = 0;
        for (End end : ends) {
            List<End> meeting = nearby.around(end.at, touch);
            List<Vec2> ways = new ArrayList<>();
            for (End other : meeting.get(0).equals(end) ? meeting : List.<End>of()) {
                if (ways.size() < 3 && !includes(ways, other.way)) {
                    ways.add(other.way);
                }
            }
            corners += ways.size() >= 2 ? 1 : 0;
            if (ways.size() == 3) {
                deep.add(ways);
            }
        }
        return new DeepCorners(deep, (double) deep.size() / Math.max(1, corners));
    }

    /** Whether most of them have an edge in one and the same slanted direction. */
    boolean recedeOneWay() {
        return directions.stream()
                .limit(TRIED)
                .flatMap(List::stream)
                .filter(way -> Math.min(Math.abs(way.x()), Math.abs(way.y())) > PARALLEL)
                .anyMatch(way ->
                        directions.stream().filter(ways -> includes(ways, way)).count()
                                >= RECEDING * directions.size());
    }

    private static boolean includes(List<Vec2> ways, Vec2 way) {
        return ways.stream().anyMatch(other -> Math.abs(other.cross(way)) <= PARALLEL);
    }
}
