package org.axostep.converters.kernel.planar;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;

/** A trace as a run of chords, measured along its length. */
public final class TracePath {
    /** The most chords in a turn of an ellipse. They stand off it by 0.004% of its radius. */
    private static final int FINEST = 360;

    /** The fewest chords in a turn of an ellipse. */
    private static final int COARSEST = 12;

    /** Programs export a free curve as some fifteen chords, or a spline through them: off by this share of its length. */
    private static final double FREE_CURVE = 0.005;

    /** A free curve that bulges by less than this share of its length may be exported as one chord. Tuned on designed parts. */
    private static final double NEARLY_STRAIGHT = 0.025;

    private final @Nullable Conic conic;
    private final Vec2[] points;
    private final Vec2[] ways;
    private final double[] distances;
    private final double[] sags;

    /** Follows an ellipse to within {@code sag}, if a reasonable number of chords can. */
    public TracePath(Trace trace, double sag) {
        conic = trace.conic();
        if (conic == null) {
            points = trace.points().toArray(Vec2[]::new);
            sags = new double[points.length - 1];
            for (int i = 1; i + 1 < points.length; i++) {
                // A smooth curve through the points stands off each chord by an eighth of its length times the turn.
                Vec2 before = points[i].minus(points[i - 1]);
                Vec2 after = points[i + 1].minus(points[i]);
                double turn = Math.min(0.2, Math.abs(before.unit().cross(after.unit())));
                sags[i - 1] = Math.max(sags[i - 1], turn * before.length() / 8);
                sags[i] = turn * after.length() / 8;
            }
            double least = points.length > 2 ? slack(trace.points()) : 0;
            Arrays.setAll(sags, i -> Math.max(sags[i], least));
        } else {
            double radius = Conics.major(conic);
            double step = Math.max(Angles.TURN / FINEST, Math.min(Angles.TURN / COARSEST, Math.sqrt(8 * sag / radius)));
            int count = (int) Math.max(1, Math.ceil(conic.sweep() / step));
            points = Conics.evenPoints(conic, count);
            sags = new double[count];
            Arrays.fill(sags, radius * (1 - Math.cos(conic.sweep() / count / 2)));
        }
        distances = new double[points.length];
        ways = new Vec2[sags.length];
        for (int i = 1; i < points.length; i++) {
            Vec2 step = points[i].minus(points[i - 1]);
            distances[i] = distances[i - 1] + step.length();
            ways[i - 1] = step.length() == 0 ? new Vec2(1, 0) : step.unit();
        }
    }

    private static double slack(List<Vec2> curve) {
        double length = Polylines.length(curve);
        double bulge = 0;
        for (Vec2 point : curve) {
            bulge = Math.max(bulge, Flat.distanceToSegment(point, curve.get(0), curve.get(curve.size() - 1)));
        }
        return Math.max(FREE_CURVE * length, bulge < NEARLY_STRAIGHT * length ? bulge : 0);
    }

    public int chords() {
        return sags.length;
    }

    /** The start of a chord, or the end of the one before. */
    public Vec2 corner(int chord) {
        return points[chord];
    }

    /** How far the trace may stand off the line across some chords in a row, from the first up to the end. */
    double bulge(int first, int end) {
        if (conic != null) { // An ellipse is a circle of its major radius, flattened.
            return Conics.major(conic) * (1 - Math.cos(conic.sweep() * (end - first) / chords() / 2)) + sags[first];
        }
        double bulge = 0;
        double sag = 0;
        for (int i = first; i < end; i++) {
            bulge = Math.max(bulge, Flat.distanceToSegment(points[i], points[first], points[end]));
            sag = Math.max(sag, sags[i]);
        }
        return bulge + sag;
    }

    /** How far the trace may stand off a chord. */
    public double sag(int chord) {
        return sags[chord];
    }

    public double length() {
        return distances[sags.length];
    }

    /** The point at a distance from the start. */
    public Vec2 point(double distance) {
        int found = Arrays.binarySearch(distances, distance);
        int chord = Math.max(0, Math.min(sags.length - 1, found >= 0 ? found : -found - 2));
        double length = length(chord);
        return points[chord].towards(points[chord + 1], length == 0 ? 0 : (distance - distances[chord]) / length);
    }

    /** Whether both paths are arcs of one ellipse to well within reach, and it is not so flat that its sides are near each other. */
    public boolean sharesEllipse(TracePath other, double reach) {
        return conic != null
                && other.conic != null
                && conic.centre().distance(other.conic.centre()) < reach / 2
                && Conics.minor(conic) > Math.max(10 * reach, Conics.major(conic) / 20)
                && Conics.holds(
                        conic,
                        List.of(other.conic.point(0), other.conic.point(1), other.conic.point(2), other.conic.point(3)),
                        reach / 2);
    }

    /** Adds the stretches that lie within reach of another arc of the same ellipse, and says whether there are any. */
    public boolean coverAlong(TracePath other, double reach, Stretches covered) {
        Conic own = requireNonNull(conic);
        Conic arc = requireNonNull(other.conic);
        boolean sameWay = (own.a().cross(own.b()) > 0) == (arc.a().cross(arc.b()) > 0);
        double start = Angles.positive(
                Conics.parameter(own, other.corner(sameWay ? 0 : other.chords())) - own.start(), Angles.TURN);
        boolean any = false;
        for (double from : new double[] {start - Angles.TURN, start}) {
            if (from < own.sweep() && from + arc.sweep() > 0) {
                covered.add(
                        Math.max(0, distanceAt(from / own.sweep()) - reach),
                        Math.min(length(), distanceAt((from + arc.sweep()) / own.sweep()) + reach));
                any = true;
            }
        }
        return any;
    }

    /** How far from the start a share of the chords ends. */
    private double distanceAt(double share) {
        double place = Math.max(0, Math.min(1, share)) * chords();
        int chord = Math.min(chords() - 1, (int) place);
        return distances[chord] + (place - chord) * length(chord);
    }

    /** Whether a segment lies wholly beyond one side of the box that is some room wider than a chord all round. */
    boolean isApart(int chord, Vec2 from, Vec2 to, double room) {
        Vec2 start = points[chord];
        Vec2 way = ways[chord];
        double x = from.x() - start.x();
        double y = from.y() - start.y();
        double stepX = to.x() - from.x();
        double stepY = to.y() - from.y();
        return isBeyond(way.x() * x + way.y() * y, way.x() * stepX + way.y() * stepY, -room, length(chord) + room)
                || isBeyond(way.x() * y - way.y() * x, way.x() * stepY - way.y() * stepX, -room, room);
    }

    private static boolean isBeyond(double value, double step, double low, double high) {
        return value < low ? value + step < low : value > high && value + step > high;
    }

    /** Adds the stretch of a chord that lies within reach of a chord of another path, and says whether there is one. */
    public boolean cover(int chord, TracePath other, int otherChord, double reach, Stretches covered) {
        Vec2 start = points[chord];
        double stepX = points[chord + 1].x() - start.x();
        double stepY = points[chord + 1].y() - start.y();
        double x = start.x() - other.points[otherChord].x();
        double y = start.y() - other.points[otherChord].y();
        Vec2 way = other.ways[otherChord];
        double[] shares = {0, 1};
        if (!clip(way.x() * y - way.y() * x, way.x() * stepY - way.y() * stepX, -reach, reach, shares)
                || !clip(
                        way.x() * x + way.y() * y,
                        way.x() * stepX + way.y() * stepY,
                        -reach,
                        other.length(otherChord) + reach,
                        shares)) {
            return false;
        }
        covered.add(
                distances[chord] + shares[0] * length(chord),
                shares[1] == 1 ? distances[chord + 1] : distances[chord] + shares[1] * length(chord));
        return true;
    }

    private double length(int chord) {
        return distances[chord + 1] - distances[chord];
    }

    /** Narrows the shares to where a value that changes at a steady rate is between two bounds. */
    private static boolean clip(double value, double rate, double low, double high, double[] shares) {
        if (rate == 0) {
            return value >= low && value <= high;
        }
        double enters = ((rate > 0 ? low : high) - value) / rate;
        double leaves = ((rate > 0 ? high : low) - value) / rate;
        shares[0] = enters > shares[0] ? enters : shares[0];
        shares[1] = leaves < shares[1] ? leaves : shares[1];
        return shares[0] <= shares[1];
    }
}
