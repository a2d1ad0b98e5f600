package org.axostep.converters.faces.multiview.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A closed chain of lines and arcs, each starting exactly where the one before ends. */
public record Ring(List<LineOrArc> sides, Envelope bounds) {
    /** Rays run this way, so that one through a corner is as rare with round numbers as with any. */
    private static final Vec2 ASKEW = new Vec2(Math.cos(0.7312), Math.sin(0.7312));

    /** Sides that meet at a smaller sine than this run smoothly into each other. */
    private static final double SMOOTH = 0.1;

    /** Is told where a line crosses a side. */
    public interface Crossings {
        /** Takes the line's parameter, and for an arc whether the line leaves its circle there. */
        void accept(double t, int side, boolean leaving);
    }

    public static Ring of(List<LineOrArc> sides) {
        return new Ring(
                List.copyOf(sides),
                Flat.bounds(
                        sides.stream().flatMap(side -> side.extremes().stream()).toList()));
    }

    public static Ring polygon(List<Vec2> corners) {
        return of(IntStream.range(0, corners.size())
                .mapToObj(i -> LineOrArc.line(corners.get(i), corners.get((i + 1) % corners.size())))
                .filter(side -> side.length() > 1e-9)
                .toList());
    }

    public static Ring rectangle(Envelope box) {
        return polygon(List.of(
                new Vec2(box.getMinX(), box.getMinY()),
                new Vec2(box.getMaxX(), box.getMinY()),
                new Vec2(box.getMaxX(), box.getMaxY()),
                new Vec2(box.getMinX(), box.getMaxY())));
    }

    /** Closes a chain whose ends only nearly meet, and makes one side of the pieces of one line or circle. */
    public static Ring closing(List<LineOrArc> chain, double tolerance) {
        List<LineOrArc> sides = merged(chain, tolerance);
        if (sides.size() == 1) {
            LineOrArc only = sides.get(0);
            return of(
                    List.of(LineOrArc.arc(only.centre(), only.radius(), 0, Math.copySign(Angles.TURN, only.sweep()))));
        }
        List<Vec2> corners = new ArrayList<>();
        for (int i = 0; i < sides.size(); i++) {
            corners.add(corner(sides.get(Math.floorMod(i - 1, sides.size())), sides.get(i), tolerance));
        }
        List<LineOrArc> closed = new ArrayList<>();
        for (int i = 0; i < sides.size(); i++) {
            Vec2 from = corners.get(i);
            Vec2 to = corners.get((i + 1) % sides.size());
            if (Math.abs(sides.get(i).sweep()) > Math.PI && from.distance(to) < tolerance) {
                // A whole circle that touches the rest of the ring.
                closed.add(sides.get(i));
            } else if (from.distance(to) > 1e-9) {
                closed.add(stretched(sides.get(i), from, to));
            }
        }
        return of(closed);
    }

    /** Positive if it runs anticlockwise. */
    public double area() {
        return sides.stream().mapToDouble(LineOrArc::twiceArea).sum() / 2;
    }

    public Ring reversed() {
        List<LineOrArc> back = new ArrayList<>();
        sides.forEach(side -> back.add(side.reversed()));
        Collections.reverse(back);
        return new Ring(back, bounds);
    }

    public Ring anticlockwise() {
        return area() < 0 ? reversed() : this;
    }

    public boolean isCircle() {
        return sides.size() == 1;
    }

    public boolean contains(Vec2 point) {
        if (!bounds.contains(point.x(), point.y())) {
            return false;
        }
        if (isCircle()) {
            return point.distance(sides.get(0).centre()) < sides.get(0).radius();
        }
        int[] ahead = {0};
        cross(point, ASKEW, (t, side, leaving) -> ahead[0] += t > 0 ? 1 : 0);
        return ahead[0] % 2 == 1;
    }

    /** Finds where the line {@code origin + t * way} crosses it. */
    public void cross(Vec2 origin, Vec2 way, Crossings found) {
        double square = way.dot(way);
        for (int i = 0; i < sides.size(); i++) {
            LineOrArc side = sides.get(i);
            double ax = side.from().x() - origin.x();
            double ay = side.from().y() - origin.y();
            double ex = side.to().x() - side.from().x();
            double ey = side.to().y() - side.from().y();
            if (!side.isArc()) {
                double a = way.x() * ay - way.y() * ax;
                double b = way.x() * (side.to().y() - origin.y())
                        - way.y() * (side.to().x() - origin.x());
                if ((a > 0) != (b > 0)) {
                    double share = a / (a - b);
                    found.accept(((ax + share * ex) * way.x() + (ay + share * ey) * way.y()) / square, i, false);
                }
                continue;
            }
            double cx = side.centre().x() - origin.x();
            double cy = side.centre().y() - origin.y();
            double aside = way.x() * cy - way.y() * cx;
            double rest = side.radius() * side.radius() * square - aside * aside;
            for (int sign = -1; sign <= 1 && rest > 0; sign += 2) {
                double t = (cx * way.x() + cy * way.y() + sign * Math.sqrt(rest)) / square;
                // An anticlockwise arc lies to the right of its chord.
                if (side.isCircle() || (ex * (t * way.y() - ay) - ey * (t * way.x() - ax)) * side.sweep() < 0) {
                    found.accept(t, i, sign > 0);
                }
            }
        }
    }

    private static List<LineOrArc> merged(List<LineOrArc> chain, double tolerance) {
        List<LineOrArc> sides = new ArrayList<>();
        for (LineOrArc next : chain) {
            LineOrArc both = sides.isEmpty() ? null : joined(sides.get(sides.size() - 1), next, tolerance);
            if (both == null) {
                sides.add(next);
            } else {
                sides.set(sides.size() - 1, both);
            }
        }
        LineOrArc round = sides.size() < 2 ? null : joined(sides.get(sides.size() - 1), sides.get(0), tolerance);
        if (round != null) {
            sides.set(0, round);
            sides.remove(sides.size() - 1);
        }
        return sides;
    }

    private static @Nullable LineOrArc joined(LineOrArc a, LineOrArc b, double tolerance) {
        if (a.isArc() != b.isArc()) {
            return null;
        }
        LineOrArc longer = a.length() > b.length() ? a : b;
        if (!a.isArc()) {
            LineOrArc both = LineOrArc.line(a.from(), b.to());
            boolean straight = both.length() > longer.length()
                    && Math.abs(both.offset(a.to())) < tolerance / 2
                    && Math.abs(both.offset(b.from())) < tolerance / 2;
            return straight ? longer.part(longer.share(a.from()), longer.share(b.to())) : null;
        }
        boolean same = a.sweep() * b.sweep() > 0
                && a.centre().distance(b.centre()) < tolerance
                && Math.abs(a.radius() - b.radius()) < tolerance;
        return same ? LineOrArc.arc(longer.centre(), longer.radius(), a.start(), a.sweep() + b.sweep()) : null;
    }

    /** Where two sides meet, on both of them if that is near their ends. */
    private static Vec2 corner(LineOrArc before, LineOrArc after, double tolerance) {
        Vec2 near = before.to().towards(after.from(), 0.5);
        double sine = Math.abs(before.left(near).cross(after.left(near)));
        double shorter = Math.min(before.length(), after.length());
        // A point of tangency slides far along the curves for a small error across them.
        double reach = sine < SMOOTH ? shorter / 3 : Math.min(2 * tolerance / sine, shorter / 2);
        return before.meets(after, sine < SMOOTH ? tolerance / 20 : 0).stream()
                .filter(point -> point.distance(near) < reach && (before.isArc() || after.isArc() || sine > 1e-3))
                .min(Comparator.comparingDouble(near::distance))
                .orElse(before.isArc() == after.isArc() ? near : before.isArc() ? after.from() : before.to());
    }

    private static LineOrArc stretched(LineOrArc side, Vec2 from, Vec2 to) {
        if (!side.isArc()) {
            return LineOrArc.line(from, to);
        }
        Vec2 centre = side.centre();
        double radius = side.radius();
        if (Math.abs(side.offset(from)) + Math.abs(side.offset(to)) > 1e-7) {
            Vec2 middle = from.towards(to, 0.5);
            Vec2 across = LineOrArc.line(from, to).left(middle);
            double height = centre.minus(middle).dot(across);
            double half = from.distance(to) / 2;
            // Keep the radius if that hardly moves the centre. On a half circle the chord alone sets the radius.
            if (Math.abs(height) > radius / 3 && half < radius) {
                height = Math.copySign(Math.sqrt(radius * radius - half * half), height);
            }
            centre = middle.plus(across.times(height));
            radius = centre.distance(from);
        }
        double start = LineOrArc.angle(from.minus(centre));
        double turn = LineOrArc.angle(to.minus(centre)) - start;
        return new LineOrArc(
                from, to, centre, radius, start, side.sweep() + Angles.nearest(turn - side.sweep(), Angles.TURN));
    }
}
