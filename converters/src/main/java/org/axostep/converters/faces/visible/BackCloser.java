package org.axostep.converters.faces.visible;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;
import org.axostep.converters.faces.visible.HiddenRays.Ray;
import org.axostep.converters.faces.visible.front.DashedHints;
import org.axostep.converters.faces.visible.front.VisibleFaces;
import org.axostep.converters.faces.visible.front.VisibleFaces.Corner;
import org.axostep.converters.faces.visible.front.VisibleFaces.Edge;
import org.axostep.converters.faces.visible.front.WorkBudget;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * Closes the back with as few hidden corners as it can, once the planes are chosen. An open edge either runs into
 * another on the same line, or ends on a third plane, where two new edges begin. The search is best first.
 */
final class BackCloser {
    /** The states to try for a closure, for each edge that is open at the start. */
    private static final int PATIENCE = 120;

    /** The same, once a closure is found and only a better one is looked for. */
    private static final int LATER_PATIENCE = 25;

    /** States that look this many corners worse than a closure are not followed; the estimate runs high. */
    private static final double MARGIN = 4;

    /** Among closures with as many corners, short edges are tried first. */
    private static final double LENGTH = 0.05;

    /** The price of a second hidden edge from a drawn corner. */
    private static final double SECOND_EDGE = 1.5;

    /** The price of ending on a plane that is seen elsewhere, with no other edge to meet there. */
    private static final double FLOOR = 0.7;

    /** A corner where dashed lines meet is drawn, and so better than none. */
    private static final double DASHED_CORNER = -1;

    /** The rays that are still open after one more edge than the state before has. */
    private record State(@Nullable State before, @Nullable Edge edge, List<Ray> open, double cost, double estimate) {}

    /** Where a ray meets a third plane. */
    private record Hit(int plane, Corner corner) {}

    private final VisibleFaces front;
    private final HiddenRays rays;
    private final DashedHints dashes;
    private final WorkBudget effort;
    private final double tolerance;
    private final List<Edge> drawn = new ArrayList<>();
    private final Set<Integer> planes = new TreeSet<>();
    private final Map<Ray, List<Hit>> hits = new HashMap<>();
    private final PriorityQueue<State> queue = new PriorityQueue<>(Comparator.comparingDouble(State::estimate));

    private BackCloser(VisibleFaces front, HiddenRays rays, DashedHints dashes, WorkBudget effort) {
        this.effort = effort;
        this.front = front;
        this.rays = rays;
        this.dashes = dashes;
        tolerance = front.view.tolerance();
    }

    /** The valid closures that are found, in no order. */
    static List<Shell> close(
            VisibleFaces front, HiddenRays rays, BackPlanes.Choice choice, DashedHints dashes, WorkBudget effort) {
        BackCloser closer = new BackCloser(front, rays, dashes, effort);
        closer.start(choice);
        return closer.search();
    }

    private void start(BackPlanes.Choice choice) {
        for (Edge edge : front.edges) {
            drawn.add(new Edge(edge.from(), edge.to(), choice.of(edge.left()), choice.of(edge.right()), true));
            planes.add(choice.of(edge.left()));
            planes.add(choice.of(edge.right()));
        }
        planes.addAll(dashes.planesBeside(planes));
        List<Ray> open = new ArrayList<>();
        for (VisibleFaces.Gap gap : front.gaps) {
            if (choice.of(gap.first()) != choice.of(gap.last())) {
                open.add(rays.ray(gap.corner(), choice.of(gap.first()), choice.of(gap.last())));
            }
        }
        queue.add(new State(null, null, open, 0, open.size()));
    }

    private List<Shell> search() {
        List<Shell> found = new ArrayList<>();
        double limit = Double.POSITIVE_INFINITY;
        int size = queue.element().open().size() + 1;
        int patience = PATIENCE * size;
        while (patience > 0 && !queue.isEmpty() && queue.element().estimate() < limit && !effort.isSpent()) {
            State state = queue.remove();
            List<Edge> edges = edges(state);
            effort.spend(2 + edges.size() / 10);
            if (state.edge() != null && clashesWithEarlier(edges)) {
                continue;
            }
            patience--;
            if (!state.open().isEmpty()) {
                expand(state);
                continue;
            }
            effort.spend(edges.size() * (5 + edges.size() / 10));
            Optional<Shell> shell = Stitcher.stitch(edges, rays.planes, tolerance)
                    .filter(closed -> closed.isSound() && closed.shows(front) && dashes.agreeWith(closed));
            if (shell.isPresent()) {
                found.add(shell.get());
                limit = Math.min(limit, state.cost() + MARGIN);
                patience = Math.min(patience, LATER_PATIENCE * size);
            }
        }
        return found;
    }

    /** All edges so far, the newest first. */
    private List<Edge> edges(State state) {
        List<Edge> edges = new ArrayList<>();
        for (State at = state; at != null && at.edge() != null; at = at.before()) {
            edges.add(at.edge());
        }
        edges.addAll(drawn);
        return edges;
    }

    private boolean clashesWithEarlier(List<Edge> edges) {
        return edges.stream().skip(1).anyMatch(other -> clash(edges.get(0), other));
    }

    private void expand(State state) {
        effort.spend(5 + state.open().size() * state.open().size() / 50);
        Ray ray = mostUrgent(state.open());
        List<Ray> rest = new ArrayList<>(state.open());
        rest.remove(ray);
        for (Ray other : rest) {
            if (faces(ray.left, ray.right, ray.from, other) && ray.reaches(other.from.at())) {
                List<Ray> open = new ArrayList<>(rest);
                open.remove(other);
                add(state, ray, other.from, open, 0);
            }
        }
        for (Hit hit : hits(ray)) {
            List<Ray> open = new ArrayList<>(rest);
            open.add(rays.ray(hit.corner(), ray.left, hit.plane()));
            open.add(rays.ray(hit.corner(), hit.plane(), ray.right));
            add(state, ray, hit.corner(), open, price(ray, hit, rest));
        }
    }

    private double price(Ray ray, Hit hit, List<Ray> others) {
        boolean moves = ray.from.at().distance(hit.corner().at()) > tolerance;
        if (moves && dashes.endAt(hit.corner().at())) {
            return DASHED_CORNER;
        }
        boolean second = !moves && ray.from.seen().size() > 1;
        boolean floor = hit.plane() < front.planes.size() && !meetsAnother(ray, hit, others);
        return 1 + (second ? SECOND_EDGE : 0) + (floor ? FLOOR : 0);
    }

    /** A ray that can run into another if there is one, or else the one with the fewest places to end. */
    private Ray mostUrgent(List<Ray> open) {
        for (int i = open.size() - 1; i >= 0; i--) {
            if (hasPartner(open.get(i), open, i)) {
                return open.get(i);
            }
        }
        return Collections.min(open, Comparator.comparingInt(ray -> {
            List<Hit> ends = hits(ray);
            return ends.size() <= 1 || ends.stream().anyMatch(hit -> meetsAnother(ray, hit, open))
                    ? ends.size()
                    : ends.size() + planes.size();
        }));
    }

    private static boolean meetsAnother(Ray ray, Hit hit, List<Ray> open) {
        for (Ray other : open) {
            if (faces(ray.left, hit.plane(), hit.corner(), other)
                    || faces(hit.plane(), ray.right, hit.corner(), other)) {
                return true;
            }
        }
        return false;
    }

    /** Whether one of the first so many rays can end where this one begins. */
    private static boolean hasPartner(Ray ray, List<Ray> open, int count) {
        for (int i = 0; i < count; i++) {
            if (faces(ray.left, ray.right, ray.from, open.get(i))) {
                return true;
            }
        }
        return false;
    }

    private static boolean faces(int left, int right, Corner from, Ray other) {
        return other.left == right && other.right == left && other.reaches(from.at());
    }

    private List<Hit> hits(Ray ray) {
        return hits.computeIfAbsent(ray, key -> {
            List<Hit> found = new ArrayList<>();
            effort.spend(planes.size() / 4);
            for (int plane : planes) {
                rays.meet(ray.left, ray.right, plane)
                        .filter(point -> !point.equals(ray.from.at()) && ray.reaches(point))
                        .ifPresent(point -> found.add(new Hit(plane, new Corner(point, List.of()))));
            }
            return found;
        });
    }

    private void add(State state, Ray ray, Corner end, List<Ray> open, double price) {
        Edge edge = new Edge(ray.from, end, ray.left, ray.right, false);
        effort.spend(3 + open.size() / 10 + open.size() * open.size() / 1000);
        double cost = state.cost() + price + LENGTH * ray.from.at().distance(end.at());
        // Each ray that no other runs into needs about one more corner.
        int lone = open.size();
        for (int i = 1; i < open.size(); i++) {
            lone -= hasPartner(open.get(i), open, i) ? 2 : 0;
        }
        queue.add(new State(state, edge, open, cost, cost + Math.max(0, lone)));
    }

    /** Whether two edges in one plane cross or overlap. */
    private boolean clash(Edge a, Edge b) {
        boolean left = a.left() == b.left() || a.left() == b.right();
        boolean right = a.right() == b.left() || a.right() == b.right();
        if (!left && !right) {
            return false;
        }
        if (left && right) {
            Vec3 along = a.to().at().minus(a.from().at());
            double start = b.from().at().minus(a.from().at()).dot(along.unit());
            double end = b.to().at().minus(a.from().at()).dot(along.unit());
            return Math.min(along.length(), Math.max(start, end)) - Math.max(0, Math.min(start, end)) > 2 * tolerance;
        }
        Plane.Frame frame = rays.planes.get(left ? a.left() : a.right()).frame();
        return Flat.crossingDepth(
                        frame.flatten(a.from().at()),
                        frame.flatten(a.to().at()),
                        frame.flatten(b.from().at()),
                        frame.flatten(b.to().at()))
                > tolerance / 2;
    }
}
