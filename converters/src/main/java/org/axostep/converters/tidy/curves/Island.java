package org.axostep.converters.tidy.curves;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;

/** Traces that touch each other, with those that lie within their outline: a view, a border, a table or a symbol. */
final class Island {
    /** A line within this slope of level or upright is square to the sheet. */
    private static final double SQUARE = 0.02;

    /** An ellipse that is rounder than this is a circle. */
    private static final double ROUND = 0.97;

    /** The step in which arcs are outlined, in radians. */
    private static final double STEP = 0.1;

    final List<Trace> traces;
    final Envelope box;

    /** Whether a trace ends where two others are, or on the middle of one, as happens only where faces meet or hide. */
    final boolean branched;

    private final List<Vec2> points;
    private @Nullable IndexedPointInAreaLocator hull;

    private Island(List<Trace> traces, boolean branched) {
        this.traces = traces;
        this.branched = branched;
        points = traces.stream()
                .flatMap(trace -> Polylines.of(trace, STEP).stream())
                .toList();
        box = Flat.bounds(points);
    }

    /** The groups of traces whose ends lie within reach of each other, the largest first. */
    static List<Island> of(List<Trace> traces, double reach, Deadline deadline) {
        Nearby<Integer> index = Nearby.numbered(traces.size(), i -> Polylines.of(traces.get(i), STEP));
        UnionFind sets = new UnionFind(traces.size());
        BitSet branches = new BitSet();
        for (int i = 0; i < traces.size(); i++) {
            deadline.check();
            for (Vec2 end : List.of(traces.get(i).first(), traces.get(i).last())) {
                int ways = 0;
                for (int other : index.around(end, 2 * reach)) {
                    Trace trace = traces.get(other);
                    if (other != i && Polylines.distance(trace, end) <= reach) {
                        sets.union(i, other);
                        ways += Math.min(end.distance(trace.first()), end.distance(trace.last())) <= reach ? 1 : 2;
                    }
                }
                branches.set(i, branches.get(i) || ways > 1);
            }
        }
        return IntStream.range(0, traces.size())
                .boxed()
                .collect(Collectors.groupingBy(sets::find, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(members -> new Island(
                        new ArrayList<>(members.stream().map(traces::get).toList()),
                        members.stream().anyMatch(branches::get)))
                .sorted(Comparator.comparingDouble(island -> -island.size()))
                .toList();
    }

    double size() {
        return box.getDiameter();
    }

    /** The share of its length in slanted lines, ellipses that are no circles, and free curves. */
    double slant() {
        return share(trace -> trace.kind() == EdgeKind.LINE ? !isSquare(trace) : !isCircle(trace));
    }

    /** The share of its length in level and upright lines. */
    double square() {
        return share(trace -> trace.kind() == EdgeKind.LINE && isSquare(trace));
    }

    boolean hasEllipse() {
        return traces.stream().anyMatch(trace -> trace.conic() != null && !isCircle(trace));
    }

    boolean hasCurve() {
        return traces.stream().anyMatch(trace -> trace.kind() != EdgeKind.LINE && trace.style() != Style.CENTRE);
    }

    private double share(Predicate<Trace> counted) {
        double part = 0;
        double whole = 0;
        for (Trace trace : traces) {
            double length = Polylines.length(Polylines.of(trace, STEP));
            whole += length;
            part += counted.test(trace) ? length : 0;
        }
        return part / whole;
    }

    private static boolean isSquare(Trace line) {
        Vec2 v = line.last().minus(line.first());
        return Math.min(Math.abs(v.x()), Math.abs(v.y())) < SQUARE * v.length();
    }

    private static boolean isCircle(Trace trace) {
        Conic conic = trace.conic();
        return conic != null && Conics.minor(conic) > ROUND * Conics.major(conic);
    }

    /** Whether a point lies within the convex outline. */
    boolean surrounds(Vec2 p) {
        if (!box.contains(p.x(), p.y())) {
            return false;
        }
        if (hull == null) {
            Coordinate[] all =
                    points.stream().map(q -> new Coordinate(q.x(), q.y())).toArray(Coordinate[]::new);
            Geometry outline = new ConvexHull(all, new GeometryFactory()).getConvexHull();
            hull = new IndexedPointInAreaLocator(
                    outline.getDimension() == 2 ? outline : new GeometryFactory().createPolygon());
        }
        return hull.locate(new Coordinate(p.x(), p.y())) != Location.EXTERIOR;
    }

    boolean overlaps(Island other) {
        return box.intersects(other.box) && other.points.stream().anyMatch(this::surrounds);
    }

    /** Whether it reaches into all corners of its box, as a border does and a pictorial view does not. */
    boolean fillsItsBox() {
        Envelope inner = new Envelope(box);
        inner.expandBy(-0.04 * size());
        return !inner.isNull()
                && DoubleStream.of(inner.getMinX(), inner.getMaxX())
                        .allMatch(x ->
                                surrounds(new Vec2(x, inner.getMinY())) && surrounds(new Vec2(x, inner.getMaxY())));
    }
}
