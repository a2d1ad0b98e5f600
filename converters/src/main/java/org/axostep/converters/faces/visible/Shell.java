package org.axostep.converters.faces.visible;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.axostep.converters.drawing.EdgeEnds;
import org.axostep.converters.faces.visible.front.VisibleFaces;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.kernel.view.DepthPlane;
import org.axostep.converters.kernel.view.Occluders;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * A closed surface whose faces are flat to within a tolerance.
 *
 * @param corners in space
 * @param loops the faces' loops, with the face on their left as seen from outside
 * @param planes the planes that the loops name
 * @param tolerance how far a corner may lie from its planes
 */
public record Shell(List<Vec3> corners, List<Loop> loops, List<Plane> planes, double tolerance) {
    /** A loop, and whether any of it is drawn as a solid line. */
    public record Loop(int plane, List<Integer> corners, boolean drawn) {}

    boolean isOuter(Loop loop) {
        return Plane.areaVector(corners, loop.corners())
                        .dot(planes.get(loop.plane()).normal())
                > 0;
    }

    private boolean surrounds(Loop loop, Vec3 point) {
        Plane.Frame frame = planes.get(loop.plane()).frame();
        return Flat.contains(
                loop.corners().stream().map(corners::get).map(frame::flatten).toList(), frame.flatten(point));
    }

    private Vec3 pointOn(Loop loop) {
        return corners.get(loop.corners().get(0))
                .towards(corners.get(loop.corners().get(1)), 0.5);
    }

    /** Whether every inner loop lies in a face, no face lies in another, and no edge passes through a face or lies on one. */
    boolean isSound() {
        for (Loop loop : loops) {

            if (cover(loop.plane(), pointOn(loop), loop) != (isOuter(loop) ? 0 : 1)) {
                return false;
            }
        }
        int[] used = loops.stream().mapToInt(Loop::plane).distinct().toArray();
        for (EdgeEnds edge : edges()) {
            Vec3 a = corners.get(edge.from());
            Vec3 b = corners.get(edge.to());
            for (int plane : used) {
                double from = planes.get(plane).distance(a);
                double to = planes.get(plane).distance(b);
                boolean through = Math.min(from, to) < -tolerance && Math.max(from, to) > tolerance;
                // Where faces lie back to back, the solid has no thickness.
                boolean on = Math.max(Math.abs(from), Math.abs(to)) < tolerance / 3
                        && !touches(plane, edge.from())
                        && !touches(plane, edge.to());
                if ((through || on) && cover(plane, a.towards(b, on ? 0.5 : from / (from - to)), null) > 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean touches(int plane, int corner) {
        return loops.stream()
                .anyMatch(loop -> loop.plane() == plane && loop.corners().contains(corner));
    }

    /** Whether the face in sight beside each drawn line is the one that was drawn there. The shell must be sound. */
    boolean shows(VisibleFaces front) {
        List<List<Loop>> faces = faces().stream()
                .filter(face -> face.get(0).plane() < front.planes.size())
                .toList();
        Occluders occluders = new Occluders(
                corners.stream().map(Points::flat).toList(),
                faces.stream()
                        .map(face -> Face.of(face.stream().map(Loop::corners).toList(), false))
                        .toList());
        int[] planeOf = faces.stream().mapToInt(face -> face.get(0).plane()).toArray();
        DepthPlane[] depthPlanes =
                Arrays.stream(planeOf).mapToObj(front::depthPlane).toArray(DepthPlane[]::new);
        for (int side = 0; side < 2 * front.map.pieces(); side++) {
            Vec2 at = front.map.beside(side, 2 * tolerance);
            Occluders.Sightline drawn = front.map.sightline(at, 1.5 * tolerance);
            if (drawn.grazed().length > 0) {
                continue;
            }
            int seen = drawn.inside().length == 0 ? VisibleFaces.BACKGROUND : front.planeOf(drawn.inside()[0]);
            Occluders.Sightline own = occluders.sightline(at, 0);
            boolean same = seen == VisibleFaces.BACKGROUND
                    ? own.inside().length == 0
                    : Arrays.stream(own.inside()).anyMatch(face -> planeOf[face] == seen)
                            && !own.isBlocked(front.depthPlane(seen).depth(at), depthPlanes, tolerance, face -> true);
            if (!same) {
                return false;
            }
        }
        return true;
    }

    /** Each edge once. */
    public List<EdgeEnds> edges() {
        List<EdgeEnds> edges = new ArrayList<>();
        for (Loop loop : loops) {
            int from = loop.corners().get(loop.corners().size() - 1);
            for (int to : loop.corners()) {
                if (from < to) {
                    edges.add(new EdgeEnds(from, to));
                }
                from = to;
            }
        }
        return edges;
    }

    /** The outer loops less the inner loops of a plane that lie around a point in it. */
    private int cover(int plane, Vec3 at, @Nullable Loop except) {
        int count = 0;
        for (Loop loop : loops) {
            if (loop.plane() == plane && !loop.equals(except) && surrounds(loop, at)) {
                count += isOuter(loop) ? 1 : -1;
            }
        }
        return count;
    }

    /** The number of separate bodies. */
    int bodies() {
        UnionFind joined = new UnionFind(corners.size());
        edges().forEach(edge -> joined.union(edge.from(), edge.to()));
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

        return loops.stream()
                .filter(other -> other.plane() == loop.plane() && isOuter(other) && surrounds(other, pointOn(loop)))
                .min(Comparator.comparingDouble(
                        other -> Plane.areaVector(corners, other.corners()).length()))
                .orElseThrow();
    }

    /** Whether the two are drawn alike with their hidden lines, so that they differ at most by a shear in depth. */
    boolean isLike(Shell other) {
        double near = 3 * Math.max(tolerance, other.tolerance);
        return corners.size() == other.corners.size()
                && corners.stream()
                        .map(Points::flat)
                        .allMatch(corner -> other.corners.stream()
                                .anyMatch(p -> Points.flat(p).distance(corner) < near));
    }
}
