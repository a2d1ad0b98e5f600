package org.axostep.converters.tidy.strokes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec2;

/**
 * Merges lines that run along each other into one. Two edges may overlap in a view, so lines stay apart when merging
 * would swallow an end at which another line turns off.
 */
final class Overtracing {

    /** In aims: how far beside a line its overtracing may run. Tuned on pen strokes by people. */
    private static final double BESIDE = 4.5;

    /** In aims: how near to an end another makes it a corner. Tuned on pen strokes by people. */
    private static final double AT_CORNER = 6;

    private final Hand hand;
    private final Nearby<End> ends;

    private Overtracing(List<Line> lines, Hand hand) {
        this.hand = hand;
        Nearby<Line> nearby = new Nearby<>(lines, Line::ink);
        double beside = BESIDE * hand.aim();
        // The ends of a line's many short strokes mark no corner where it crosses another.
        ends = End.nearby(End.of(lines).stream()
                .filter(end -> nearby.around(end.at(), beside).stream().noneMatch(line -> line.carriesOn(end, beside)))
                .toList());
    }

    static List<Line> merge(List<Line> drawn, Hand hand, Deadline deadline) {
        Overtracing overtracing = new Overtracing(drawn, hand);
        List<Line> longestFirst = new ArrayList<>(drawn);
        longestFirst.sort(Comparator.comparingDouble(Line::length).reversed());
        List<Line> merged = new ArrayList<>();
        for (Line next : longestFirst) {
            deadline.check();
            Line line = next;
            for (int i = 0; i < merged.size(); i++) {
                if (overtracing.areOne(merged.get(i), line)) {
                    line = merged.remove(i).with(line);
                    i = -1; // now that it is longer, it may reach a line that was passed over
                }
            }
            merged.add(line);
        }
        return merged;
    }

    private boolean areOne(Line a, Line b) {
        if (!a.runsWith(b)) {
            return false;
        }
        Line longer = a.length() >= b.length() ? a : b;
        Line shorter = a.length() >= b.length() ? b : a;
        boolean forwards = longer.direction().dot(shorter.direction()) > 0;
        Vec2 first = forwards ? shorter.from() : shorter.to();
        Vec2 last = forwards ? shorter.to() : shorter.from();
        double start = longer.share(first);
        double stop = longer.share(last);
        if (Math.min(1, stop) - Math.max(0, start) < hand.aim() / longer.length()) {
            return false;
        }
        return (start > 0 ? swallows(longer, first, longer.from()) : swallows(shorter, longer.from(), first))
                && (stop < 1 ? swallows(longer, last, longer.to()) : swallows(shorter, longer.to(), last));
    }

    /** Whether a line can take in an end that lies beside it, going on to its own end {@code outer}. */
    private boolean swallows(Line line, Vec2 end, Vec2 outer) {
        double beside = BESIDE * hand.aim();
        if (Flat.distanceToSegment(end, line.from(), line.to()) > hand.reach() || line.distance(end) > beside) {
            return false;
        }
        if (end.distance(outer) < beside / 3) {
            return true;
        }
        double near = AT_CORNER * hand.aim();
        return ends.around(end, near).stream()
                .noneMatch(other ->
                        other.at().distance(end) < Math.min(near, other.at().distance(outer) + hand.aim())
                                && !other.line().runsWith(line));
    }
}
