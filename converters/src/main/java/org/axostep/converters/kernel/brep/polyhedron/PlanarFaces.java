package org.axostep.converters.kernel.brep.polyhedron;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.axostep.converters.kernel.planar.Region;
import org.axostep.converters.kernel.shape.BoxTree;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec3;

/** Puts loops together into faces, and measures, turns and renumbers faces. */
public final class PlanarFaces {
    private PlanarFaces() {}

    /**
     * Makes each loop that lies clear inside an odd number of others in its plane an inner loop of the smallest of
     * them. The other loops stay faces, in their order and direction. Inner loops that are given are nested afresh.
     */
    public static List<Face> nest(List<Vec3> points, List<Face> loops, double tolerance) {
        List<Face> single = new ArrayList<>(loops.size());
        for (Face face : loops) {
            for (Face.Loop loop : face.loops()) {
                single.add(new Face(face.kind(), List.of(loop), face.inferred()));
            }
        }
        int[] hosts = hosts(points, single, tolerance);
        List<List<Face.Loop>> gathered = new ArrayList<>(single.size());
        for (Face face : single) {
            gathered.add(new ArrayList<>(face.loops()));
        }
        for (int i = 0; i < hosts.length; i++) {
            if (hosts[i] >= 0) {
                gathered.get(hosts[i]).add(single.get(i).loops().get(0));
            }
        }
        List<Face> faces = new ArrayList<>();
        for (int i = 0; i < hosts.length; i++) {
            if (hosts[i] < 0) {
                Face face = single.get(i);
                faces.add(withHolesOpposed(points, new Face(face.kind(), gathered.get(i), face.inferred())));
            }
        }
        return faces;
    }

    /** For each loop, the one whose inner loop it is, or -1. */
    private static int[] hosts(List<Vec3> points, List<Face> loops, double tolerance) {
        Facet[] facets = Facet.all(points, loops);
        BoxTree index = Facet.index(points, loops);
        double[] areas = new double[facets.length];
        Arrays.setAll(areas, i -> Plane.areaVector(points, loops.get(i).outer()).length());
        int[] hosts = new int[facets.length];
        for (int i = 0; i < hosts.length; i++) {
            List<Integer> corners = loops.get(i).outer();
            Vec3 first = points.get(corners.get(0));
            double area = areas[i];
            List<Integer> around = new ArrayList<>();
            index.forEach(first, first, tolerance, other -> {
                if (areas[other] > area && holds(facets[other], points, corners, tolerance)) {
                    around.add(other);
                }
            });
            int host =
                    around.size() % 2 == 0 ? -1 : Collections.min(around, (a, b) -> Double.compare(areas[a], areas[b]));
            hosts[i] = host >= 0
                            && corners.stream()
                                    .allMatch(c -> facets[host].locate(points.get(c), tolerance) == Region.Place.INSIDE)
                    ? host
                    : -1;
        }
        return hosts;
    }

    /** A loop may touch one that holds it, as the underside of a boss over a hole touches the rim of the face around both. */
    private static boolean holds(Facet host, List<Vec3> points, List<Integer> corners, double tolerance) {
        for (int corner : corners) {
            if (Math.abs(host.plane().distance(points.get(corner))) > tolerance) {
                return false;
            }
        }
        for (int corner : corners) {
            if (host.locate(points.get(corner), tolerance) == Region.Place.OUTSIDE) {
                return false;
            }
        }
        return host.locate(points.get(corners.get(0)).towards(points.get(corners.get(1)), 0.5), tolerance)
                == Region.Place.INSIDE;
    }

    /** The face with each inner loop running against the outer one. */
    public static Face withHolesOpposed(List<Vec3> points, Face face) {
        if (face.loops().size() == 1) {
            return face;
        }
        Vec3 normal = Plane.areaVector(points, face.outer());
        List<Face.Loop> loops = new ArrayList<>(face.loops());
        for (int i = 1; i < loops.size(); i++) {
            if (Plane.areaVector(points, loops.get(i).corners()).dot(normal) > 0) {
                loops.set(i, reversed(loops.get(i)));
            }
        }
        return new Face(face.kind(), loops, face.inferred());
    }

    /** The face turned over. */
    public static Face reversed(Face face) {
        List<Face.Loop> loops = new ArrayList<>(face.loops());
        loops.replaceAll(PlanarFaces::reversed);
        return new Face(face.kind(), loops, face.inferred());
    }

    private static Face.Loop reversed(Face.Loop loop) {
        List<Integer> corners = new ArrayList<>(loop.corners());
        Collections.reverse(corners.subList(1, corners.size()));
        List<EdgeKind> edges = new ArrayList<>(loop.edges());
        Collections.reverse(edges);
        return new Face.Loop(corners, edges);
    }

    /** The face with other numbers for its corners. A corner whose number is negative is left out. */
    public static Face renumbered(Face face, IntUnaryOperator number) {
        if (keepsNumbers(face, number)) {
            return face;
        }
        List<Face.Loop> loops = new ArrayList<>(face.loops().size());
        for (Face.Loop loop : face.loops()) {
            List<Integer> corners = new ArrayList<>(loop.corners().size());
            for (int corner : loop.corners()) {
                int renumbered = number.applyAsInt(corner);
                if (renumbered >= 0) {
                    corners.add(renumbered);
                }
            }
            loops.add(Face.Loop.of(corners));
        }
        return new Face(face.kind(), loops, face.inferred());
    }

    private static boolean keepsNumbers(Face face, IntUnaryOperator number) {
        for (Face.Loop loop : face.loops()) {
            for (int corner : loop.corners()) {
                if (number.applyAsInt(corner) != corner) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The farthest that a corner lies from the plane of the outer loop. */
    public static double warp(List<Vec3> points, Face face) {
        if (isTriangle(face)) {
            return 0;
        }
        Plane plane = Plane.of(points, face.outer());
        double warp = 0;
        for (Face.Loop loop : face.loops()) {
            for (int corner : loop.corners()) {
                warp = Math.max(warp, Math.abs(plane.distance(points.get(corner))));
            }
        }
        return warp;
    }

    public static boolean isTriangle(Face face) {
        return face.loops().size() == 1 && face.outer().size() == 3;
    }

    /** How far the outer loop reaches from its first corner: at least half its longest span. */
    public static double extent(List<Vec3> points, Face face) {
        Vec3 first = points.get(face.outer().get(0));
        double extent = 0;
        for (int corner : face.outer()) {
            extent = Math.max(extent, first.distance(points.get(corner)));
        }
        return extent;
    }

    /** Whether two faces meet at so slight an angle, of up to 31 degrees, that they could pass for facets of a round one. */
    public static boolean hasSlightFold(List<Vec3> points, List<Face> faces) {
        Map<Long, Vec3> normals = new HashMap<>();
        for (Face face : faces) {
            Vec3 normal = Plane.areaVector(points, face.outer()).unit();
            for (Face.Loop loop : face.loops()) {
                for (int i = 0; i < loop.corners().size(); i++) {
                    long a = loop.corners().get(i);
                    long b = loop.corners().get((i + 1) % loop.corners().size());
                    Vec3 other = normals.put(Math.min(a, b) * points.size() + Math.max(a, b), normal);
                    if (other != null
                            && other.dot(normal) > Math.cos(Math.toRadians(31))
                            && other.cross(normal).length() > 1e-3) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
