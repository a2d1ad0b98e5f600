package org.axostep.converters.faces.multiview.cuts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.axostep.converters.faces.multiview.layout.PlacedView;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.converters.faces.multiview.plan.ViewCurve;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/** The depths, along one view's line of sight, at which the other views show a flat face. */
final class Floors {
    /** A floor that is partly cut away again still shows along this share of its width. */
    private static final double SHOWN = 0.25;

    /** A line or the span of a circle in a side view, by where it lies across the first view. */
    private record Mark(int view, double from, double to, boolean centre) {}

    private record Floor(double depth, double shown) {}

    /** A line of a side view that runs along the line of sight, by where it lies across the first view. */
    private record Wall(boolean inX, double at, double low, double high) {}

    private final List<Wall> walls = new ArrayList<>();
    private final Stock stock;
    private final Affine frame;
    private final List<Integer> sideViews = new ArrayList<>();
    private final TreeMap<Double, List<Mark>> marks = new TreeMap<>();

    Floors(Stock stock, int view) {
        this.stock = stock;
        frame = stock.views().get(view).frame();
        double tolerance = stock.tolerance();
        for (int i = 0; i < stock.views().size(); i++) {
            PlacedView side = stock.views().get(i);
            int along = side.coordinateAlong(frame.z());
            if (along < 0) {
                continue;
            }
            sideViews.add(i);
            Vec2 down = side.flat(frame.z());
            Vec2 across = side.flat(frame.x().plus(frame.y()));
            for (ViewCurve curve : side.curves()) {
                LineOrArc shape = curve.shape();
                if (shape.isLevel(along, tolerance) && !curve.free()) {
                    double a = shape.from().dot(across);
                    double b = shape.to().dot(across);
                    add(shape.at(0.5).dot(down), new Mark(i, Math.min(a, b), Math.max(a, b), false));
                } else if (shape.isLevel(1 - along, tolerance) && !curve.free()) {
                    double a = shape.from().dot(down);
                    double b = shape.to().dot(down);
                    walls.add(new Wall(
                            side.coordinateAlong(frame.x()) >= 0,
                            shape.from().dot(across),
                            Math.min(a, b),
                            Math.max(a, b)));
                } else if (Math.abs(shape.sweep()) > 2 && !curve.free()) {
                    double middle = shape.centre().dot(across);
                    add(shape.centre().dot(down), new Mark(i, middle - shape.radius(), middle + shape.radius(), true));
                }
            }
        }
        marks.headMap(stock.low(frame.z()) + tolerance).clear();
        marks.tailMap(stock.high(frame.z()) - tolerance).clear();
    }

    /** Where a cut of this extent could end, the likeliest first: at a drawn floor, or in the middle of a cross hole. */
    List<Double> under(Envelope extent) {
        List<Floor> found = new ArrayList<>();
        marks.forEach((depth, all) -> {
            double best = 0;
            boolean denied = false;
            boolean bore = false;
            for (int view : sideViews) {
                PlacedView side = stock.views().get(view);
                boolean x = side.coordinateAlong(frame.x()) >= 0;
                double from = x ? extent.getMinX() : extent.getMinY();
                double to = x ? extent.getMaxX() : extent.getMaxY();
                double covered = 0;
                for (Mark mark : all) {
                    double overlap = mark.view() == view ? Math.min(to, mark.to()) - Math.max(from, mark.from()) : 0;
                    if (overlap > stock.tolerance()) {
                        bore |= mark.centre();
                        covered += mark.centre() ? 0 : overlap / (to - from);
                    }
                }
                best = Math.max(best, Math.min(1, covered));
                denied |= covered < SHOWN && side.hasHiddenLines() && !side.isSection();
            }
            if (bore || (best > 0 && !denied)) {
                found.add(new Floor(depth, denied ? 0 : best));
            }
        });
        found.sort(Comparator.comparingDouble(floor -> -floor.shown()));
        return found.stream().map(Floor::depth).toList();
    }

    /** Whether a side view shows both flanks of a boss of this extent, between two depths. */
    boolean showsBoss(Envelope extent, double low, double high) {
        return Stream.of(true, false)
                .anyMatch(inX -> DoubleStream.of(
                                inX ? extent.getMinX() : extent.getMinY(), inX ? extent.getMaxX() : extent.getMaxY())
                        .allMatch(at -> walls.stream()
                                .anyMatch(wall -> wall.inX() == inX
                                        && Math.abs(wall.at() - at) < 2 * stock.tolerance()
                                        && Math.min(high, wall.high()) - Math.max(low, wall.low())
                                                > 2 * stock.tolerance())));
    }

    private void add(double depth, Mark mark) {
        Double near = marks.ceilingKey(depth - stock.tolerance() / 2);
        marks.computeIfAbsent(
                        near != null && near < depth + stock.tolerance() / 2 ? near : depth, key -> new ArrayList<>())
                .add(mark);
    }
}
