package org.axostep.converters.faces.visible;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.faces.visible.Shell.Loop;
import org.axostep.converters.faces.visible.front.VisibleFaces.Corner;
import org.axostep.converters.faces.visible.front.VisibleFaces.Edge;
import org.axostep.converters.kernel.brep.polyhedron.HalfEdges;
import org.axostep.converters.kernel.brep.polyhedron.Manifold;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Face;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;

/** Makes the loops of a shell from edges that leave no gap. */
final class Stitcher {
    private record Side(int from, int to, int plane, boolean drawn) {}

    private Stitcher() {}

    /** The shell, if each edge has two faces and each corner one fan of them. */
    static Optional<Shell> stitch(List<Edge> edges, List<Plane> planes, double tolerance) {
        List<Edge> whole = withoutWaypoints(edges);
        List<Corner> ends = whole.stream()
                .flatMap(edge -> Stream.of(edge.from(), edge.to()))
                .distinct()
                .sorted(Comparator.comparing(corner -> corner.seen().isEmpty()))
                .toList();
        // Where more than three faces meet out of sight, the search makes several corners at one place.
        List<Vec3> corners = new ArrayList<>();
        Map<Corner, Integer> index = new HashMap<>();
        for (Corner end : ends) {
            int at = end.seen().isEmpty() ? 0 : corners.size();
            while (at < corners.size() && corners.get(at).distance(end.at()) > tolerance) {
                at++;
            }
            index.put(end, at);
            if (at == corners.size()) {
                corners.add(end.at());
            }
        }
        List<Side> sides = new ArrayList<>();
        for (Edge edge : whole) {
            List<Integer> stops = stops(index.getOrDefault(edge.from(), 0), index.getOrDefault(edge.to(), 0), corners);
            for (int i = 1; i < stops.size(); i++) {
                sides.add(new Side(stops.get(i - 1), stops.get(i), edge.left(), edge.drawn()));
                sides.add(new Side(stops.get(i), stops.get(i - 1), edge.right(), edge.drawn()));
            }
        }
        if (sides.stream()
                        .map(side -> side.from() * corners.size() + side.to())
                        .distinct()
                        .count()
                < sides.size()) {
            return Optional.empty();
        }
        return trace(sides, corners, planes)
                .filter(loops -> isManifold(loops, corners))
                .map(loops -> new Shell(corners, loops, planes, tolerance));
    }

    /** The corners along an edge, in order: it may pass exactly through others. */
    private static List<Integer> stops(int from, int to, List<Vec3> corners) {
        Vec3 a = corners.get(from);
        Vec3 b = corners.get(to);
        Vec3 along = b.minus(a).unit();
        return IntStream.range(0, corners.size())
                .filter(i -> {
                    Vec3 offset = corners.get(i).minus(a);
                    return i == from
                            || i == to
                            || (offset.dot(along) > 0
                                    && offset.dot(along) < a.distance(b)
                                    && offset.cross(along).length() < Precision.EXACT);
                })
                .boxed()
                .sorted(Comparator.comparingDouble(i -> corners.get(i).dot(along)))
                .toList();
    }

    private static boolean isManifold(List<Loop> loops, List<Vec3> corners) {
        try {
            Manifold.check(
                    corners,
                    new HalfEdges(
                            loops.stream().map(loop -> Face.of(loop.corners())).toList()));
            return true;
        } catch (Refusal pinched) {
            return false;
        }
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
}
