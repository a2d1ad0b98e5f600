package org.axostep.converters.faces.multiview.cuts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axostep.converters.faces.multiview.layout.PlacedView;
import org.axostep.converters.faces.multiview.plan.FlatRegion;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.converters.faces.multiview.plan.PlanarMap;
import org.axostep.converters.faces.multiview.plan.Ring;
import org.axostep.converters.faces.multiview.plan.ViewCurve;
import org.axostep.converters.faces.multiview.tools.PrismTool;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.locationtech.jts.geom.Envelope;

/**
 * The block that holds the part, with the views of the part.
 *
 * @param maps the regions of each view, between all its lines
 * @param visibleMaps the same between its visible lines
 * @param tolerance how far a line may lie from where it belongs, in millimetres
 */
public record Stock(
        List<PlacedView> views, List<PlanarMap> maps, List<PlanarMap> visibleMaps, Bounds box, double tolerance) {

    /** Takes the part's depth along the first view's line of sight, for where no other view shows it. */
    public static Stock of(List<PlacedView> views, double depth, double tolerance) {
        List<Vec3> corners = new ArrayList<>();
        for (PlacedView view : views) {
            Envelope flat = view.bounds();
            corners.add(view.frame().apply(new Vec3(flat.getMinX(), flat.getMinY(), -depth / 2)));
            corners.add(view.frame().apply(new Vec3(flat.getMaxX(), flat.getMaxY(), depth / 2)));
        }
        List<PlanarMap> maps = views.stream()
                .map(view -> new PlanarMap(view.curves(), tolerance))
                .toList();
        List<PlanarMap> visible = IntStream.range(0, views.size())
                .mapToObj(i -> views.get(i).hasHiddenLines()
                        ? new PlanarMap(views.get(i).visible(), tolerance)
                        : maps.get(i))
                .toList();
        return new Stock(views, maps, visible, Bounds.of(corners), tolerance);
    }

    /** The least value of a point of the block along a direction. */
    public double low(Vec3 direction) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            sum += direction.get(axis) * (direction.get(axis) > 0 ? box.min() : box.max()).get(axis);
        }
        return sum;
    }

    public double high(Vec3 direction) {
        return -low(direction.times(-1));
    }

    /** Whether a whole view with hidden lines shows, from the side, how deep things go along a direction. */
    public boolean showsInside(Vec3 direction) {
        return views.stream()
                .anyMatch(view -> view.hasHiddenLines() && !view.isSection() && view.coordinateAlong(direction) >= 0);
    }

    /** A point of each region of the views that face this one, as this one sees them. */
    public List<Vec2> regionsOpposite(int view) {
        PlacedView own = views.get(view);
        return IntStream.range(0, views.size())
                .filter(other -> views.get(other).frame().z().dot(own.frame().z()) < -0.5)
                .boxed()
                .flatMap(other -> visibleMaps.get(other).cells().stream()
                        .map(cell -> cell.region().outer().bounds().centre())
                        .map(middle -> own.flat(views.get(other)
                                .frame()
                                .apply(new Vec3(middle.x + tolerance / 3, middle.y + tolerance / 5, 0)))))
                .toList();
    }

    /** How far an open cut runs on past the block. */
    public double margin() {
        return box.diagonal() / 19;
    }

    /** A view's outer ring, if it is closed and reaches all round the view. */
    public Optional<List<Integer>> outline(int view) {
        PlanarMap map = visibleMaps.get(view);
        Envelope whole = ViewCurve.bounds(views.get(view).visible());
        return map.outlines().stream()
                .limit(1)
                .filter(walk -> map.ring(walk).bounds().getArea() > 0.8 * whole.getArea())
                .findFirst();
    }

    /** The steps that trim the block to the outline of every whole view. The part lies within what they leave. */
    public List<Cutting> hull() {
        List<Integer> whole = IntStream.range(0, views.size())
                .boxed()
                .filter(view -> outline(view).isPresent())
                .toList();
        int base = whole.stream()
                .filter(view -> !visibleMaps.get(view).isFree(outline(view).orElseThrow()) && spansBlock(view))
                .max(Comparator.comparingDouble(this::intricacy))
                .orElse(-1);
        List<Cutting> steps = new ArrayList<>();
        int first = Math.max(base, 0);
        Vec3 sight = views.get(first).frame().z();
        Ring ring = base < 0
                ? Ring.rectangle(flat(first, 0))
                : visibleMaps.get(base).ring(outline(base).orElseThrow());
        steps.add(new Cutting(
                new PrismTool(views.get(first).frame(), FlatRegion.of(ring), low(sight), high(sight)),
                Cutting.Kind.OUTLINE,
                first,
                ring.sides().get(0).from()));
        whole.stream()
                .filter(view -> view != base && !views.get(view).isSection())
                .forEach(view -> steps.addAll(notches(view)));
        return steps;
    }

    /** The gaps between a view's outline and its box, each as a cut right through. */
    public List<Cutting> notches(int view) {
        PlanarMap map = visibleMaps.get(view);
        List<ViewCurve> curves = new ArrayList<>();
        outline(view)
                .ifPresent(walk -> walk.forEach(side -> curves.add(map.pieces().get(side / 2))));
        if (curves.isEmpty()) {
            return List.of();
        }
        Ring outline = map.ring(outline(view).orElseThrow());
        Ring.rectangle(outline.bounds()).sides().forEach(side -> curves.add(ViewCurve.visible(side)));
        return new PlanarMap(curves, tolerance)
                .cells().stream()
                        .filter(cell -> !cell.free() && !outline.contains(inside(cell.region())))
                        .map(cell -> through(view, cell.region(), Cutting.Kind.NOTCH))
                        .toList();
    }

    public Cutting through(int view, FlatRegion region, Cutting.Kind kind) {
        Affine frame = views.get(view).frame();
        return new Cutting(
                new PrismTool(frame, region, low(frame.z()) - margin(), high(frame.z()) + margin()),
                kind,
                view,
                region.outer().sides().get(0).at(0.5));
    }

    /** The block as a view sees it, with a margin. */
    public Envelope flat(int view, double margin) {
        Affine frame = views.get(view).frame();
        return new Envelope(
                low(frame.x()) - margin, high(frame.x()) + margin, low(frame.y()) - margin, high(frame.y()) + margin);
    }

    /** A point of a region, next to the middle of its longest side. */
    public Vec2 inside(FlatRegion region) {
        LineOrArc side = Collections.max(region.outer().sides(), Comparator.comparingDouble(LineOrArc::length));
        return side.at(0.5).plus(side.left(side.at(0.5)).times(tolerance / 2));
    }

    /** A section's outline is the part's only if nothing in front of the cut stands out. */
    private boolean spansBlock(int view) {
        return !views.get(view).isSection() || views.size() == 1;
    }

    /** Arcs count most: a round outline seen from its side is a rectangle that would only graze it. */
    private double intricacy(int view) {
        Ring ring = visibleMaps.get(view).ring(outline(view).orElseThrow());
        double round = ring.sides().stream()
                .filter(LineOrArc::isArc)
                .mapToDouble(LineOrArc::length)
                .sum();
        return 0.3
                        * round
                        / ring.sides().stream().mapToDouble(LineOrArc::length).sum()
                + (round + Math.sqrt(Math.abs(ring.area())) / 5) / box.diagonal()
                + ring.sides().size() / 50.0;
    }
}
