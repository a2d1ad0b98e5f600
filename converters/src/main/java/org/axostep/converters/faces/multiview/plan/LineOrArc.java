package org.axostep.converters.faces.multiview.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;

/**
 * A straight line or an arc of a circle, in a plane.
 *
 * @param radius 0 for a line
 * @param start the angle of the arc's first point, in radians
 * @param sweep how far the arc turns; negative if clockwise
 */
public record LineOrArc(Vec2 from, Vec2 to, Vec2 centre, double radius, double start, double sweep) {
    public static LineOrArc line(Vec2 from, Vec2 to) {
        return new LineOrArc(from, to, Vec2.ZERO, 0, 0, 0);
    }

    public static LineOrArc arc(Vec2 centre, double radius, double start, double sweep) {
        Vec2 from = polar(centre, radius, start);
        boolean whole = Math.abs(sweep) > Angles.TURN - 1e-9;
        return new LineOrArc(from, whole ? from : polar(centre, radius, start + sweep), centre, radius, start, sweep);
    }

    public static LineOrArc circle(Vec2 centre, double radius) {
        return arc(centre, radius, 0, Angles.TURN);
    }

    public boolean isArc() {
        return radius > 0;
    }

    public boolean isCircle() {
        return Math.abs(sweep) > Angles.TURN - 1e-9;
    }

    public double length() {
        return isArc() ? radius * Math.abs(sweep) : from.distance(to);
    }

    /** The point a share of the way along. */
    public Vec2 at(double share) {
        return isArc() ? polar(centre, radius, start + share * sweep) : from.towards(to, share);
    }

    /** The unit vector to the left of the whole line or circle, at the place nearest to a point. */
    public Vec2 left(Vec2 point) {
        if (isArc()) {
            return centre.minus(point).unit().times(Math.signum(sweep));
        }
        Vec2 along = to.minus(from).unit();
        return new Vec2(-along.y(), along.x());
    }

    /** How far a point lies to the left of the whole line or circle. */
    public double offset(Vec2 point) {
        return isArc()
                ? (radius - point.distance(centre)) * Math.signum(sweep)
                : to.minus(from).cross(point.minus(from)) / length();
    }

    /** The share at the foot of a point; below 0 or above 1 past the nearer end. */
    public double share(Vec2 point) {
        if (!isArc()) {
            return Flat.share(point, from, to);
        }
        return 0.5 + Angles.nearest(angle(point.minus(centre)) - start - sweep / 2, Angles.TURN) / sweep;
    }

    public double distance(Vec2 point) {
        double share = share(point);
        return share < 0 ? point.distance(from) : share > 1 ? point.distance(to) : Math.abs(offset(point));
    }

    public LineOrArc part(double first, double last) {
        return isArc() ? arc(centre, radius, start + first * sweep, (last - first) * sweep) : line(at(first), at(last));
    }

    public LineOrArc reversed() {
        return new LineOrArc(to, from, centre, radius, start + sweep, -sweep);
    }

    /** The image under a map that keeps circles round. */
    public LineOrArc mapped(UnaryOperator<Vec2> map) {
        if (!isArc()) {
            return line(map.apply(from), map.apply(to));
        }
        Vec2 middle = map.apply(centre);
        Vec2 spoke = map.apply(from).minus(middle);
        double hand = spoke.cross(map.apply(polar(centre, radius, start + 1)).minus(middle));
        return arc(middle, spoke.length(), angle(spoke), hand < 0 ? -sweep : sweep);
    }

    /** Whether it is a line with one value of coordinate 0 or 1 all along it. */
    public boolean isLevel(int coordinate, double tolerance) {
        double rise = Math.abs(get(from, coordinate) - get(to, coordinate));
        return !isArc() && rise <= tolerance && rise < 0.3 * length();
    }

    /** The ends, and the places where an arc reaches farthest along an axis. */
    public List<Vec2> extremes() {
        List<Vec2> points = new ArrayList<>(List.of(from, to));
        for (int quarter = 0; quarter < 4 && isArc(); quarter++) {
            double angle = quarter * Math.PI / 2;
            if (Math.abs(Angles.nearest(angle - start - sweep / 2, Angles.TURN)) <= Math.abs(sweep) / 2) {
                points.add(polar(centre, radius, angle));
            }
        }
        return points;
    }

    /** Where the two whole lines or circles meet. Those within the tolerance of touching meet once. */
    public List<Vec2> meets(LineOrArc other, double tolerance) {
        if (!isArc() && !other.isArc()) {
            double a = other.offset(from);
            double b = other.offset(to);
            return Math.abs(a - b) < 1e-9 * length() ? List.of() : List.of(from.towards(to, a / (a - b)));
        }
        if (!isArc()) {
            return other.meets(this, tolerance);
        }
        if (!other.isArc()) {
            double away = other.offset(centre);
            Vec2 foot = centre.minus(other.left(centre).times(away));
            return chord(foot, other.to.minus(other.from).unit(), away, radius - Math.abs(away), tolerance);
        }
        double apart = centre.distance(other.centre);
        if (apart <= tolerance) {
            return List.of();
        }
        Vec2 way = other.centre.minus(centre).unit();
        double overlap = Math.min(radius + other.radius - apart, apart - Math.abs(radius - other.radius));
        double along = (apart * apart + radius * radius - other.radius * other.radius) / (2 * apart);
        Vec2 foot = centre.plus(way.times(overlap > tolerance ? along : Math.copySign(radius, along)));
        return chord(foot, new Vec2(-way.y(), way.x()), along, overlap, tolerance);
    }

    private List<Vec2> chord(Vec2 foot, Vec2 along, double away, double overlap, double tolerance) {
        if (overlap <= tolerance) {
            return overlap < -tolerance ? List.of() : List.of(foot);
        }
        Vec2 half = along.times(Math.sqrt(Math.max(0, radius * radius - away * away)));
        return List.of(foot.plus(half), foot.minus(half));
    }

    /** Twice the area that it sweeps about the origin. */
    double twiceArea() {
        return from.cross(to) + radius * radius * (sweep - Math.sin(sweep));
    }

    public Trace trace(Drawing.Style style) {
        return isArc()
                ? Trace.arc(
                        new Conic(
                                centre,
                                new Vec2(radius, 0),
                                new Vec2(0, radius),
                                Math.min(start, start + sweep),
                                Math.abs(sweep)),
                        style)
                : Trace.line(from, to, style);
    }

    public static double get(Vec2 point, int coordinate) {
        return coordinate == 0 ? point.x() : point.y();
    }

    public static double angle(Vec2 direction) {
        return Math.atan2(direction.y(), direction.x());
    }

    private static Vec2 polar(Vec2 centre, double radius, double angle) {
        return new Vec2(centre.x() + radius * Math.cos(angle), centre.y() + radius * Math.sin(angle));
    }
}
