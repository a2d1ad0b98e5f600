package org.axostep.converters.tidy.lines;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.axostep.converters.drawing.Precision;
import org.axostep.schemas.Vec2;

/**
 * Finds where lines that stop short or run over would meet exactly. Three lines through one point are no accident, so
 * this tells corners apart even where they lie closer together than the gaps are wide.
 */
final class Meetings {
    /** Lines at a shallow angle place their crossing only to this many times their own error. */
    private static final double SHALLOW = 10;

    /** Lines at a smaller sine, about half a degree, have no crossing worth trusting. */
    private static final double PARALLEL = 0.01;

    /** A point where lines meet, and the ends of some of the others. */
    private record Meeting(Vec2 point, List<Integer> fellows) {}

    private final Net net;
    private final Map<Integer, Meeting> found = new LinkedHashMap<>();
    private final double tolerance;

    Meetings(Net net) {
        this.net = net;
        // A line through two rounded points misses a third by up to about four times the rounding's noise.
        tolerance = Math.max(net.coincident(), 4 * net.rounding(Precision.EXACT));
    }

    /** Ends closer together than this always seem to meet, so it says nothing that they do. */
    double resolution() {
        return SHALLOW * tolerance;
    }

    int count() {
        return found.size();
    }

    /** Gives each pair of ends that belong together. A line through two meetings belongs to the nearer. */
    void forEachPair(BiConsumer<Integer, Integer> action) {
        found.forEach((end, meeting) -> {
            for (int fellow : meeting.fellows()) {
                if (found.getOrDefault(fellow, meeting).point().distance(meeting.point()) <= SHALLOW * tolerance) {
                    action.accept(end, fellow);
                }
            }
        });
    }

    /** Looks among the nodes near a loose end for those that it exactly meets or continues. */
    void look(int end, List<Integer> near, double reach) {
        Vec2 at = net.at(end);
        Vec2 own = direction(end);

        double nearest = reach;
        for (int other : near) {
            boolean corner = net.incident(other).size() > 1;
            if (!corner && Net.parallel(own, direction(other), PARALLEL)) {
                continue;
            }
            Vec2 point = corner ? net.at(other) : crossing(at, own, net.at(other), direction(other));
            if (point.distance(at) >= nearest || point.distance(net.at(other)) > reach || !aimsAt(end, point)) {
                continue;
            }
            Optional<Integer> third = corner
                    ? Optional.of(other)
                    : near.stream()
                            .filter(node -> net.incident(node).size() == 1
                                    && aimsAt(node, point)
                                    && !Net.parallel(direction(node), own, PARALLEL)
                                    && !Net.parallel(direction(node), direction(other), PARALLEL))
                            .findFirst();
            if (third.isPresent()) {
                found.put(end, new Meeting(point, List.of(other, third.get())));
                nearest = point.distance(at);
            }
        }
        for (int other : near) { // the next piece of the same line
            if (net.incident(other).size() == 1
                    && own.dot(direction(other)) < 0
                    && net.at(other).distance(at) < (found.containsKey(end) ? nearest / 2 : reach)
                    && Net.parallel(own, direction(other), PARALLEL)
                    && aimsAt(end, net.at(other))) {
                found.put(end, new Meeting(at.towards(net.at(other), 0.5), List.of(other)));
                return;
            }
        }
    }

    private Vec2 direction(int end) {
        return net.leaving(end, net.incident(end).get(0)).unit();
    }

    private static Vec2 crossing(Vec2 a, Vec2 alongA, Vec2 b, Vec2 alongB) {
        return a.plus(alongA.times(b.minus(a).cross(alongB) / alongA.cross(alongB)));
    }

    /** Whether a line passes exactly through a point that is nearer to this end than to its other. */
    private boolean aimsAt(int end, Vec2 point) {
        Vec2 line = net.leaving(end, net.incident(end).get(0));
        Vec2 offset = point.minus(net.at(end));
        return Math.abs(line.unit().cross(offset)) <= tolerance && offset.dot(line) < line.dot(line) / 2;
    }
}
