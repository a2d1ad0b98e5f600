package org.axostep.converters.faces.visible;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.faces.visible.Shell.Loop;
import org.axostep.converters.faces.visible.front.LineMap;
import org.axostep.converters.faces.visible.front.VisibleLines;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * Recognises a solid with equal edges and all corners on a sphere, such as a dodecahedron, whose back is its front
 * turned through the centre. Much of such a back has no drawn edge, so the simplest closure would be another solid.
 */
final class RegularSolid {

    /** A front of three faces is better explained as a box. */
    private static final int LEAST_FACES = 4;

    /** The most corners in the outline. Each opposite pair doubles the cases to try, so this makes 256. */
    private static final int LONGEST_OUTLINE = 16;

    /** How far the edges may differ from their mean, and opposite corners from opposite places, as a share. */
    private static final double UNEVEN = 0.04;

    /** An octahedron's sphere may be 1.23 times as wide as its drawing, the most of any of these solids. */
    private static final double WIDEST = 1.25;

    /** Steps of the search for the radius. Each keeps two thirds of the range, which leaves 1e-5 of the radius. */
    private static final int STEPS = 25;

    private final LineMap map;
    private final List<Integer> outline;
    private final int half;
    private final Vec2 centre;

    private RegularSolid(LineMap map, List<Integer> outline) {
        this.map = map;
        this.outline = outline;
        half = outline.size() / 2;
        centre = outline.stream()
                .map(map.drawn.points::get)
                .reduce(Vec2.ZERO, Vec2::plus)
                .times(1.0 / outline.size());
    }

    static Optional<CompletedSolid> of(LineMap map) {
        List<Integer> outline = map.silhouette().stream().map(map::from).toList();
        if (map.regions.size() < LEAST_FACES
                || outline.size() % 2 == 1
                || outline.size() > LONGEST_OUTLINE
                || !map.drawn.dashes.isEmpty()) {
            return Optional.empty();
        }
        return new RegularSolid(map, outline).fit();
    }

    private Optional<CompletedSolid> fit() {
        double reach =
                map.drawn.points.stream().mapToDouble(centre::distance).max().orElseThrow();
        for (int i = 0; i < half; i++) {
            Vec2 middle =
                    map.drawn.points.get(outline.get(i)).towards(map.drawn.points.get(outline.get(i + half)), 0.5);
            if (middle.distance(centre) > UNEVEN * reach) {
                return Optional.empty();
            }
        }
        List<Vec3> best = List.of();
        double least = UNEVEN;
        for (int near = 0; near < 1 << half; near++) {
            List<Vec3> front = evenest(reach, near);
            if (unevenness(front) < least) {
                least = unevenness(front);
                best = front;
            }
        }
        return best.isEmpty() ? Optional.empty() : close(best);
    }

    /** The front on the sphere that makes its edges most alike; the bits say which outline corners are in front. */
    private List<Vec3> evenest(double reach, int near) {
        double low = reach;
        double high = WIDEST * reach;
        for (int step = 0; step < STEPS; step++) {
            double third = (high - low) / 3;
            if (unevenness(onSphere(low + third, near)) < unevenness(onSphere(high - third, near))) {
                high -= third;
            } else {
                low += third;
            }
        }
        return onSphere(low, near);
    }

    private List<Vec3> onSphere(double radius, int near) {
        List<Vec3> corners = new ArrayList<>();
        for (Vec2 point : map.drawn.points) {
            int place = outline.indexOf(corners.size());
            boolean far = place >= 0 && ((near >> (place % half) & 1) == 0) == (place < half);
            double depth = Math.sqrt(Math.max(0, radius * radius - Math.pow(point.distance(centre), 2)));
            corners.add(new Vec3(point.x(), point.y(), far ? -depth : depth));
        }
        return corners;
    }

    private double unevenness(List<Vec3> corners) {
        double sum = 0;
        double squares = 0;
        for (VisibleLines.SolidLine piece : map.drawn.pieces) {
            double length = corners.get(piece.from()).distance(corners.get(piece.to()));
            sum += length;
            squares += length * length;
        }
        return Math.sqrt(Math.max(0, squares * map.pieces() / (sum * sum) - 1));
    }

    private Optional<CompletedSolid> close(List<Vec3> front) {
        List<Vec3> corners = new ArrayList<>(front);
        int[] opposite = new int[front.size()];
        for (int i = 0; i < opposite.length; i++) {
            int place = outline.indexOf(i);
            opposite[i] = place < 0 ? corners.size() : outline.get((place + half) % outline.size());
            if (place < 0) {
                corners.add(new Vec3(2 * centre.x(), 2 * centre.y(), 0).minus(front.get(i)));
            }
        }
        List<Loop> loops = new ArrayList<>();
        for (List<Integer> region : map.regions) {
            List<Integer> seen = region.stream().map(map::from).toList();
            List<Integer> turned = new ArrayList<>();
            seen.forEach(corner -> turned.add(0, opposite[corner]));
            loops.add(new Loop(loops.size(), seen, true));
            loops.add(new Loop(loops.size(), turned, false));
        }
        List<Plane> planes =
                loops.stream().map(loop -> Plane.of(corners, loop.corners())).toList();
        // In a convex solid with flat faces, no corner is outside a face's plane.
        double outside = planes.stream()
                .flatMapToDouble(plane -> corners.stream().mapToDouble(plane::distance))
                .max()
                .orElseThrow();
        double noise = Math.max(Precision.EXACT, Math.max(outside, unevenness(front) / 4));
        return outside > UNEVEN / 2
                ? Optional.empty()
                : Optional.of(new CompletedSolid(
                        new Shell(corners, loops, planes, noise),
                        List.of(),
                        noise,
                        0,
                        List.of("hidden lines are not drawn; the edges are equal, so the back repeats the front"),
                        List.of()));
    }
}
