package org.axostep.converters.clash.curved;

import java.util.Optional;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.schemas.Vec3;

/**
 * Slides a point over one part's true face, downhill in its height above another part. The lowest height is their
 * distance, and one below zero shows shared volume. Points are in the coordinates of the part that they lie on.
 */
public final class Descent {
    /** Enough to close in on two crossing edges, where the height has a kink, to the tolerance. */
    private static final int MAX_PROBES = 150;

    private final TrueShape own;
    private final TrueShape other;
    private final Affine toOther;
    private final Affine toOwn;
    private final double tolerance;

    /** A point of a face, its height above the other part, the way up, and the nearest point of that part. */
    public record Probe(int face, Vec3 point, double height, Vec3 up, Vec3 foot) {}

    public Descent(TrueShape own, TrueShape other, Affine toOther, double tolerance) {
        this.own = own;
        this.other = other;
        this.toOther = toOther;
        toOwn = toOther.inverse();
        this.tolerance = tolerance;
    }

    /** The probe at the face's nearest point to a place. The other part is likely to be within {@code reach} of it. */
    public Probe probe(int face, Vec3 near, double reach) {
        TrueShape.Foot foot = own.onFace(face, near, Double.POSITIVE_INFINITY);
        Vec3 point = foot == null ? near : foot.point();
        TrueShape.Level level = other.level(toOther.apply(point), reach + tolerance);
        return new Probe(face, point, level.height(), toOwn.turn(level.up()), toOwn.apply(level.foot()));
    }

    /** Whether a place is in the other part. */
    public boolean isBuried(Vec3 point) {
        return other.contains(toOther.apply(point));
    }

    /** Goes downhill until the steps are shorter than {@code finest}, or the point is plainly in the other part. */
    public Probe lowest(Probe start, double firstStep, double finest) {
        Probe best = start;
        Vec3 earlier = start.point();
        double step = firstStep;
        for (int i = 0; i < MAX_PROBES && step > finest && best.height() > -doubtful(); i++) {
            Vec3 normal = own.outward(best.face(), best.point());
            Vec3 slope = best.up().minus(normal.times(normal.dot(best.up())));
            if (slope.length() * own.size() < tolerance / 10) {
                break;
            }
            Probe next = moved(best, slope.unit().times(-step));
            if (next.point().distance(best.point()) < Math.min(finest, 1e-6 * step)) {
                break; // The way down leads straight off the face.
            }
            if (!isLower(next, best)) {
                step /= 3;
                continue;
            }
            // Steps zigzag along a valley. Two of them together point along it.
            Vec3 along = next.point().minus(earlier);
            earlier = best.point();
            best = next;
            for (Probe on = moved(best, along); isLower(on, best) && i < MAX_PROBES; on = moved(best, along), i++) {
                best = on;
                along = along.times(2);
            }
            step = Math.min(1.5 * step, own.size());
        }
        return best;
    }

    /** A point in both parts that the probe shows, if it does. */
    public Optional<Vec3> shared(Probe probe) {
        if (probe.height() > tolerance) {
            return Optional.empty();
        }
        Vec3 normal = own.outward(probe.face(), probe.point());
        boolean flush = probe.height() >= -tolerance;
        // Flush faces share volume if they look the same way. Beside an edge, the author's gaps could feign an overlap.
        if ((flush && normal.dot(probe.up()) < 0.9)
                || (probe.height() > -doubtful() && own.onBorder(probe.face(), probe.point(), doubtful()) != null)) {
            return Optional.empty();
        }
        for (double depth = flush ? 4 * tolerance : -probe.height() / 2; depth > tolerance / 4; depth /= 8) {
            Vec3 under = probe.point().minus(normal.times(depth));
            if (own.contains(under)
                    && isBuried(under)
                    && (!flush || other.level(toOther.apply(under), 2 * depth).height() < -tolerance)) {
                return Optional.of(under);
            }
        }
        return Optional.empty();
    }

    /** The depth in millimetres down to which an overlap at an edge may come from that edge's distance from its faces. */
    private double doubtful() {
        return 2 * (own.gap() + other.gap() + tolerance);
    }

    private boolean isLower(Probe probe, Probe than) {
        return probe.height() < than.height() - tolerance / 100;
    }

    private Probe moved(Probe from, Vec3 by) {
        return probe(from.face(), from.point().plus(by), Math.abs(from.height()) + by.length());
    }
}
