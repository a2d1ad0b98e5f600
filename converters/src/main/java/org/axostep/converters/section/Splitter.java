package org.axostep.converters.section;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axostep.converters.kernel.brep.split.Degenerate;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Vec3;

/** Splits closed sets of sheets by one plane. An edge that several sets share is split at one and the same corner. */
final class Splitter {
    /** Corners on the plane may stray this many tolerances from the line in which it meets their face. */
    private static final double MAX_STRAY = 100;

    private final List<Vec3> points;
    private final Plane plane;
    private final int cap;
    private final double tolerance;
    private final Map<Long, Integer> crossings = new HashMap<>();

    /** What lies on each side of the plane, closed by a cap. */
    record Sides(List<PlanarPatch> below, List<PlanarPatch> above) {}

    /** New corners are added to {@code points}; caps get {@code cap} as their source. */
    Splitter(List<Vec3> points, Plane plane, int cap, double tolerance) {
        this.points = points;
        this.plane = plane;
        this.cap = cap;
        this.tolerance = tolerance;
    }

    Sides split(List<PlanarPatch> solid) {
        Sides sides = new Sides(new ArrayList<>(), new ArrayList<>());
        for (PlanarPatch sheet : solid) {
            sort(sheet, sides);
        }
        if (!sides.below().isEmpty() && !sides.above().isEmpty()) {
            close(sides);
        }
        return sides;
    }

    private void sort(PlanarPatch sheet, Sides sides) {
        int lowest = 0;
        int highest = 0;
        boolean touches = false;
        for (Link link : sheet.links()) {
            int from = side(link.from());
            int to = side(link.to());
            touches |= from == 0;
            lowest = Math.min(lowest, Math.min(from, to));
            highest = Math.max(highest, Math.max(from, to));
        }
        if (lowest < 0 && highest > 0) {
            divide(sheet, sides);
            return;
        }
        if (touches && lowest != highest) {
            requireOnOneLine(stations(sheet));
        }
        if (lowest < 0 || (highest == 0 && sheet.normal().dot(plane.normal()) > 0)) {
            sides.below().add(sheet); // A face in the plane goes with the material behind it.
        } else {
            sides.above().add(sheet);
        }
    }

    private void divide(PlanarPatch sheet, Sides sides) {
        List<Link> below = new ArrayList<>();
        List<Link> above = new ArrayList<>();
        for (Link link : sheet.links()) {
            int from = side(link.from());
            int to = side(link.to());
            if (from * to < 0) {
                int middle = crossings.computeIfAbsent(link.key(), key -> crossing(link));
                (from < 0 ? below : above).add(new Link(link.from(), middle, link.count()));
                (to < 0 ? below : above).add(new Link(middle, link.to(), link.count()));
            } else if (from + to != 0) {
                (from + to < 0 ? below : above).add(link);
            }
        }
        List<Integer> stations = stations(sheet);
        requireOnOneLine(stations);
        sides.below().add(sheet.with(closed(below, stations)));
        sides.above().add(sheet.with(closed(above, stations)));
    }

    /** A sheet's corners on the plane, in order along the line where the two meet. */
    private List<Integer> stations(PlanarPatch sheet) {
        Vec3 along = sheet.normal().cross(plane.normal()).unit();
        List<Integer> stations = new ArrayList<>();
        for (Link link : sheet.links()) {
            for (int corner : List.of(link.from(), link.to(), crossings.getOrDefault(link.key(), link.to()))) {
                if (side(corner) == 0) {
                    stations.add(corner);
                }
            }
        }
        return stations.stream()
                .distinct()
                .sorted(Comparator.comparingDouble(s -> points.get(s).dot(along)))
                .toList();
    }

    /** A face that lies partly in the plane and partly out of it would leave a flap of no thickness. */
    private void requireOnOneLine(List<Integer> stations) {
        for (int i = 1; i + 1 < stations.size(); i++) {
            Vec3 first = points.get(stations.get(0));
            Vec3 along =
                    points.get(stations.get(stations.size() - 1)).minus(first).unit();
            if (points.get(stations.get(i)).minus(first).cross(along).length() > MAX_STRAY * tolerance) {
                throw new Degenerate();
            }
        }
    }

    /** Adds the links along the line that lead from where the boundary arrives on it to where it leaves again. */
    private static List<Link> closed(List<Link> open, List<Integer> stations) {
        Map<Integer, Integer> arrivals = new HashMap<>();
        for (Link link : open) {
            arrivals.merge(link.to(), link.count(), Integer::sum);
            arrivals.merge(link.from(), -link.count(), Integer::sum);
        }
        int flow = 0;
        for (int i = 0; i + 1 < stations.size(); i++) {
            flow += arrivals.getOrDefault(stations.get(i), 0);
            if (flow != 0) {
                Link link = new Link(stations.get(i), stations.get(i + 1), Math.abs(flow));
                open.add(flow > 0 ? link : link.reversed());
            }
        }
        return open;
    }

    /** What one side leaves open, the other does too. Both caps get all seams, so that later planes split them alike. */
    private void close(Sides sides) {
        List<Link> rim = inPlane(sides.below());
        inPlane(sides.above()).forEach(link -> rim.add(link.seam()));
        List<Link> floor = Link.sum(rim);
        sides.above().add(new PlanarPatch(cap, plane.normal().times(-1), floor, false));
        sides.below()
                .add(new PlanarPatch(
                        cap, plane.normal(), floor.stream().map(Link::reversed).toList(), false));
    }

    private List<Link> inPlane(List<PlanarPatch> sheets) {
        List<Link> found = new ArrayList<>();
        for (PlanarPatch sheet : sheets) {
            for (Link link : sheet.links()) {
                if (side(link.from()) == 0 && side(link.to()) == 0) {
                    found.add(link);
                }
            }
        }
        return found;
    }

    private int crossing(Link link) {
        Vec3 a = points.get(link.from());
        Vec3 b = points.get(link.to());
        Vec3 near = a.towards(b, plane.distance(a) / (plane.distance(a) - plane.distance(b)));
        points.add(near.minus(plane.normal().times(plane.distance(near))));
        return points.size() - 1;
    }

    private int side(int corner) {
        double distance = plane.distance(points.get(corner));
        return distance > tolerance ? 1 : distance < -tolerance ? -1 : 0;
    }
}
