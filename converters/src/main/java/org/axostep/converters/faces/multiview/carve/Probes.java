package org.axostep.converters.faces.multiview.carve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.axostep.converters.faces.multiview.layout.PlacedView;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.converters.faces.multiview.plan.PlanarMap;
import org.axostep.converters.faces.multiview.plan.ViewCurve;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/**
 * Lines of sight through one view, and what the view asks of them. Two on either side of a drawn line must meet
 * different faces; two in one region must meet the same ones. That judges a cut without building any solid.
 */
final class Probes {

    /** How many steps along a line make the view's diagonal. */
    private static final int STEPS = 24;

    /** How many lines of sight across a view's size probe its regions. */
    private static final int GRID = 14;

    /** What an edge costs each time it runs into a region's border, beside 1 for a drawn line that is not explained. */
    private static final double CROSSING = 0.5;

    /** The weight of a line of the outline. No later cut brings back what one has taken from it. */
    private static final double OUTLINE = 10;

    /** How far, as a share of the view's diagonal, a free curve may be from the true one. */
    private static final double FREE_SLIP = 0.002;

    /** What the view asks. */
    enum Demand {
        VISIBLE_EDGE,
        HIDDEN_EDGE,
        NO_EDGE,
        CUT,
        NOT_CUT
    }

    /** A demand on two lines of sight, by their numbers, and the piece that it comes from or -1. */
    record Term(Demand demand, int a, int b, double weight, int piece) {}

    private final List<Vec2> points = new ArrayList<>();
    private final List<Term> terms = new ArrayList<>();
    private final BitSet outline = new BitSet();
    private final PlanarMap map;
    private final double tolerance;
    private final double size;
    private final Nearby<Integer> near;
    private final List<List<Integer>> beside = new ArrayList<>();

    /** Takes further places to look at, where a cut from the other side could come out. */
    Probes(PlacedView view, PlanarMap map, List<Vec2> exits, double tolerance) {
        this.map = map;
        this.tolerance = tolerance;
        size = view.bounds().getDiameter();
        near = Nearby.numbered(
                map.pieces().size(), i -> map.pieces().get(i).shape().extremes());
        map.outlines().forEach(walk -> walk.forEach(side -> outline.set(side / 2)));
        IntStream.range(0, map.pieces().size()).forEach(this::straddle);
        for (List<Integer> walk : map.walks()) {
            List<Integer> border = border(walk);
            for (int i = 0; i < border.size() && border.size() > 1; i++) {
                terms.add(new Term(Demand.NO_EDGE, border.get(i), border.get((i + 1) % border.size()), CROSSING, -1));
            }
        }
        map.cells().forEach(cell -> fill(cell, view, exits));
    }

    List<Vec2> points() {
        return points;
    }

    List<Term> terms() {
        return terms;
    }

    private void straddle(int number) {
        ViewCurve piece = map.pieces().get(number);
        LineOrArc shape = piece.shape();
        int count = Math.max(piece.free() || shape.length() < size / (2 * STEPS) ? 1 : 2, (int)
                Math.max(shape.length() * STEPS / size, Math.abs(shape.sweep()) * 1.5));
        double weight = Math.min(1, shape.length() / (piece.free() ? size / 10 : 6 * tolerance))
                * (outline.get(number) ? OUTLINE : 1);
        List<Integer> left = new ArrayList<>();
        List<Integer> right = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Vec2 on = shape.at((i + 0.4871) / count);
            Vec2 step = shape.left(on).times(slip(piece));
            if (isClear(on.plus(step), number) && isClear(on.minus(step), number)) {
                left.add(add(on.plus(step)));
                right.add(add(on.minus(step)));
            }
        }
        for (int i = 0; i < left.size(); i++) {
            terms.add(new Term(
                    piece.hidden() ? Demand.HIDDEN_EDGE : Demand.VISIBLE_EDGE,
                    left.get(i),
                    right.get(i),
                    weight / count,
                    number));
        }
        Collections.reverse(right);
        beside.add(left);
        beside.add(right);
    }

    private double slip(ViewCurve piece) {
        return piece.free() ? Math.max(1.5 * tolerance, FREE_SLIP * size) : 0.8 * tolerance;
    }

    /** Whether a point is too far from every other line to be on its wrong side. */
    private boolean isClear(Vec2 point, int own) {
        boolean free = own >= 0 && map.pieces().get(own).free();
        double past = own < 0 ? 0 : slip(map.pieces().get(own));
        for (int other : near.around(point, Math.max(1.5 * tolerance, FREE_SLIP * size))) {
            ViewCurve piece = map.pieces().get(other);
            if (other != own
                    && piece.shape().distance(point) < 0.9 * Math.max(past, slip(piece))
                    && !(free && piece.free() && piece.shape().distance(point) > 0.7 * past)) {
                return false;
            }
        }
        return true;
    }

    /** Ties a region's holes and its middle to its outer border, and says whether a section cuts material there. */
    private void fill(PlanarMap.Cell cell, PlacedView view, List<Vec2> exits) {
        List<Integer> outer = border(cell.walks().get(0));
        if (outer.isEmpty()) {
            return;
        }
        List<Integer> all = new ArrayList<>(outer);
        for (List<Integer> hole : cell.walks().subList(1, cell.walks().size())) {
            List<Integer> border = border(hole);
            border.stream().limit(1).forEach(ray -> tie(ray, outer, 2 * CROSSING));
            all.addAll(border);
        }
        Envelope box = cell.region().outer().bounds();
        Vec2 middle = new Vec2(box.centre().x + 0.31 * tolerance, box.centre().y + 0.23 * tolerance);
        if (cell.region().contains(middle) && isClear(middle, -1)) {
            tie(add(middle), all, CROSSING);
        }
        exits.stream()
                .filter(exit -> cell.region().contains(exit) && isClear(exit, -1))
                .forEach(exit -> tie(add(exit), all, CROSSING));
        double step = size / GRID;
        for (double x = (Math.ceil(box.getMinX() / step - 0.37) + 0.37) * step; x < box.getMaxX(); x += step) {
            for (double y = (Math.ceil(box.getMinY() / step - 0.41) + 0.41) * step; y < box.getMaxY(); y += step) {
                Vec2 point = new Vec2(x, y);
                if (cell.region().contains(point) && isClear(point, -1)) {
                    tie(add(point), all, CROSSING / 4);
                }
            }
        }
        if (view.isSection()) {
            boolean hatched = view.hatching().stream()
                    .anyMatch(line -> DoubleStream.of(0.3, 0.7)
                            .anyMatch(share -> cell.region().contains(line.at(share)) && isClear(line.at(share), -1)));
            // The hatching may pass a small region by.
            if (hatched || cell.region().area() > size * size / 300) {
                all.forEach(ray ->
                        terms.add(new Term(hatched ? Demand.CUT : Demand.NOT_CUT, ray, ray, 4.0 / all.size(), -1)));
            }
        }
    }

    private void tie(int ray, List<Integer> others, double weight) {
        int nearest = Collections.min(
                others, Comparator.comparingDouble(other -> points.get(other).distance(points.get(ray))));
        terms.add(new Term(Demand.NO_EDGE, ray, nearest, weight, -1));
    }

    private List<Integer> border(List<Integer> walk) {
        return walk.stream().flatMap(side -> beside.get(side).stream()).toList();
    }

    private int add(Vec2 point) {
        points.add(point);
        return points.size() - 1;
    }
}
