package org.axostep.converters.tidy.strokes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Vec2;

/**
 * Ink that is meant to be straight.
 *
 * @param ink its points in order, at least two
 * @param direction the direction of the least-squares line through them
 * @param hidden its dashed stretches
 * @param slack how much its dashes may stop short of a corner; 0 without dashes
 */
record Line(List<Vec2> ink, Vec2 direction, List<Stretch> hidden, double slack) {
    /** The most degrees between two strokes of one line. */
    private static final double ASKEW = 14;

    /** Part of a line. */
    record Stretch(Vec2 from, Vec2 to) {}

    static Line solid(List<Vec2> ink) {
        return new Line(ink, fit(ink), List.of(), 0);
    }

    static Line dashes(List<Vec2> ink, double gap) {
        return new Line(ink, fit(ink), List.of(new Stretch(ink.get(0), ink.get(ink.size() - 1))), gap);
    }

    private static Vec2 fit(List<Vec2> ink) {
        Vec2 sum = Vec2.ZERO;
        for (Vec2 p : ink) {
            sum = sum.plus(p);
        }
        Vec2 centre = sum.times(1.0 / ink.size());
        double cosine = 0;
        double sine = 0;
        for (Vec2 p : ink) {
            Vec2 d = p.minus(centre);
            cosine += d.x() * d.x() - d.y() * d.y();
            sine += 2 * d.x() * d.y();
        }
        double angle = Math.atan2(sine, cosine) / 2;
        Vec2 direction = new Vec2(Math.cos(angle), Math.sin(angle));
        return direction.dot(ink.get(ink.size() - 1).minus(ink.get(0))) < 0 ? direction.times(-1) : direction;
    }

    /** The angle in degrees, from -180 to 180, by which one direction turns into another. */
    static double turn(Vec2 from, Vec2 to) {
        return Math.toDegrees(Math.atan2(from.cross(to), from.dot(to)));
    }

    Vec2 from() {
        return ink.get(0);
    }

    Vec2 to() {
        return ink.get(ink.size() - 1);
    }

    double length() {
        return from().distance(to());
    }

    boolean dashed() {
        return slack > 0;
    }

    /** The angle between two lines in degrees, from 0 to 90. */
    double angle(Line other) {
        double turn = Math.abs(turn(direction, other.direction));
        return Math.min(turn, 180 - turn);
    }

    /** Whether the two are so near to parallel that they may be strokes of one line. */
    boolean runsWith(Line other) {
        return Math.abs(direction.cross(other.direction)) < Math.toRadians(ASKEW);
    }

    /** Whether this line runs along another's end within a distance, and goes on past it by more than that. */
    boolean carriesOn(End end, double beside) {
        double share = share(end.at());
        return runsWith(end.line()) && Math.min(share, 1 - share) * length() > beside && distance(end.at()) < beside;
    }

    /** Where a point lies along the line, from 0 at its start to 1 at its end. */
    double share(Vec2 point) {
        return Flat.share(point, from(), to());
    }

    /** The distance from a point to the ink. */
    double distance(Vec2 point) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 1; i < ink.size(); i++) {
            least = Math.min(least, Flat.distanceToSegment(point, ink.get(i - 1), ink.get(i)));
        }
        return least;
    }

    /** The ink from one of its points to a later one. */
    Line part(int first, int last) {
        List<Vec2> part = ink.subList(first, last + 1);
        return new Line(part, fit(part), hidden, slack);
    }

    /** This line with its ink drawn on. */
    Line along(List<Vec2> longer) {
        return longer.equals(ink) ? this : new Line(longer, fit(longer), hidden, slack);
    }

    /** The one line that this and another draw. Where they overlap, the longer one's ink stands. */
    Line with(Line other) {
        if (other.length() > length()) {
            return other.with(this);
        }
        List<Vec2> beyond = new ArrayList<>(other.ink);
        beyond.sort(Comparator.comparingDouble(this::share));
        List<Vec2> all = new ArrayList<>();
        beyond.stream().filter(p -> share(p) < 0).forEach(all::add);
        all.addAll(ink);
        beyond.stream().filter(p -> share(p) > 1).forEach(all::add);
        List<Stretch> stretches = new ArrayList<>(hidden);
        stretches.addAll(other.hidden);
        return new Line(all, fit(all), stretches, Math.max(slack, other.slack));
    }
}
