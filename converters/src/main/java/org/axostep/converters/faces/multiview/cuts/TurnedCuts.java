package org.axostep.converters.faces.multiview.cuts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.faces.multiview.layout.PlacedView;
import org.axostep.converters.faces.multiview.plan.FlatRegion;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.converters.faces.multiview.plan.PlanarMap;
import org.axostep.converters.faces.multiview.plan.Ring;
import org.axostep.converters.faces.multiview.plan.ViewCurve;
import org.axostep.converters.faces.multiview.tools.SweptTool;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.locationtech.jts.geom.Envelope;

/** Turned outlines, bores, countersinks and grooves: what a side view shows on both sides of the axis of some circles. */
public final class TurnedCuts {
    /** An arc that turns less than this, in radians, suggests no axis. */
    private static final double LEAST_TURN = 1.2;

    private final Stock stock;
    private final int view;
    private final Affine axis;
    private final List<Double> radii;
    private final boolean allCircles;
    private final double tolerance;
    private final PlacedView side;
    private final Vec2 foot;
    private final Vec2 along;
    private final List<Cutting> cuts = new ArrayList<>();

    private TurnedCuts(Stock stock, int view, Affine axis, List<Double> radii, boolean allCircles) {
        this.stock = stock;
        this.view = view;
        this.axis = axis;
        this.radii = radii;
        this.allCircles = allCircles;
        tolerance = stock.tolerance();
        side = stock.views().get(view);
        foot = side.flat(axis.origin());
        along = side.flat(axis.z());
    }

    /** The cuts about the centres of the circles of every view. */
    public static List<Cutting> of(Stock stock) {
        List<Cutting> cuts = new ArrayList<>();
        List<Nearby<ViewCurve>> indexes = stock.views().stream()
                .map(view -> new Nearby<>(view.curves(), curve -> curve.shape().extremes()))
                .toList();
        for (PlacedView end : stock.views()) {
            Map<Vec2, List<LineOrArc>> groups = new LinkedHashMap<>();
            end.curves().stream()
                    .filter(curve -> !curve.free() && Math.abs(curve.shape().sweep()) > LEAST_TURN)
                    .forEach(curve -> groups.computeIfAbsent(curve.shape().centre(), key -> new ArrayList<>())
                            .add(curve.shape()));
            groups.forEach((centre, arcs) -> {
                Affine frame = end.frame().moved(Points.raised(centre));
                List<Double> radii = arcs.stream().map(LineOrArc::radius).toList();
                for (int i = 0; i < stock.views().size(); i++) {
                    if (stock.views().get(i).coordinateAlong(frame.z()) >= 0
                            && arcs.stream()
                                            .mapToDouble(arc -> Math.abs(arc.sweep()))
                                            .sum()
                                    > Math.PI - 0.1) {
                        boolean all =
                                end.hasHiddenLines() || (stock.views().get(i).hasHiddenLines() && !end.isSection());
                        cuts.addAll(new TurnedCuts(stock, i, frame, radii, all).find(indexes.get(i)));
                    }
                }
            });
        }
        return cuts;
    }

    /** The cuts about a centre line of a view that has no end view. */
    public static List<Cutting> about(Stock stock, int view, LineOrArc centreLine) {
        PlacedView side = stock.views().get(view);
        Affine frame = Affine.frame(
                side.frame().apply(Points.raised(centreLine.from())),
                side.frame().turn(Points.raised(centreLine.to().minus(centreLine.from()))));
        return new TurnedCuts(stock, view, frame, List.of(stock.box().diagonal()), false)
                .find(new Nearby<>(side.curves(), curve -> curve.shape().extremes()));
    }

    private List<Cutting> find(Nearby<ViewCurve> near) {
        double largest = Collections.max(radii);
        // Without hidden lines the end view lacks the circles of the far end and of the inside.
        double reach = (allCircles ? largest : 3 * largest) + 2 * tolerance;
        List<ViewCurve> half = new ArrayList<>();
        List<LineOrArc> walls = new ArrayList<>();
        for (ViewCurve curve : side.curves()) {
            for (LineOrArc folded : curve.free() ? List.<LineOrArc>of() : folded(curve.shape())) {
                if (folded.isLevel(1, tolerance)) {
                    clipped(folded, reach).ifPresent(line -> half.add(ViewCurve.visible(line)));
                } else if (Math.max(folded.from().x(), folded.to().x()) < reach && isWall(folded, near)) {
                    half.add(ViewCurve.visible(folded));
                    if (walls.stream()
                            .noneMatch(other -> other.at(0.5).distance(folded.at(0.5)) < tolerance
                                    && Math.abs(other.length() - folded.length()) < tolerance)) {
                        walls.add(folded);
                    }
                }
            }
        }
        if (!walls.isEmpty()) {
            half.add(ViewCurve.visible(LineOrArc.line(new Vec2(0, low()), new Vec2(0, high()))));
            PlanarMap map = new PlanarMap(half, tolerance);
            map.cells().forEach(cell -> add(cell.region(), Cutting.Kind.TURNED));
            bores(walls);
            walls.forEach(this::beside);
            outline(largest);
        }
        return cuts;
    }

    /** The parts of a curve on each side of the axis, with x for the distance from it and y for the height. */
    private List<LineOrArc> folded(LineOrArc shape) {
        LineOrArc local = shape.mapped(
                p -> new Vec2(p.minus(foot).cross(along), p.minus(foot).dot(along)));
        TreeSet<Double> shares = new TreeSet<>(List.of(0.0, 1.0));
        local.meets(LineOrArc.line(Vec2.ZERO, new Vec2(0, 1)), tolerance).stream()
                .map(local::share)
                .filter(share -> share > 0 && share < 1)
                .forEach(shares::add);
        List<LineOrArc> parts = new ArrayList<>();
        for (double from : shares.headSet(1.0)) {
            LineOrArc part = local.part(from, requireNonNull(shares.higher(from)));
            if (part.length() > tolerance && Math.abs(part.at(0.5).x()) > tolerance && !part.isCircle()) {
                parts.add(part.at(0.5).x() > 0 ? part : part.mapped(p -> new Vec2(-p.x(), p.y())));
            }
        }
        return parts;
    }

    private Optional<LineOrArc> clipped(LineOrArc level, double reach) {
        double from = Math.min(level.from().x(), level.to().x());
        double to = Math.min(reach, Math.max(level.from().x(), level.to().x()));
        return from < to
                ? Optional.of(LineOrArc.line(
                        new Vec2(from, level.from().y()),
                        new Vec2(to, level.from().y())))
                : Optional.empty();
    }

    /** Whether a curve can be the outline of a turned face: it has its circles, or its mirror image. */
    private boolean isWall(LineOrArc folded, Nearby<ViewCurve> near) {
        long circles = Stream.of(folded.from(), folded.to())
                .filter(end ->
                        end.x() < tolerance || radii.stream().anyMatch(r -> Math.abs(r - end.x()) < 2 * tolerance))
                .count();
        Vec2 middle = folded.at(0.5);
        boolean mirrored = IntStream.of(-1, 1).allMatch(way -> {
            Vec2 point =
                    foot.plus(along.times(middle.y())).plus(new Vec2(along.y(), -along.x()).times(way * middle.x()));
            return near.around(point, 2 * tolerance).stream()
                    .anyMatch(other -> other.shape().distance(point) < 2 * tolerance);
        });
        return circles == 2 || (mirrored && (circles == 1 || !allCircles || folded.isArc()));
    }

    /** Whole holes: what lies between the axis and each run of walls that follow each other without a step. */
    private void bores(List<LineOrArc> walls) {
        List<LineOrArc> rising = walls.stream()
                .map(wall -> wall.from().y() < wall.to().y() ? wall : wall.reversed())
                .toList();
        for (LineOrArc first : rising) {
            List<LineOrArc> run = new ArrayList<>();
            for (LineOrArc wall = first; wall != null && run.size() < 4; ) {
                run.add(wall);
                add(
                        closed(run, 0),
                        run.stream().anyMatch(this::isSeenFromOutside) ? Cutting.Kind.TURNED : Cutting.Kind.BORE);
                Vec2 end = wall.to();
                wall = rising.stream()
                        .filter(next -> next.from().distance(end) < tolerance)
                        .findFirst()
                        .orElse(null);
            }
        }
    }

    /** Whether a whole view draws both outlines of a wall as visible, so that it is a boss rather than a bore. */
    private boolean isSeenFromOutside(LineOrArc wall) {
        Vec2 middle = wall.at(0.47);
        Vec3 centre = axis.apply(new Vec3(0, 0, middle.y()));
        return stock.views().stream()
                .filter(other -> !other.isSection() && other.coordinateAlong(axis.z()) >= 0)
                .anyMatch(other -> IntStream.of(-1, 1)
                        .mapToObj(way -> other.flat(
                                centre.plus(axis.z().cross(other.frame().z()).times(way * middle.x()))))
                        .allMatch(point -> other.curves().stream()
                                .anyMatch(curve ->
                                        !curve.hidden() && curve.shape().distance(point) < tolerance)));
    }

    /** What lies outside one wall: as far as its own ends, as each larger circle, and right out of the stock. */
    private void beside(LineOrArc wall) {
        double outer = Math.max(wall.from().x(), wall.to().x());
        if (!wall.isLevel(0, tolerance)) {
            add(closed(List.of(wall), outer), Cutting.Kind.TURNED);
            double open = wall.from().x() < wall.to().x()
                            == wall.from().y() < wall.to().y()
                    ? low()
                    : high();
            // A countersink or a drill's tip with the plain hole that leads to it; a fillet with the room above it.
            for (double end : List.of(low(), high())) {
                Vec2 mouth = wall.from().y() < wall.to().y() == end > wall.to().y() ? wall.to() : wall.from();
                LineOrArc run = mouth.equals(wall.to()) ? wall : wall.reversed();
                if (end != open && mouth.x() > tolerance) {
                    add(closed(List.of(run, LineOrArc.line(mouth, new Vec2(mouth.x(), end))), 0), Cutting.Kind.TURNED);
                } else if (end == open) {
                    add(
                            closed(List.of(run, LineOrArc.line(mouth, new Vec2(mouth.x(), end))), outer),
                            Cutting.Kind.TURNED);
                }
            }
        }
        add(closed(List.of(wall), stock.box().diagonal()), Cutting.Kind.TURNED);
    }

    /** The outline of the side view, turned. */
    private void outline(double largest) {
        PlanarMap map = stock.visibleMaps().get(view);
        List<ViewCurve> half = new ArrayList<>();
        map.outlines()
                .forEach(walk -> walk.stream()
                        .map(s -> map.pieces().get(s / 2))
                        .filter(piece -> !piece.free())
                        .forEach(piece -> folded(piece.shape()).forEach(part -> half.add(ViewCurve.visible(part)))));
        Envelope extent = ViewCurve.bounds(half);
        if (half.isEmpty() || largest < extent.getMaxX() / 4) {
            return;
        }
        for (double end : List.of(extent.getMinY(), extent.getMaxY())) {
            half.add(ViewCurve.visible(LineOrArc.line(new Vec2(0, end), new Vec2(extent.getMaxX(), end))));
        }
        half.add(ViewCurve.visible(LineOrArc.line(new Vec2(0, extent.getMinY()), new Vec2(0, extent.getMaxY()))));
        PlanarMap section = new PlanarMap(half, tolerance);
        section.outlines().stream()
                .limit(1)
                .forEach(walk -> add(FlatRegion.of(section.ring(walk)), Cutting.Kind.TURNED_OUTLINE));
    }

    /** The region between a run of walls and the cylinder of a radius. */
    private FlatRegion closed(List<LineOrArc> run, double radius) {
        Vec2 first = run.get(0).from();
        Vec2 last = run.get(run.size() - 1).to();
        List<Vec2> back = List.of(last, new Vec2(radius, last.y()), new Vec2(radius, first.y()), first);
        List<LineOrArc> sides = new ArrayList<>(run);
        for (int i = 0; i < 3; i++) {
            sides.add(LineOrArc.line(back.get(i), back.get(i + 1)));
        }
        sides.removeIf(line -> line.length() < tolerance);
        return FlatRegion.of(sides.size() < 2 ? Ring.of(run) : Ring.closing(sides, tolerance));
    }

    private void add(FlatRegion section, Cutting.Kind kind) {
        if (section.outer().sides().size() > 1 && section.area() > tolerance * tolerance) {
            double height = section.outer().bounds().centre().y;
            cuts.add(new Cutting(SweptTool.turned(axis, section), kind, view, foot.plus(along.times(height))));
        }
    }

    private double low() {
        return stock.low(axis.z()) - axis.origin().dot(axis.z()) - stock.margin();
    }

    private double high() {
        return stock.high(axis.z()) - axis.origin().dot(axis.z()) + stock.margin();
    }
}
