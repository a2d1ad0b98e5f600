package org.axostep.converters.faces.multiview.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/**
 * Curves split wherever they meet, and the regions between them. Side {@code 2i} runs along piece {@code i} and side
 * {@code 2i + 1} back; each has its region on the left.
 */
public final class PlanarMap {
    /**
     * A region, as closed walks of sides: the outer one first.
     *
     * @param free whether a free curve bounds it
     */
    public record Cell(FlatRegion region, List<List<Integer>> walks, boolean free) {}

    /** The share of a ring that may be free curves. Tracing leaves some at small rounded corners. */
    private static final double FREE = 0.04;

    private final double tolerance;
    private final List<ViewCurve> pieces = new ArrayList<>();
    private final List<Vec2> nodes = new ArrayList<>();
    private final List<Integer> tails = new ArrayList<>();
    private final Map<Long, List<Integer>> grid = new HashMap<>();
    private final List<Cell> cells = new ArrayList<>();
    private final List<List<Integer>> outlines = new ArrayList<>();
    private final List<List<Integer>> walks;
    private final BitSet loose = new BitSet();

    /** Takes ends within the tolerance of each other, or of a curve, to meet there. */
    public PlanarMap(List<ViewCurve> curves, double tolerance) {
        this.tolerance = tolerance;
        split(curves.stream()
                .filter(curve -> curve.shape().length() > tolerance / 2)
                .sorted(Comparator.comparing(ViewCurve::hidden).thenComparing(ViewCurve::free))
                .toList());
        walks = walk(new BitSet());
        int[] walkOf = new int[tails.size()];
        for (int i = 0; i < walks.size(); i++) {
            for (int side : walks.get(i)) {
                walkOf[side] = i;
            }
        }

        IntStream.range(0, tails.size()).filter(s -> walkOf[s] == walkOf[s ^ 1]).forEach(loose::set);
        gather(loose.isEmpty() ? walks : walk(loose));
    }

    public List<ViewCurve> pieces() {
        return pieces;
    }

    /** Whether a piece has one region on both sides, so that it bounds nothing. */
    public boolean isLoose(int piece) {
        return loose.get(2 * piece);
    }

    public LineOrArc side(int side) {
        LineOrArc shape = pieces.get(side / 2).shape();
        return side % 2 == 0 ? shape : shape.reversed();
    }

    /** The number of the point at which a side starts. */
    public int tail(int side) {
        return tails.get(side);
    }

    /** Every closed walk with one region on its left. Loose lines are walked on both sides. */
    public List<List<Integer>> walks() {
        return walks;
    }

    public List<Cell> cells() {
        return cells;
    }

    /** The clockwise walks around the outside of each separate figure, the largest first. */
    public List<List<Integer>> outlines() {
        return outlines;
    }

    public Ring ring(List<Integer> walk) {
        return Ring.closing(walk.stream().map(this::side).toList(), tolerance);
    }

    /** Whether free curves make up more of a walk than tracing leaves at small corners. */
    public boolean isFree(List<Integer> walk) {
        double free = 0;
        double all = 0;
        for (int side : walk) {
            ViewCurve piece = pieces.get(side / 2);
            free += piece.free() ? piece.shape().length() : 0;
            all += piece.shape().length();
        }
        return free > FREE * all;
    }

    private void split(List<ViewCurve> curves) {
        List<List<Double>> shares = new ArrayList<>();
        for (ViewCurve curve : curves) {
            shares.add(
                    new ArrayList<>(Math.abs(curve.shape().sweep()) > 4 ? List.of(0.0, 0.5, 1.0) : List.of(0.0, 1.0)));
            node(curve.shape().from());
            node(curve.shape().to());
        }
        Nearby<Integer> near =
                Nearby.numbered(curves.size(), i -> curves.get(i).shape().extremes());
        for (int i = 0; i < curves.size(); i++) {
            LineOrArc a = curves.get(i).shape();
            Envelope box = Flat.bounds(a.extremes());
            for (int j : near.around(
                    new Vec2(box.getMinX(), box.getMinY()), new Vec2(box.getMaxX(), box.getMaxY()), tolerance)) {
                if (j > i) {
                    LineOrArc b = curves.get(j).shape();
                    for (Vec2 point : contacts(a, b)) {
                        shares.get(i).add(Math.max(0, Math.min(1, a.share(point))));
                        shares.get(j).add(Math.max(0, Math.min(1, b.share(point))));
                    }
                }
            }
        }
        Map<Long, List<LineOrArc>> between = new HashMap<>();
        for (int i = 0; i < curves.size(); i++) {
            LineOrArc shape = curves.get(i).shape();
            Collections.sort(shares.get(i));
            double first = 0;
            int tail = node(shape.from());
            for (double share : shares.get(i)) {
                int head = node(shape.at(share));
                if (head != tail) {
                    add(curves.get(i).with(shape.part(first, share)), tail, head, between);
                    first = share;
                    tail = head;
                }
            }
        }
    }

    private List<Vec2> contacts(LineOrArc a, LineOrArc b) {
        List<Vec2> points = new ArrayList<>(List.of(a.from(), a.to(), b.from(), b.to()));
        if (a.isArc() && b.isArc()) {
            points.addAll(List.of(a.at(0.5), b.at(0.5)));
            points.removeIf(point -> a.centre().distance(b.centre()) > tolerance
                    && (point.equals(a.at(0.5)) || point.equals(b.at(0.5))));
        }
        points.addAll(a.meets(b, tolerance / 2));
        points.removeIf(point -> a.distance(point) > tolerance || b.distance(point) > tolerance);
        return points;
    }

    /** Adds a piece, unless an earlier one runs the same way between the same points. */
    private void add(ViewCurve piece, int tail, int head, Map<Long, List<LineOrArc>> between) {
        List<LineOrArc> earlier =
                between.computeIfAbsent(key(Math.min(tail, head), Math.max(tail, head)), key -> new ArrayList<>());
        Vec2 middle = piece.shape().at(0.5);
        if (earlier.stream().noneMatch(other -> other.distance(middle) < 1.5 * tolerance)) {
            earlier.add(piece.shape());
            pieces.add(piece);
            tails.add(tail);
            tails.add(head);
        }
    }

    private int node(Vec2 point) {
        long column = (long) Math.floor(point.x() / tolerance);
        long row = (long) Math.floor(point.y() / tolerance);
        int best = -1;
        double nearest = tolerance;
        for (int i = 0; i < 9; i++) {
            for (int node : grid.getOrDefault(key(column + i % 3 - 1, row + i / 3 - 1), List.of())) {
                double distance = nodes.get(node).distance(point);
                if (distance < nearest) {
                    nearest = distance;
                    best = node;
                }
            }
        }
        if (best < 0) {
            best = nodes.size();
            nodes.add(point);
            grid.computeIfAbsent(key(column, row), key -> new ArrayList<>()).add(best);
        }
        return best;
    }

    private static long key(long a, long b) {
        return a * 1_000_000_007L + b;
    }

    private List<List<Integer>> walk(BitSet leftOut) {
        Map<Integer, List<Integer>> leaving = new HashMap<>();
        for (int side = leftOut.nextClearBit(0); side < tails.size(); side = leftOut.nextClearBit(side + 1)) {
            leaving.computeIfAbsent(tails.get(side), node -> new ArrayList<>()).add(side);
        }
        int[] next = new int[tails.size()];
        leaving.forEach((node, sides) -> {
            // Tangent sides leave the same way, so order them by where they have got to.
            double reach =
                    sides.stream().mapToDouble(s -> side(s).length()).min().orElseThrow() * 0.7;
            if (sides.size() > 2) {
                sides.sort(Comparator.comparingDouble(s ->
                        LineOrArc.angle(side(s).at(reach / side(s).length()).minus(nodes.get(node)))));
            }
            for (int i = 0; i < sides.size(); i++) {
                next[sides.get(i) ^ 1] = sides.get(Math.floorMod(i - 1, sides.size()));
            }
        });
        List<List<Integer>> found = new ArrayList<>();
        BitSet seen = (BitSet) leftOut.clone();
        for (int first = seen.nextClearBit(0); first < tails.size(); first = seen.nextClearBit(first)) {
            List<Integer> walk = new ArrayList<>();
            for (int side = first; !seen.get(side); side = next[side]) {
                seen.set(side);
                walk.add(side);
            }
            found.add(walk);
        }
        return found;
    }

    /** Gives each clockwise walk to the smallest anticlockwise one of another figure that holds it. */
    private void gather(List<List<Integer>> closed) {
        List<Ring> rings = closed.stream().map(this::ring).toList();
        double[] areas = rings.stream().mapToDouble(Ring::area).toArray();
        Nearby<Integer> around = Nearby.numbered(rings.size(), i -> areas[i] > 0 ? corners(rings.get(i)) : List.of());
        UnionFind figures = new UnionFind(nodes.size());
        for (List<Integer> walk : closed) {
            walk.forEach(side -> figures.union(tail(side), tail(side ^ 1)));
        }
        Map<Integer, List<Integer>> holes = new HashMap<>();
        for (int i = 0; i < rings.size(); i++) {
            if (areas[i] < -tolerance * tolerance) {
                int first = closed.get(i).get(0);
                Vec2 point = side(first).at(0.5);
                int owner = around.around(point, 0).stream()
                        .filter(k -> figures.find(tail(closed.get(k).get(0))) != figures.find(tail(first))
                                && rings.get(k).contains(point))
                        .min(Comparator.comparingDouble(k -> areas[k]))
                        .orElse(-1);
                holes.computeIfAbsent(owner, key -> new ArrayList<>()).add(i);
            }
        }
        holes.getOrDefault(-1, List.of()).stream()
                .sorted(Comparator.comparingDouble(i -> areas[i]))
                .forEach(i -> outlines.add(closed.get(i)));
        for (int i = 0; i < rings.size(); i++) {
            if (areas[i] > tolerance * tolerance) {
                List<Integer> inner = holes.getOrDefault(i, List.of());
                List<List<Integer>> all = Stream.concat(Stream.of(i), inner.stream())
                        .map(closed::get)
                        .toList();
                cells.add(new Cell(
                        new FlatRegion(
                                rings.get(i), inner.stream().map(rings::get).toList()),
                        all,
                        all.stream().anyMatch(this::isFree)));
            }
        }
    }

    public static List<Vec2> corners(Ring ring) {
        Envelope box = ring.bounds();
        return List.of(new Vec2(box.getMinX(), box.getMinY()), new Vec2(box.getMaxX(), box.getMaxY()));
    }
}
