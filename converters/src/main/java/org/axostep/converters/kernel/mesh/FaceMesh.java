package org.axostep.converters.kernel.mesh;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * The triangles of one face. Its rings are triangulated in parameters scaled to the steps that its surface allows, and
 * then each inner side that stands too far off is halved, with flips that keep the triangles Delaunay.
 */
final class FaceMesh {
    /** The most points of one face. Only a surface that is nowhere smooth gets there. */
    private static final int MOST_POINTS = 200_000;

    /** The most stretches into which a long side is divided for trying it, so that no bump lies between two tries. */
    private static final int MOST_TRIES = 16;

    /** The shortest side in steps that is still halved. */
    private static final double SHORTEST = 1e-2;

    private record Side(int from, int to) {
        Side twin() {
            return new Side(to, from);
        }

        /** The usual hash would be alike for many sides of one mesh. */
        @Override
        public int hashCode() {
            return from * 92_821 + to;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Side side && side.from == from && side.to == to;
        }
    }

    private final Chart chart;
    private final Stations stations;
    private final Deadline deadline;
    private final Rings rings;
    private final List<Chart.Node> nodes = new ArrayList<>();
    private final List<Vec2> flat = new ArrayList<>();
    private final List<int[]> rough = new ArrayList<>();

    /** For each side of each triangle, anticlockwise, the third node. */
    private final Map<Side, Integer> opposite = new LinkedHashMap<>();

    private final Deque<Side> untried = new ArrayDeque<>();
    private boolean tangled;

    FaceMesh(Chart chart, Stations stations, Deadline deadline) {
        this.chart = chart;
        this.stations = stations;
        this.deadline = deadline;
        rings = new Rings(chart, stations);
        List<List<List<Integer>>> polygons = new ArrayList<>();
        List<List<Integer>> holes = new ArrayList<>();
        for (List<Chart.Node> ring : rings.all()) {
            List<Integer> corners = ring.stream().map(this::add).toList();
            if (ring.size() > 2 && Rings.area(ring) > 0) {
                polygons.add(new ArrayList<>(List.of(corners)));
            } else if (ring.size() > 2) {
                holes.add(corners);
            }
        }
        for (List<Integer> hole : holes) {
            Vec2 point = flat.get(hole.get(0)).towards(flat.get(hole.get(1)), 0.5);
            Optional<List<List<Integer>>> around = polygons.stream()
                    .filter(polygon -> polygons.size() == 1
                            || Flat.contains(
                                    polygon.get(0).stream().map(flat::get).toList(), point))
                    .findFirst();
            tangled |= around.isEmpty();
            around.ifPresentOrElse(polygon -> polygon.add(hole), () -> rough.addAll(Ears.of(flat, List.of(hole))));
        }
        polygons.forEach(this::triangulate);
    }

    /** Whether chords of the outline cross, so that the triangles close the face but some of them overlap. */
    boolean isTangled() {
        return tangled;
    }

    /** The triangles as indices of the mesh's points, anticlockwise from outside. */
    List<int[]> triangles() {
        List<int[]> found = rough;
        if (!(chart.surface() instanceof Plane) && !tangled) {
            refine();
            found = opposite.entrySet().stream()
                    .map(entry ->
                            new int[] {entry.getKey().from(), entry.getKey().to(), entry.getValue()})
                    .filter(t -> t[0] < t[1] && t[0] < t[2])
                    .toList();
        }
        boolean reversed = stations.brep().faces().get(chart.number()).reversed();
        return found.stream()
                .map(t -> new int[] {point(t[0]), point(t[reversed ? 2 : 1]), point(t[reversed ? 1 : 2])})
                .filter(t -> t[0] != t[1] && t[1] != t[2] && t[2] != t[0])
                .toList();
    }

    private int point(int node) {
        return nodes.get(node).point();
    }

    private int add(Chart.Node node) {
        nodes.add(node);
        flat.add(new Vec2(node.uv().x() / rings.step(0), node.uv().y() / rings.step(1)));
        return nodes.size() - 1;
    }

    private void triangulate(List<List<Integer>> loops) {
        deadline.check();
        // A cylinder's triangles are flipped into shape later, so any will do.
        Optional<List<int[]>> strip = loops.size() == 1 && chart.surface() instanceof Cylinder
                ? Strip.of(flat, loops.get(0))
                : Optional.empty();
        List<int[]> found = strip.or(() -> Triangles.of(flat, loops)).orElse(List.of());
        Map<Side, Integer> open = new HashMap<>();
        for (int[] t : found) {
            for (int i = 0; i < 3; i++) {
                count(open, t[i], t[(i + 1) % 3]);
            }
        }
        for (List<Integer> loop : loops) {
            for (int i = 0; i < loop.size(); i++) {
                count(open, loop.get((i + 1) % loop.size()), loop.get(i));
            }
        }
        tangled |= !open.isEmpty();
        rough.addAll(open.isEmpty() ? found : Ears.of(flat, loops));
    }

    /** Sides cancel their twins, so none is left if triangles fill the loops. */
    private void count(Map<Side, Integer> open, int from, int to) {
        int a = point(from);
        int b = point(to);
        if (a != b) {
            open.merge(new Side(Math.min(a, b), Math.max(a, b)), a < b ? 1 : -1, (x, y) -> x + y == 0 ? null : x + y);
        }
    }

    private void refine() {
        rough.forEach(t -> put(t[0], t[1], t[2]));
        flip(new ArrayDeque<>(opposite.keySet()));
        // Among nearly collinear points a flip may bring a halved side back.
        Set<Side> halved = new HashSet<>();
        while (!untried.isEmpty() && nodes.size() < MOST_POINTS) {
            Side side = untried.remove();
            Integer left = opposite.get(side);
            Integer right = opposite.get(side.twin());
            if (left != null && right != null && isCoarse(side) && halved.add(side)) {
                deadline.check();
                Vec2 uv =
                        nodes.get(side.from()).uv().towards(nodes.get(side.to()).uv(), 0.5);
                int middle = add(new Chart.Node(stations.add(chart.surface().point(uv.x(), uv.y())), uv));
                opposite.remove(side);
                opposite.remove(side.twin());
                int[] around = {side.to(), left, side.from(), right};
                Deque<Side> rim = new ArrayDeque<>();
                for (int i = 0; i < 4; i++) {
                    put(around[i], around[(i + 1) % 4], middle);
                    rim.add(new Side(around[i], around[(i + 1) % 4]));
                }
                flip(rim);
            }
        }
    }

    private void put(int a, int b, int c) {
        int[] corners = {a, b, c};
        for (int i = 0; i < 3; i++) {
            Side side = new Side(corners[i], corners[(i + 1) % 3]);
            if (opposite.put(side, corners[(i + 2) % 3]) == null && side.from() < side.to()) {
                untried.add(side);
            }
        }
    }

    private void flip(Deque<Side> doubtful) {
        while (!doubtful.isEmpty()) {
            Side side = doubtful.pop();
            Integer left = opposite.get(side);
            Integer right = opposite.get(side.twin());
            int a = side.from();
            int b = side.to();
            // The margin keeps four points on a circle from flipping for ever.
            if (left != null
                    && right != null
                    && angle(a, left, b) + angle(b, right, a) > Math.PI + 1e-6
                    && isAnticlockwise(a, right, left)
                    && isAnticlockwise(b, left, right)) {
                opposite.remove(side);
                opposite.remove(side.twin());
                put(a, right, left);
                put(b, left, right);
                doubtful.addAll(List.of(new Side(a, right), new Side(right, b), new Side(b, left), new Side(left, a)));
            }
        }
    }

    private double angle(int a, int corner, int b) {
        Vec2 first = flat.get(a).minus(flat.get(corner));
        Vec2 second = flat.get(b).minus(flat.get(corner));
        return Math.atan2(Math.abs(first.cross(second)), first.dot(second));
    }

    private boolean isAnticlockwise(int a, int b, int c) {
        return flat.get(b).minus(flat.get(a)).cross(flat.get(c).minus(flat.get(a))) > 0;
    }

    private boolean isCoarse(Side side) {
        Chart.Node a = nodes.get(side.from());
        Chart.Node b = nodes.get(side.to());
        double length = flat.get(side.from()).distance(flat.get(side.to()));
        if (stations.shareAnotherFace(a.point(), b.point(), chart.number())) {
            return true;
        }
        Surface surface = chart.surface();
        boolean round = surface instanceof RoundSurface;
        Vec2 step = b.uv().minus(a.uv());
        double turnInV = surface instanceof Sphere || surface instanceof Torus ? Math.abs(step.y()) : 0;
        if (round && Math.max(Math.abs(step.x()), turnInV) > 1.6 * Stations.TURN) {
            return true;
        }
        // The outline may lie off the surface by its author's tolerance, which no halving mends.
        Vec3 from = surface.point(a.uv().x(), a.uv().y());
        Vec3 to = surface.point(b.uv().x(), b.uv().y());
        int tries = round ? 2 : (int) Math.max(4, Math.min(MOST_TRIES, length));
        for (int i = 1; i < tries; i++) {
            double share = (double) i / tries;
            Vec2 uv = a.uv().towards(b.uv(), share);
            Vec3 on = surface.point(uv.x(), uv.y());
            double off = round
                    ? Math.abs(surface.distance(from.towards(to, share)))
                    : StraightLine.through(from, to).distance(on);
            double allowed = round ? stations.chord() : stations.sag(from.distance(to), 1.6 * Stations.TURN);
            if (off > allowed && length > SHORTEST) {
                return true;
            }
        }
        return false;
    }
}
