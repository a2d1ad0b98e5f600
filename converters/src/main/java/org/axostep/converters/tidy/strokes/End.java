package org.axostep.converters.tidy.strokes;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.schemas.Vec2;

/**
 * One end of a line.
 *
 * @param index twice the line's number, plus one for its last point
 * @param line the line
 * @param at where the ink stops
 * @param far the line's other end
 * @param inward the direction in which the line leaves from here
 * @param length the line's length
 */
record End(int index, Line line, Vec2 at, Vec2 far, Vec2 inward, double length) {
    /** A pen misses along its line by this many times as much as to the side. */
    private static final double ALONG = 1.8;

    static List<End> of(List<Line> lines) {
        List<End> ends = new ArrayList<>();
        for (Line line : lines) {
            Vec2 direction = line.direction();
            ends.add(new End(ends.size(), line, line.from(), line.to(), direction, line.length()));
            ends.add(new End(ends.size(), line, line.to(), line.from(), direction.times(-1), line.length()));
        }
        return ends;
    }

    static Nearby<End> nearby(List<End> ends) {
        return new Nearby<>(ends, end -> List.of(end.at()));
    }

    /** The standard deviation of this end from its corner, across the line. Long lines are drawn faster. */
    double across(Hand hand) {
        return hand.aim() * (0.8 + length / hand.size());
    }

    /** The same along the line. */
    double along(Hand hand) {
        return ALONG * across(hand) + line.slack() / 2;
    }

    /** How many standard deviations away a corner is. */
    double miss(Vec2 corner, Hand hand) {
        Vec2 d = corner.minus(at);
        double along = d.dot(inward) / along(hand);
        double across = d.cross(inward) / across(hand);
        return Math.sqrt(along * along + across * across);
    }

    /** The place that some ends miss least, by least squares that are reweighted so that one wild end does not drag it. */
    static Vec2 meeting(List<End> ends, Hand hand) {
        Vec2 place = ends.get(0).at;
        for (int round = 0; round < 3 && ends.size() > 1; round++) {
            double xx = 0;
            double xy = 0;
            double yy = 0;
            Vec2 pull = Vec2.ZERO;
            for (End end : ends) {
                double weight = round == 0 ? 1 : 1 / Math.max(1, end.miss(place, hand));
                Vec2 u = end.inward.times(1 / end.along(hand));
                Vec2 v = new Vec2(-end.inward.y(), end.inward.x()).times(1 / end.across(hand));
                Vec2 d = end.at.minus(place);
                xx += weight * (u.x() * u.x() + v.x() * v.x());
                xy += weight * (u.x() * u.y() + v.x() * v.y());
                yy += weight * (u.y() * u.y() + v.y() * v.y());
                pull = pull.plus(u.times(weight * u.dot(d))).plus(v.times(weight * v.dot(d)));
            }
            Vec2 move = new Vec2(yy * pull.x() - xy * pull.y(), xx * pull.y() - xy * pull.x());
            place = place.plus(move.times(1 / (xx * yy - xy * xy)));
        }
        return place;
    }
}
