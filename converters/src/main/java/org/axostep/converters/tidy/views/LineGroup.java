package org.axostep.converters.tidy.views;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.tidy.annotation.SheetInk;
import org.axostep.converters.tidy.annotation.SheetLine;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Solid lines that touch each other: an outline, a hole, a frame, a table or a letter. */
final class LineGroup {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    final List<SheetLine> lines;
    final Envelope box = new Envelope();
    final double length;

    /** The length of the lines that have no free end. */
    private final double heldLength;

    private @Nullable Geometry hull;

    private LineGroup(List<SheetLine> lines, Set<SheetLine> loose) {
        this.lines = lines;
        lines.forEach(line -> box.expandToInclude(line.box));
        length = lines.stream().mapToDouble(line -> line.length).sum();
        heldLength = lines.stream()
                .filter(line -> !loose.contains(line))
                .mapToDouble(line -> line.length)
                .sum();
    }

    /** The groups that the solid ones among some lines make, largest first. */
    static List<LineGroup> of(List<SheetLine> among, SheetInk ink, Deadline deadline) {
        List<SheetLine> solid =
                among.stream().filter(line -> line.style == Drawing.Style.SOLID).toList();
        Map<SheetLine, Integer> numbers = new HashMap<>();
        solid.forEach(line -> numbers.put(line, numbers.size()));
        UnionFind sets = new UnionFind(solid.size());
        Set<SheetLine> loose = new HashSet<>();
        for (int i = 0; i < solid.size(); i++) {
            deadline.check();
            SheetLine line = solid.get(i);
            for (Vec2 end : line.ends()) {
                boolean held = line.isLoop(ink.touch);
                for (SheetLine other : ink.near(end, ink.touch)) {
                    Integer number = numbers.get(other);
                    if (number != null && number != i) {
                        sets.union(i, number);
                        held = true;
                    }
                }
                if (!held) {
                    loose.add(line);
                }
            }
        }
        Map<Integer, List<SheetLine>> groups = new LinkedHashMap<>();
        for (int i = 0; i < solid.size(); i++) {
            groups.computeIfAbsent(sets.find(i), root -> new ArrayList<>()).add(solid.get(i));
        }
        return groups.values().stream()
                .map(lines -> new LineGroup(lines, loose))
                .sorted(Comparator.comparingDouble(group -> -group.size()))
                .toList();
    }

    double size() {
        return box.getDiameter();
    }

    /** Whether its lines are long enough, without the loose ones, to go round it. */
    boolean isClosed() {
        return heldLength >= 1.6 * size();
    }

    boolean hasNoFreeEnd() {
        return heldLength == length;
    }

    /** The share of its length that is level or upright. */
    double squareShare() {
        return lines.stream()
                        .filter(SheetLine::isSquare)
                        .mapToDouble(line -> line.length)
                        .sum()
                / length;
    }

    Vec2 centre() {
        return new Vec2(box.centre().x, box.centre().y);
    }

    Geometry hull() {
        if (hull == null) {
            hull = hull(lines);
        }
        return hull;
    }

    /** The distance from its convex outline to a point; 0 inside. */
    double distance(Vec2 p) {
        return distance(hull(), p);
    }

    static Geometry hull(List<SheetLine> lines) {
        return new ConvexHull(
                        lines.stream()
                                .flatMap(line -> line.points.stream())
                                .map(p -> new Coordinate(p.x(), p.y()))
                                .toArray(Coordinate[]::new),
                        FACTORY)
                .getConvexHull();
    }

    static double distance(Geometry hull, Vec2 p) {
        return hull.distance(FACTORY.createPoint(new Coordinate(p.x(), p.y())));
    }

    /** Whether one of its lines passes within a distance of a point. */
    boolean passes(Vec2 p, double distance) {
        Envelope reach = new Envelope(p.x() - distance, p.x() + distance, p.y() - distance, p.y() + distance);
        return box.intersects(reach)
                && lines.stream().anyMatch(line -> line.box.intersects(reach) && line.distance(p) <= distance);
    }
}
