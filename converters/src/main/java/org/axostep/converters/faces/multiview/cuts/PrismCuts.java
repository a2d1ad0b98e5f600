package org.axostep.converters.faces.multiview.cuts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.axostep.converters.faces.multiview.layout.PlacedView;
import org.axostep.converters.faces.multiview.plan.FlatRegion;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.converters.faces.multiview.plan.PlanarMap;
import org.axostep.converters.faces.multiview.plan.Ring;
import org.axostep.converters.faces.multiview.plan.ViewCurve;
import org.axostep.converters.faces.multiview.tools.PrismTool;
import org.locationtech.jts.geom.Envelope;

/** Holes, pockets, slots and steps: each region of a view, cut along the line of sight to where another view ends it. */
public final class PrismCuts {
    /** The most floors that are tried for one region. */
    private static final int FLOORS = 24;

    /** How many of a region's first floors are also tried in pairs, whose number grows with the square. */
    private static final int PAIRED_FLOORS = 7;

    private final Stock stock;
    private final int view;
    private final Floors floors;
    private final Set<List<Long>> seen = new HashSet<>();

    public PrismCuts(Stock stock, int view) {
        this.stock = stock;
        this.view = view;
        floors = new Floors(stock, view);
    }

    /** The cuts for the regions that the view shows at first sight. */
    public List<Cutting> plain() {
        PlacedView drawn = stock.views().get(view);
        List<Cutting> cuts = new ArrayList<>();
        List<Ring> bosses = new ArrayList<>();
        for (ViewCurve curve : drawn.curves()) {
            if (Math.abs(curve.shape().sweep()) > Math.PI - 0.1 && !curve.free()) {
                Ring circle = Ring.of(List.of(
                        LineOrArc.circle(curve.shape().centre(), curve.shape().radius())));
                add(FlatRegion.of(circle), cuts);
                bosses.add(circle);
            }
        }
        add(stock.visibleMaps().get(view), cuts);
        stock.visibleMaps().get(view).cells().stream()
                .filter(cell -> !cell.free())
                .forEach(cell -> bosses.add(cell.region().outer()));
        if (drawn.hasHiddenLines()) {
            cuts.addAll(
                    between(drawn.curves().stream().filter(ViewCurve::hidden).toList()));
        }
        if (drawn.isSection()) {
            stock.notches(view).forEach(notch -> add(((PrismTool) notch.tool()).region(), cuts));
        }
        Ring around = Ring.rectangle(stock.flat(view, stock.margin()));
        bosses.stream()
                .sorted(Comparator.comparingDouble(ring -> -ring.area()))
                .limit(FLOORS)
                .forEach(boss -> add(new FlatRegion(around, List.of(boss.reversed())), cuts));
        return cuts;
    }

    /** The cuts for every smallest region, and for each two that touch. */
    public List<Cutting> fine() {
        List<Cutting> cuts = new ArrayList<>();
        add(stock.maps().get(view), cuts);
        addPairs(stock.visibleMaps().get(view), cuts);
        return cuts;
    }

    /** Further cuts, for the regions that some of the view's lines enclose: alone, with its outline or with all that is visible. */
    public List<Cutting> between(List<ViewCurve> curves) {
        List<Cutting> cuts = new ArrayList<>();
        PlanarMap visible = stock.visibleMaps().get(view);
        List<ViewCurve> more = new ArrayList<>(curves);
        PlanarMap alone = new PlanarMap(more, stock.tolerance());
        add(alone, cuts);
        stock.outline(view)
                .ifPresent(
                        walk -> walk.forEach(side -> more.add(visible.pieces().get(side / 2))));
        add(new PlanarMap(more, stock.tolerance()), cuts);
        more.addAll(visible.pieces());
        add(new PlanarMap(more, stock.tolerance()), cuts);
        return cuts;
    }

    private void add(PlanarMap map, List<Cutting> cuts) {
        for (PlanarMap.Cell cell : map.cells()) {
            if (!cell.free()) {
                add(cell.region(), cuts);
            }
            for (List<Integer> walk : cell.walks()) {
                if (!map.isFree(walk)) {
                    add(FlatRegion.of(map.ring(walk)), cuts);
                }
            }
        }
        map.outlines().stream()
                .filter(walk -> !map.isFree(walk))
                .forEach(walk -> add(FlatRegion.of(map.ring(walk)), cuts));
    }

    private void addPairs(PlanarMap map, List<Cutting> cuts) {
        Map<Integer, List<Integer>> walkOf = new HashMap<>();
        map.cells()
                .forEach(cell -> cell.walks()
                        .get(0)
                        .forEach(side -> walkOf.put(side, cell.walks().get(0))));
        Set<List<Integer>> pairs = new HashSet<>();
        new TreeMap<>(walkOf).forEach((side, walk) -> {
            List<Integer> other = walkOf.get(side ^ 1);
            if (other != null && walk.get(0) < other.get(0) && pairs.add(List.of(walk.get(0), other.get(0)))) {
                Set<Integer> both = new LinkedHashSet<>(walk);
                both.addAll(other);
                add(
                        new PlanarMap(
                                both.stream()
                                        .filter(s -> !both.contains(s ^ 1))
                                        .map(s -> map.pieces().get(s / 2))
                                        .toList(),
                                stock.tolerance()),
                        cuts);
            }
        });
    }

    private void add(FlatRegion region, List<Cutting> cuts) {
        Envelope extent = region.outer().bounds();
        double perimeter =
                region.sides().stream().mapToDouble(LineOrArc::length).sum();
        Envelope inner =
                region.holes().isEmpty() ? extent : region.holes().get(0).bounds();
        List<Long> key = DoubleStream.of(
                        extent.getMinX(),
                        extent.getMaxX(),
                        extent.getMinY(),
                        extent.getMaxY(),
                        inner.getMinX(),
                        inner.getMinY(),
                        perimeter,
                        region.area() / perimeter,
                        region.sides().stream()
                                        .mapToDouble(s -> s.length()
                                                * (s.at(0.5).x()
                                                        + 0.7 * s.at(0.5).y())
                                                * (s.isCircle() ? 0 : 1))
                                        .sum()
                                / perimeter)
                .mapToObj(value -> Math.round(value / stock.tolerance()))
                .toList();
        if (region.area() < perimeter * stock.tolerance() * 0.6 || !seen.add(key)) {
            return;
        }
        Cutting through = stock.through(view, region, Cutting.Kind.THROUGH);
        PrismTool open = (PrismTool) through.tool();
        // Cut right through, a region with holes would leave them standing loose.
        if (region.holes().isEmpty() || extent.contains(stock.flat(view, 0))) {
            cuts.add(through);
        }
        List<Double> depths = floors.under(extent.contains(stock.flat(view, 0)) ? inner : extent);
        for (int i = 0; i < Math.min(depths.size(), FLOORS); i++) {
            double depth = depths.get(i);
            cut(through, region, depth, open.high(), Cutting.Kind.BLIND).ifPresent(cuts::add);
            cut(through, region, open.low(), depth, Cutting.Kind.BLIND).ifPresent(cuts::add);
            for (int k = 0; k < i && i < PAIRED_FLOORS; k++) {
                cut(
                                through,
                                region,
                                Math.min(depth, depths.get(k)),
                                Math.max(depth, depths.get(k)),
                                Cutting.Kind.BETWEEN)
                        .ifPresent(cuts::add);
            }
        }
    }

    /** Only those of a region's holes stay standing that a side view shows: the others are likelier to be holes. */
    private Optional<Cutting> cut(Cutting through, FlatRegion region, double low, double high, Cutting.Kind kind) {
        List<Ring> bosses = region.holes().stream()
                .filter(hole -> floors.showsBoss(hole.bounds(), low, high))
                .toList();
        return bosses.isEmpty() && !region.holes().isEmpty()
                ? Optional.empty()
                : Optional.of(new Cutting(
                        new PrismTool(
                                stock.views().get(view).frame(), new FlatRegion(region.outer(), bosses), low, high),
                        kind,
                        view,
                        through.at()));
    }
}
