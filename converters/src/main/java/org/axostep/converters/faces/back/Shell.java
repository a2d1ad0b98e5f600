package org.axostep.converters.faces.back;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.faces.back.Front.Corner;
import org.axostep.converters.faces.back.Front.Edge;
import org.axostep.converters.geometry.Flat;
import org.axostep.converters.geometry.Plane;
import org.axostep.converters.geometry.UnionFind;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * A closed surface whose faces are flat to within a tolerance. No face is edge-on, so each is checked on the page.
 *
 * @param corners in space
 * @param loops the faces' loops, with the face on their left as seen from outside
 * @param planes the planes that the loops name
 * @param tolerance how far a corner may lie from its planes
 */
record Shell(List<Vec3> corners, List<Loop> loops, List<Plane> planes, double tolerance) {
    /** A loop, and whether any of it is drawn as a solid line. */
    record Loop(int plane, List<Integer> corners, boolean drawn) {}

    private record Side(int from, int to, int plane, boolean drawn) {}

    /** The surface of edges that leave no gap, if they make proper loops. */
    static Optional<Shell> of(List<Edge> edges, List<Plane> planes, double tolerance) {
        List<Edge> whole = withoutWaypoints(edges);
        List<Corner> ends = whole.stream()
                .flatMap(edge -> Stream.of(edge.from(), edge.to()))
                .distinct()
                .sorted(Comparator.comparing(corner -> corner.seen().isEmpty()))
                .toList();
        Map<Corner, Integer> index = new HashMap<>();
        ends.forEach(corner -> index.put(corner, index.size()));
        List<Side> all = new ArrayList<>();
        // Where four faces meet out of sight, the search makes two corners with an edge of no length between.
        UnionFind same = new UnionFind(ends.size());
        for (Edge edge : whole) {
            int from = index.getOrDefault(edge.from(), 0);
            int to = index.getOrDefault(edge.to(), 0);
            all.add(new Side(from, to, edge.left(), edge.drawn()));
            all.add(new Side(to, from, edge.right(), edge.drawn()));
            if (!edge.drawn() && edge.from().at().distance(edge.to().at()) < tolerance) {
                same.union(from, to);
            }
        }
        int[] number = same.labels();
        List<Vec3> corners = IntStream.range(0, number.length)
                .filter(i -> same.find(i) == i)
                .mapToObj(i -> ends.get(i).at())
                .toList();
        List<Side> sides = all.stream()
                .map(side -> new Side(number[side.from()], number[side.to()], side.plane(), side.drawn()))
                .filter(side -> side.from() != side.to())
                .toList();
        if (sides.stream()
                        .map(side -> side.from() * corners.size() + side.to())
                        .distinct()
                        .count()
                < sides.size()) {
            return Optional.empty();
        }
        return trace(sides, corners, planes).map(loops -> new Shell(corners, loops, planes, tolerance));
    }

    /** Joins the edges at each point where only two meet: there an edge passes another on the page. */
    private static List<Edge> withoutWaypoints(List<Edge> edges) {
        Map<Corner, List<Edge>> leaving = new LinkedHashMap<>();
        for (Edge edge : edges) {
            leaving.computeIfAbsent(edge.from(), key -> new ArrayList<>()).add(edge);
            leaving.computeIfAbsent(edge.to(), key -> new ArrayList<>())
                    .add(new Edge(edge.to(), edge.from(), edge.right(), edge.left(), edge.drawn()));
        }
        List<Edge> whole = new ArrayList<>();
        for (List<Edge> fan : leaving.values()) {
            for (Edge first : fan) {
                if (fan.size() == 2 || first.left() > first.right()) {
                    continue;
                }
                Edge last = first;
                boolean drawn = first.drawn();
                List<Edge> on = leaving.getOrDefault(last.to(), List.of());
                while (on.size() == 2) {
                    last = on.get(on.get(0).to().equals(last.from()) ? 1 : 0);
                    drawn |= last.drawn();
                    on = leaving.getOrDefault(last.to(), List.of());
                }
                whole.add(new Edge(first.from(), last.to(), first.left(), first.right(), drawn));
            }
        }
        return whole;
    }

    private static Optional<List<Loop>> trace(List<Side> sides, List<Vec3> corners, List<Plane> planes) {
        List<List<Side>> leaving = new ArrayList<>();
        corners.forEach(corner -> leaving.add(new ArrayList<>()));
        sides.forEach(side -> leaving.get(side.from()).add(side));
        List<Loop> loops = new ArrayList<>();
        Set<Side> done = new HashSet<>();
        for (Side first : sides) {
            List<Integer> loop = new ArrayList<>();
            Side side = first;
            boolean drawn = false;
            while (done.add(side)) {
                loop.add(side.from());
                drawn |= side.drawn();
                side = next(side, leaving.get(side.to()), corners, planes.get(side.plane()));
            }
            if (loop.isEmpty()) {
                continue;
            }
            if (!side.equals(first) || loop.size() < 3 || Set.copyOf(loop).size() < loop.size()) {
                return Optional.empty();
            }
            loops.add(new Loop(first.plane(), loop, drawn));
        }
        return leaving.stream().allMatch(fan -> fan.size() >= 3) ? Optional.of(loops) : Optional.empty();
    }

    /** Two faces in one plane may share a corner; the sharpest turn to the left keeps to the same one. */
    private static Side next(Side side, List<Side> leaving, List<Vec3> corners, Plane plane) {
        Vec3 at = corners.get(side.to());
        Vec3 along = at.minus(corners.get(side.from()));
        return leaving.stream()
                .filter(other -> other.plane() == side.plane())
                .max(Comparator.comparingDouble(other -> {
                    Vec3 on = corners.get(other.to()).minus(at);
                    return Math.atan2(along.cross(on).dot(plane.normal()), along.dot(on));
                }))
                .orElse(side);
    }

    boolean isOuter(Loop loop) {
        return Plane.areaVector(corners, loop.corners())
                        .dot(planes.get(loop.plane()).normal())
                > 0;
    }

    List<Vec2> outline(Loop loop) {
        return loop.corners().stream()
                .map(corner -> View.flat(corners.get(corner)))
                .toList();
    }

    /** Whether every inner loop lies in a face, no face lies in another, and no edge passes through a face. */
    boolean isSound() {
        for (Loop loop : loops) {
            List<Vec2> outline = outline(loop);
            Vec2 on = outline.get(0).towards(outline.get(1), 0.5);
            if (cover(loop.plane(), on, loop) != (isOuter(loop) ? 0 : 1)) {
                return false;
            }
        }
        int[] used = loops.stream().mapToInt(Loop::plane).distinct().toArray();
        for (int[] edge : edges()) {
            Vec3 a = corners.get(edge[0]);
            Vec3 b = corners.get(edge[1]);
            for (int plane : used) {
                double from = planes.get(plane).distance(a);
                double to = planes.get(plane).distance(b);
                if (Math.min(from, to) < -tolerance
                        && Math.max(from, to) > tolerance
                        && cover(plane, View.flat(a.towards(b, from / (from - to))), null) > 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Whether the nearest face in each region is the one that was drawn there. */
    boolean shows(Front front) {
        for (int side = 0; side < 2 * front.map.pieces(); side++) {
            Vec2 at = front.map.beside(side, 2 * tolerance);
            if (front.map.nearLine(at, 1.5 * tolerance)) {
                continue;
            }
            int seen = front.planeOf(front.map.regionAt(at));
            double depth = seen == Front.BACKGROUND ? Double.NEGATIVE_INFINITY : Front.depth(planes.get(seen), at);
            if (seen != Front.BACKGROUND && cover(seen, at, null) == 0) {
                return false;
            }
            for (int plane = 0; plane < front.planes.size(); plane++) {
                if (Front.depth(planes.get(plane), at) > depth + tolerance && cover(plane, at, null) > 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Each edge once, as its two corners. */
    List<int[]> edges() {
        List<int[]> edges = new ArrayList<>();
        for (Loop loop : loops) {
            int from = loop.corners().get(loop.corners().size() - 1);
            for (int to : loop.corners()) {
                if (from < to) {
                    edges.add(new int[] {from, to});
                }
                from = to;
            }
        }
        return edges;
    }

    /** The outer loops less the inner loops of a plane that lie around a point of the page. */
    private int cover(int plane, Vec2 at, @Nullable Loop except) {
        int count = 0;
        for (Loop loop : loops) {
            if (loop.plane() == plane && !loop.equals(except) && Flat.contains(outline(loop), at)) {
                count += isOuter(loop) ? 1 : -1;
            }
        }
        return count;
    }

    /** The number of separate bodies. */
    int bodies() {
        UnionFind joined = new UnionFind(corners.size());
        edges().forEach(edge -> joined.union(edge[0], edge[1]));
        for (List<Loop> face : faces()) {
            face.forEach(loop ->
                    joined.union(loop.corners().get(0), face.get(0).corners().get(0)));
        }
        return Arrays.stream(joined.labels()).max().orElse(0) + 1;
    }

    /** The loops of each face of a sound shell, the outer one first. */
    List<List<Loop>> faces() {
        Map<Loop, List<Loop>> faces = new LinkedHashMap<>();
        loops.stream().filter(this::isOuter).forEach(loop -> faces.put(loop, new ArrayList<>(List.of(loop))));
        for (Loop loop : loops) {
            if (!faces.containsKey(loop)) {
                Objects.requireNonNull(faces.get(around(loop))).add(loop);
            }
        }
        return List.copyOf(faces.values());
    }

    private Loop around(Loop loop) {
        Vec2 on = outline(loop).get(0).towards(outline(loop).get(1), 0.5);
        return loops.stream()
                .filter(other -> other.plane() == loop.plane() && isOuter(other) && Flat.contains(outline(other), on))
                .min(Comparator.comparingDouble(other -> Math.abs(Flat.area(outline(other)))))
                .orElseThrow();
    }

    /** Whether the two are drawn alike with their hidden lines, so that they differ at most by a shear in depth. */
    boolean isLike(Shell other) {
        double near = 3 * Math.max(tolerance, other.tolerance);
        return corners.size() == other.corners.size()
                && corners.stream()
                        .map(View::flat)
                        .allMatch(corner -> other.corners.stream()
                                .anyMatch(p -> View.flat(p).distance(corner) < near));
    }
}
