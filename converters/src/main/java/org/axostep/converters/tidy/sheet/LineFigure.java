package org.axostep.converters.tidy.sheet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.tidy.lines.Net;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Lines that hang together by their ends: a view, a hole in one, a border or a table. */
public final class LineFigure {

    /** The sine of the angle within which a line is level or upright: about 1°. */
    private static final double PARALLEL = 0.02;

    final List<Integer> pieces;
    final List<Vec2> points = new ArrayList<>();
    final Envelope box;
    /** Whether some of its lines close into a loop, or stop on another line. */
    final boolean closed;
    /** The share of its corners where lines of three directions meet, which is what shows depth. */
    final double depth;
    /** The share of its length that is level or upright. */
    final double square;

    private @Nullable Geometry hull;

    private LineFigure(SheetLines sheet, List<Integer> pieces) {
        Net net = sheet.net;
        this.pieces = pieces;
        Set<Integer> nodes = new LinkedHashSet<>();
        double length = 0;
        double squareLength = 0;
        for (int piece : pieces) {
            Collections.addAll(nodes, net.piece(piece).from(), net.piece(piece).to());
            Vec2 v = net.vector(piece);
            length += v.length();
            squareLength += Math.min(Math.abs(v.x()), Math.abs(v.y())) < PARALLEL * v.length() ? v.length() : 0;
        }
        int corners = 0;
        int deep = 0;
        for (int node : nodes) {
            points.add(net.at(node));
            int directions = directions(sheet, node);
            corners += directions >= 2 ? 1 : 0;
            deep += directions >= 3 ? 1 : 0;
        }
        box = Flat.bounds(points);
        closed = pieces.size() >= nodes.size()
                || nodes.stream().filter(sheet::isFree).count() == 0;
        depth = closed || deep > 1 ? (double) deep / Math.max(1, corners) : 0;
        square = squareLength / length;
    }

    /** The figures that are left on a sheet. */
    static List<LineFigure> on(SheetLines sheet, Deadline deadline) {
        Net net = sheet.net;
        UnionFind sets = new UnionFind(net.pieces().size());
        for (int node = 0; node < net.nodes().size(); node++) {
            List<Integer> meeting = sheet.at(node);
            meeting.forEach(piece -> sets.union(meeting.get(0), piece));
            if (meeting.size() == 1) {
                deadline.check();
                int under = sheet.stopsOn(node);
                sets.union(meeting.get(0), under < 0 ? meeting.get(0) : under);
            }
        }
        Map<Integer, List<Integer>> groups = new LinkedHashMap<>();
        sheet.pieces()
                .forEach(piece -> groups.computeIfAbsent(sets.find(piece), root -> new ArrayList<>())
                        .add(piece));
        return groups.values().stream()
                .map(pieces -> new LineFigure(sheet, pieces))
                .toList();
    }

    /** The directions of the lines at a node, counting up to three. */
    private static int directions(SheetLines sheet, int node) {
        List<Vec2> found = new ArrayList<>(3);
        for (int piece : sheet.at(node)) {
            Vec2 v = sheet.net.vector(piece);
            boolean known = found.size() == 3;
            for (Vec2 other : found) {
                known |= Net.parallel(v, other, PARALLEL);
            }
            if (!known) {
                found.add(v);
            }
        }
        return found.size();
    }

    public double size() {
        return box.getDiameter();
    }

    /** Whether a point lies within the figure's convex outline. */
    public boolean surrounds(Vec2 p) {
        if (!box.contains(p.x(), p.y())) {
            return false;
        }
        if (hull == null) {
            hull = new ConvexHull(
                            points.stream()
                                    .map(q -> new Coordinate(q.x(), q.y()))
                                    .toArray(Coordinate[]::new),
                            new GeometryFactory())
                    .getConvexHull();
        }
        return SimplePointInAreaLocator.isContained(new Coordinate(p.x(), p.y()), hull);
    }

    /** Whether another figure has the same left and right, or top and bottom, as neighbouring views have. */
    boolean linesUpWith(LineFigure other) {
        double slack = 1e-3 * size();
        Envelope b = other.box;
        return !box.intersects(b)
                && (Math.abs(box.getMinX() - b.getMinX()) + Math.abs(box.getMaxX() - b.getMaxX()) < slack
                        || Math.abs(box.getMinY() - b.getMinY()) + Math.abs(box.getMaxY() - b.getMaxY()) < slack);
    }
}
