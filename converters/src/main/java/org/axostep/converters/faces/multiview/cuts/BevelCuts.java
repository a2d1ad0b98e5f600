package org.axostep.converters.faces.multiview.cuts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.axostep.converters.faces.multiview.layout.PlacedView;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.converters.faces.multiview.plan.PlanarMap;
import org.axostep.converters.faces.multiview.plan.Ring;
import org.axostep.converters.faces.multiview.plan.ViewCurve;
import org.axostep.converters.faces.multiview.tools.Bevel;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.locationtech.jts.geom.Envelope;

/** Chamfers and roundings along edges: a short slant in a side view, run along the sides that have a second line beside them. */
public final class BevelCuts {

    /** The widest bevel, as a share of the view's smaller extent. */
    private static final double WIDEST = 0.3;

    /** The most sizes of bevel that are tried, which bounds the time. */
    private static final int MOST = 32;

    private final Stock stock;
    private final int view;
    private final PlacedView plan;
    private final double tolerance;
    private final Nearby<ViewCurve> near;

    private BevelCuts(Stock stock, int view) {
        this.stock = stock;
        this.view = view;
        plan = stock.views().get(view);
        tolerance = stock.tolerance();
        near = new Nearby<>(plan.curves(), curve -> curve.shape().extremes());
    }

    public static List<Cutting> of(Stock stock, int view) {
        return new BevelCuts(stock, view).find();
    }

    private List<Cutting> find() {
        Map<Double, List<Bevel>> byWidth = new TreeMap<>();
        bevels().forEach(bevel ->
                byWidth.computeIfAbsent(bevel.width(), key -> new ArrayList<>()).add(bevel));
        List<Cutting> cuts = new ArrayList<>();
        if (byWidth.isEmpty()) {
            return cuts;
        }
        PlanarMap map = stock.visibleMaps().get(view);
        List<Ring> outlines = stock.outline(view).stream()
                .filter(walk -> !map.isFree(walk))
                .map(walk -> map.ring(walk).anticlockwise())
                .toList();
        List<Ring> rings = new ArrayList<>(outlines);
        List<PlanarMap> maps = plan.hasHiddenLines()
                ? List.of(
                        map,
                        new PlanarMap(
                                plan.curves().stream().filter(ViewCurve::hidden).toList(), tolerance))
                : List.of(map);
        for (PlanarMap regions : maps) {
            regions.cells().stream()
                    .filter(cell -> !cell.free())
                    .forEach(cell -> cell.region().rings().forEach(ring -> rings.add(ring.reversed())));
        }
        byWidth.forEach((width, bevels) -> {
            for (Ring ring : rings) {
                BitSet drawn = doubled(ring, width);
                BitSet all = new BitSet();
                all.set(0, ring.sides().size());
                boolean mostly = outlines.contains(ring) || 2 * drawn.cardinality() > all.cardinality();
                for (BitSet sides : new LinkedHashSet<>(mostly ? List.of(all, drawn) : List.of(drawn))) {
                    for (Bevel bevel : sides.isEmpty() ? List.<Bevel>of() : bevels) {
                        cuts.add(new Cutting(
                                bevel.along(plan.frame(), ring, sides),
                                Cutting.Kind.BEVEL,
                                view,
                                ring.sides().get(sides.nextSetBit(0)).at(0.5),
                                beside(ring, sides, bevel)));
                    }
                }
            }
        });
        return cuts;
    }

    /** Points just off the wall and just off the face that a bevel joins. */
    private List<Vec3> beside(Ring ring, BitSet sides, Bevel bevel) {
        double middle = (bevel.wall() + bevel.face()) / 2;
        double above = bevel.face() + Math.copySign(tolerance, bevel.face() - bevel.wall());
        return sides.stream()
                .mapToObj(ring.sides()::get)
                .sorted(Comparator.comparingDouble(side -> -side.length()))
                .limit(5)
                .flatMap(side -> {
                    Vec2 on = side.at(0.43);
                    Vec2 before = on.minus(side.left(on).times(tolerance));
                    Vec2 over = on.plus(side.left(on).times(bevel.width() / 2));
                    return Stream.of(new Vec3(before.x(), before.y(), middle), new Vec3(over.x(), over.y(), above));
                })
                .map(plan.frame()::apply)
                .toList();
    }

    /** The sides that have a line at this distance on their left. */
    private BitSet doubled(Ring ring, double width) {
        BitSet doubled = new BitSet();
        for (int i = 0; i < ring.sides().size(); i++) {
            LineOrArc side = ring.sides().get(i);
            doubled.set(i, DoubleStream.of(0.4, 0.6).mapToObj(side::at).allMatch(on -> {
                Vec2 point = on.plus(side.left(on).times(width));
                return near.around(point, tolerance).stream()
                        .anyMatch(other -> other.shape().distance(point) < tolerance
                                && Math.abs(other.shape().left(point).cross(side.left(on))) < 0.1);
            }));
        }
        return doubled;
    }

    private List<Bevel> bevels() {
        List<Bevel> bevels = new ArrayList<>();
        Envelope extent = plan.bounds();
        for (PlacedView side : stock.views()) {
            int along = side.coordinateAlong(plan.frame().z());
            Vec2 down = side.flat(plan.frame().z());
            for (ViewCurve curve : along < 0 ? List.<ViewCurve>of() : side.curves()) {
                LineOrArc shape = curve.shape();
                double width = Math.abs(shape.to().minus(shape.from()).cross(down));
                double a = shape.from().dot(down);
                double b = shape.to().dot(down);
                boolean quarter = Math.abs(Math.abs(shape.sweep()) - Math.PI / 2) < 0.3;
                if (curve.free()
                        || (shape.isArc() && !quarter)
                        || Math.min(width, Math.abs(a - b)) < 1.5 * tolerance
                        || width > WIDEST * extent.minExtent()) {
                    continue;
                }
                if (shape.isArc()) {
                    double wall = shape.centre().dot(down);
                    bevels.add(new Bevel(
                            shape.radius(), wall, wall + Math.copySign(shape.radius(), a + b - 2 * wall), true));
                } else {
                    bevels.add(new Bevel(width, a, b, false));
                    bevels.add(new Bevel(width, b, a, false));
                }
            }
        }
        bevels.sort(Comparator.comparingDouble(
                bevel -> Math.abs(Math.log(Math.abs(bevel.face() - bevel.wall()) / bevel.width()))));
        List<Bevel> distinct = new ArrayList<>();
        for (Bevel bevel : bevels) {
            double width = distinct.stream()
                    .mapToDouble(Bevel::width)
                    .filter(w -> Math.abs(w - bevel.width()) < tolerance)
                    .findFirst()
                    .orElse(bevel.width());
            if (distinct.size() < MOST
                    && distinct.stream()
                            .noneMatch(other -> other.width() == width
                                    && other.round() == bevel.round()
                                    && Math.abs(other.wall() - bevel.wall()) + Math.abs(other.face() - bevel.face())
                                            < tolerance)) {
                distinct.add(new Bevel(width, bevel.wall(), bevel.face(), bevel.round()));
            }
        }
        return distinct;
    }
}
