package org.axostep.converters.section;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axostep.converters.kernel.brep.split.Degenerate;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.locationtech.jts.geom.Envelope;

/** Chains the links of a planar region into faces with holes. */
final class LinkChainer {
    /** A point this share of an edge's length beside it is clear of rounding, and nearer than any other edge. */
    private static final double BESIDE = 1e-9;

    private final List<Vec3> points;
    private final Plane.Frame frame;

    private record Island(List<List<Integer>> loops, List<Vec2> outline, Envelope box, double area) {}

    LinkChainer(List<Vec3> points, Vec3 normal) {
        this.points = points;
        frame = new Plane(normal, 0).frame();
    }

    /**
     * The faces that summed links bound.
     *
     * @param touches seams along which other faces reach the region; where they part it, they become edges
     */
    List<Face> faces(List<Link> links, List<Link> touches) {
        List<Link> boundary = new ArrayList<>();
        for (Link link : links) {
            if (link.count() > 1) {
                throw new Degenerate();
            } else if (!link.isSeam()) {
                boundary.add(link);
            }
        }
        List<Link> slits =
                touches.stream().filter(seam -> encloses(boundary, seam)).toList();
        for (Link slit : slits) {
            boundary.add(slit);
            boundary.add(slit.reversed());
        }
        List<List<Link>> loops = trace(boundary);
        if (!slits.isEmpty()) {
            loops = trace(loops.stream()
                    .flatMap(loop -> withoutBridges(loop).stream())
                    .toList());
        }
        return nest(loops.stream()
                .map(loop -> loop.stream().map(Link::from).toList())
                .toList());
    }

    private boolean encloses(List<Link> boundary, Link seam) {
        Vec2 p = flat(seam.from()).towards(flat(seam.to()), 0.5);
        boolean inside = false;
        for (Link link : boundary) {
            Vec2 a = flat(link.from()).minus(p);
            Vec2 b = flat(link.to()).minus(p);
            inside ^= (a.y() > 0) != (b.y() > 0) && (a.cross(b) > 0) == (b.y() > a.y());
        }
        return inside;
    }

    /** A slit with the same loop on both sides parts nothing, and no face may border itself. */
    private static List<Link> withoutBridges(List<Link> loop) {
        Set<Link> all = new HashSet<>(loop);
        return loop.stream().filter(link -> !all.contains(link.reversed())).toList();
    }

    private List<List<Link>> trace(List<Link> boundary) {
        Map<Integer, List<Link>> leaving = new HashMap<>();
        boundary.forEach(link -> leaving.computeIfAbsent(link.from(), corner -> new ArrayList<>())
                .add(link));
        Set<Link> walked = new HashSet<>();
        List<List<Link>> loops = new ArrayList<>();
        for (Link start : boundary) {
            List<Link> loop = new ArrayList<>();
            Link link = start;
            for (; walked.add(link); link = sharpestLeft(link, leaving.getOrDefault(link.to(), List.of()))) {
                loop.add(link);
            }
            if (!link.equals(start)) {
                throw new Degenerate();
            } else if (!loop.isEmpty()) {
                loops.add(loop);
            }
        }
        return loops;
    }

    /** Turning left wherever there is a choice keeps apart the pieces that meet only at a corner. */
    private Link sharpestLeft(Link arriving, List<Link> choices) {
        if (choices.isEmpty()) {
            throw new Degenerate();
        }
        Vec2 corner = flat(arriving.to());
        Vec2 ahead = corner.minus(flat(arriving.from()));
        Link best = choices.get(0);
        double sharpest = Double.NEGATIVE_INFINITY;
        for (Link choice : choices) {
            Vec2 next = flat(choice.to()).minus(corner);
            double turn = StrictMath.atan2(ahead.cross(next), ahead.dot(next));
            if (choice.to() != arriving.from() && turn > sharpest) {
                sharpest = turn;
                best = choice;
            }
        }
        return best;
    }

    private List<Face> nest(List<List<Integer>> loops) {
        List<Island> islands = new ArrayList<>();
        List<List<Integer>> holes = new ArrayList<>();
        for (List<Integer> loop : loops) {
            List<Vec2> outline = loop.stream().map(this::flat).toList();
            double area = Flat.area(outline);
            if (area > 0) {
                islands.add(new Island(new ArrayList<>(List.of(loop)), outline, Flat.bounds(outline), area));
            } else {
                holes.add(loop);
            }
        }
        holes.forEach(hole -> around(hole, islands).loops().add(hole));
        return islands.stream().map(island -> Face.of(island.loops(), false)).toList();
    }

    private Island around(List<Integer> hole, List<Island> islands) {
        Vec2 a = flat(hole.get(0));
        Vec2 b = flat(hole.get(1));
        Vec2 p = a.towards(b, 0.5).plus(new Vec2(a.y() - b.y(), b.x() - a.x()).times(BESIDE));
        return islands.stream()
                .filter(island -> island.box().contains(p.x(), p.y()) && Flat.contains(island.outline(), p))
                .min(Comparator.comparingDouble(Island::area))
                .orElseThrow(Degenerate::new);
    }

    private Vec2 flat(int corner) {
        return frame.flatten(points.get(corner));
    }
}
