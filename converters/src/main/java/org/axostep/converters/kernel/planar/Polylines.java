package org.axostep.converters.kernel.planar;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;

/** Traces as chains of points, and lines that continue each other. */
public final class Polylines {
    private Polylines() {}

    /** Points along a trace; on an ellipse, at most a step of its parameter apart. */
    public static List<Vec2> of(Trace trace, double step) {
        Conic conic = trace.conic();
        return conic == null ? trace.points() : Conics.points(conic, step);
    }

    public static double length(List<Vec2> points) {
        double length = 0;
        for (int i = 1; i < points.size(); i++) {
            length += points.get(i).distance(points.get(i - 1));
        }
        return length;
    }

    /** How far a point is from a trace. */
    public static double distance(Trace trace, Vec2 p) {
        Conic conic = trace.conic();
        if (conic != null) {
            double t = Conics.parameter(conic, p);
            double toEnds = Math.min(p.distance(trace.first()), p.distance(trace.last()));
            return Angles.positive(t - conic.start(), Angles.TURN) <= conic.sweep()
                    ? Math.min(toEnds, p.distance(conic.point(t)))
                    : toEnds;
        }
        double least = Double.POSITIVE_INFINITY;
        for (int i = 1; i < trace.points().size(); i++) {
            least = Math.min(
                    least,
                    Flat.distanceToSegment(
                            p, trace.points().get(i - 1), trace.points().get(i)));
        }
        return least;
    }

    /** Straight traces, with those of one style joined that overlap or meet along one line. */
    public static List<Trace> joined(List<Trace> lines, double tolerance) {
        List<Trace> sorted = lines.stream()
                .sorted(Comparator.comparingDouble(line -> -line.first().distance(line.last())))
                .toList();
        Nearby<Integer> index =
                Nearby.numbered(sorted.size(), i -> sorted.get(i).points());
        BitSet used = new BitSet();
        List<Trace> joined = new ArrayList<>();
        for (int i = 0; i < sorted.size(); i = used.nextClearBit(i)) {
            used.set(i);
            Trace line = sorted.get(i);
            Deque<Integer> open = new ArrayDeque<>(index.around(line.first(), line.last(), tolerance));
            while (!open.isEmpty()) {
                int other = open.remove();
                Trace piece = sorted.get(other);
                Trace both = used.get(other) || piece.style() != line.style() ? null : spanning(line, piece, tolerance);
                if (both != null) {
                    used.set(other);
                    line = both;
                    open.addAll(index.around(piece.first(), piece.last(), tolerance));
                }
            }
            joined.add(line);
        }
        return joined;
    }

    private static @Nullable Trace spanning(Trace line, Trace piece, double tolerance) {
        List<Vec2> ends = List.of(line.first(), line.last(), piece.first(), piece.last());
        Comparator<Vec2> order = Comparator.comparingDouble(p -> Flat.share(p, line.first(), line.last()));
        Vec2 from = Collections.min(ends, order);
        Vec2 to = Collections.max(ends, order);
        boolean one = from.distance(to) <= length(line.points()) + length(piece.points()) + tolerance
                && ends.stream().allMatch(p -> Flat.distanceToSegment(p, from, to) <= tolerance);
        return one ? Trace.line(from, to, line.style()) : null;
    }
}
