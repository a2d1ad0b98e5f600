package org.axostep.converters.read.svg;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/** Makes sense of filled shapes: which of them are faces of the part, and which lines they cover. */
final class Fills {
    /** Corners of faces agree to this share of their extent, even where coordinates are rounded. */
    private static final double SAME = 1e-3;

    private final List<Painted> shapes;
    private final Deadline deadline;
    private final Nearby<Integer> covers;

    Fills(List<Painted> shapes, Deadline deadline) {
        this.shapes = shapes;
        this.deadline = deadline;
        covers = Nearby.numbered(
                shapes.size(), i -> shapes.get(i).opaque() ? shapes.get(i).points() : List.of());
    }

    /**
     * The unstroked fills whose outlines stand for edges: those that share corners with each other, and those within
     * them. Backgrounds, arrowheads and letters share none. If strokes already join those corners, the strokes will do.
     */
    static Set<Painted> faces(List<Painted> shapes) {
        List<Painted> fills = shapes.stream()
                .filter(shape ->
                        shape.filled() && !shape.stroked() && shape.outline().points() > 0)
                .toList();
        if (fills.size() < 2) {
            return Set.of();
        }
        Envelope all = new Envelope();
        fills.forEach(fill -> all.expandToInclude(fill.bounds()));
        double cell = SAME * all.getDiameter();
        Map<Vec2, Integer> uses = new HashMap<>();
        fills.forEach(fill -> corners(fill, cell).forEach(corner -> uses.merge(corner, 1, Integer::sum)));
        uses.values().removeIf(count -> count < 2);
        Envelope part = new Envelope();
        for (Painted fill : fills) {
            if (corners(fill, cell).stream().filter(uses::containsKey).count() >= 2) {
                part.expandToInclude(fill.bounds());
            }
        }
        int shared = uses.size();
        for (Painted shape : shapes) {
            if (shape.stroked() && shape.style() == Style.SOLID) {
                uses.keySet().removeAll(corners(shape, cell));
            }
        }
        // A background cropped to the part has its bounds too, but none of its corners.
        return 2 * uses.size() <= shared
                ? Set.of()
                : fills.stream()
                        .filter(fill -> part.covers(fill.bounds()) && !isBox(fill, part))
                        .collect(Collectors.toSet());
    }

    /**
     * The shapes without the unstroked fills that only decorate the faces under them. A face of a boss or pocket lies on
     * another too, but shares its corners there with its neighbours.
     */
    static List<Painted> withoutDecals(List<Painted> shapes, Deadline deadline) {
        Set<Painted> faces = faces(shapes);
        if (faces.isEmpty()) {
            return shapes;
        }
        Envelope all = new Envelope();
        faces.forEach(face -> all.expandToInclude(face.bounds()));
        double margin = SAME * all.getDiameter();
        List<Painted> ordered = shapes.stream().filter(faces::contains).toList();
        Nearby<Integer> near =
                Nearby.numbered(ordered.size(), i -> ordered.get(i).points());
        Set<Painted> decals = IntStream.range(0, ordered.size())
                .filter(i -> isDecal(i, ordered, near, margin, deadline))
                .mapToObj(ordered::get)
                .collect(Collectors.toSet());
        return shapes.stream().filter(shape -> !decals.contains(shape)).toList();
    }

    private static boolean isDecal(
            int index, List<Painted> faces, Nearby<Integer> near, double margin, Deadline deadline) {
        boolean reachesIn = false;
        for (Vec2 corner : faces.get(index).points()) {
            deadline.check();
            List<Integer> others =
                    near.around(corner, margin).stream().filter(i -> i != index).toList();
            List<Painted> under =
                    others.stream().filter(i -> i < index).map(faces::get).toList();
            if (under.stream().anyMatch(face -> isInside(face, corner, margin))) {
                if (others.stream()
                        .flatMap(i -> faces.get(i).points().stream())
                        .anyMatch(p -> p.distance(corner) <= margin)) {
                    return false;
                }
                reachesIn = true;
            } else if (under.stream().noneMatch(face -> isOnOutline(face, corner, margin))) {
                return false;
            }
        }
        return reachesIn;
    }

    private static boolean isBox(Painted fill, Envelope box) {
        return Math.abs(Flat.area(fill.outline().rings.get(0))) >= (1 - SAME) * box.getArea();
    }

    private static Set<Vec2> corners(Painted shape, double cell) {
        Set<Vec2> corners = new HashSet<>();
        for (List<Vec2> part : shape.outline().parts) {
            for (Vec2 end : part.size() == 2 ? part : List.<Vec2>of()) {
                corners.add(new Vec2((double) Math.round(end.x() / cell), (double) Math.round(end.y() / cell)));
            }
        }
        return corners;
    }

    /** A line of the shape at an index, in pieces that are hidden where a later fill covers them. */
    List<Line> pieces(int index, Vec2 from, Vec2 to) {
        Painted shape = shapes.get(index);
        List<Painted> later = new ArrayList<>();
        if (shape.style() == Style.SOLID) {
            covers.around(from, to, 0).stream().filter(i -> i > index).forEach(i -> later.add(shapes.get(i)));
        }
        List<Line> pieces = new ArrayList<>();
        double reached = 0;
        for (double cut : cuts(from, to, later)) {
            if ((cut - reached > SAME && cut < 1 - SAME) || cut == 1) {
                deadline.check();
                Vec2 middle = from.towards(to, (reached + cut) / 2);
                boolean covered = later.stream().anyMatch(fill -> isInside(fill, middle, SAME * from.distance(to)));
                Style style = covered ? Style.HIDDEN : shape.style();
                Line last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
                Vec2 start = last == null
                        ? from
                        : last.style() == style
                                ? pieces.remove(pieces.size() - 1).from()
                                : last.to();
                pieces.add(new Line(EdgeKind.LINE, start, cut == 1 ? to : from.towards(to, cut), style, shape.layer()));
                reached = cut;
            }
        }
        return pieces;
    }

    /** Where the fills' outlines cross a line, in shares of its length, and lastly 1. */
    private Set<Double> cuts(Vec2 from, Vec2 to, List<Painted> fills) {
        Set<Double> cuts = new TreeSet<>(List.of(1.0));
        Vec2 d = to.minus(from);
        for (Painted fill : fills) {
            deadline.check();
            for (List<Vec2> ring : fill.outline().rings) {
                for (int i = 0; i < ring.size(); i++) {
                    Vec2 a = ring.get(i);
                    Vec2 b = ring.get((i + 1) % ring.size());
                    double sideA = d.cross(a.minus(from));
                    double sideB = d.cross(b.minus(from));
                    if (sideA * sideB <= 0 && sideA != sideB) {
                        cuts.add(Math.min(1, Flat.share(a.towards(b, sideA / (sideA - sideB)), from, to)));
                    }
                }
            }
        }
        return cuts;
    }

    /** Whether a point is inside a fill and clear of its outline. */
    private static boolean isInside(Painted fill, Vec2 p, double margin) {
        return fill.outline().rings.stream()
                                        .filter(ring -> Flat.contains(ring, p))
                                        .count()
                                % 2
                        == 1
                && !isOnOutline(fill, p, margin);
    }

    private static boolean isOnOutline(Painted fill, Vec2 p, double margin) {
        for (List<Vec2> ring : fill.outline().rings) {
            for (int i = 0; i < ring.size(); i++) {
                if (Flat.distanceToSegment(p, ring.get(i), ring.get((i + 1) % ring.size())) <= margin) {
                    return true;
                }
            }
        }
        return false;
    }
}
