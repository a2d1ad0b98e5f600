package org.axostep.converters.section;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.axostep.converters.kernel.brep.polyhedron.HalfEdges;
import org.axostep.converters.kernel.brep.split.Degenerate;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.mesh.Triangles;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * Gathers outward faces into the bodies of one half. Material that meets only along an edge or at a corner is not
 * joined there: each side gets an edge of its own, and each body its own corners. A body that touches itself keeps one
 * corner at that place, since OpenCASCADE breaks a face that has two.
 */
final class Bodies {
    private final List<Vec3> points = new ArrayList<>();
    private final List<Face> faces = new ArrayList<>();
    private final List<Model.Solid> solids = new ArrayList<>();

    /** Adds what is left of one body. */
    void add(List<Vec3> corners, List<Face> left) {
        HalfEdges sides = new HalfEdges(left);
        List<Vec3> normals = left.stream()
                .map(face -> Plane.areaVector(corners, face.outer()).unit())
                .toList();
        UnionFind shells = new UnionFind(left.size());
        int[] mates = new int[sides.count()];
        for (int side = 0; side < sides.count(); side++) {
            int mate = sides.isPaired(side) ? sides.mate(side) : acrossMaterial(side, sides, corners, normals);
            if (sides.from(mate) != sides.to(side)) {
                throw new Degenerate();
            }
            mates[side] = mate;
            shells.union(sides.face(side), sides.face(mate));
        }
        Map<Integer, List<Integer>> members = new TreeMap<>();
        for (int f = 0; f < left.size(); f++) {
            members.computeIfAbsent(shells.find(f), shell -> new ArrayList<>()).add(faces.size() + f);
        }
        int[] shellOf = shells.labels();
        copy(corners, left, sides, shellOf, midpoints(corners, sides, mates, shellOf));
        group(List.copyOf(members.values()));
    }

    @Nullable
    Model model() {
        return solids.isEmpty() ? null : new Model(points, faces, solids, null, List.of());
    }

    /** Of the faces round an edge, the first that is met when turning from this side's face into the material. */
    private static int acrossMaterial(int side, HalfEdges sides, List<Vec3> corners, List<Vec3> normals) {
        Vec3 along =
                corners.get(sides.to(side)).minus(corners.get(sides.from(side))).unit();
        Vec3 normal = normals.get(sides.face(side));
        int nearest = side;
        double least = Double.POSITIVE_INFINITY;
        for (int other = sides.mate(side); other != side; other = sides.mate(other)) {
            Vec3 intoOther = along.cross(normals.get(sides.face(other)));
            double angle = StrictMath.atan2(intoOther.dot(normal), -intoOther.dot(normal.cross(along)));
            if (sides.from(other) == sides.to(side) && angle < least) {
                least = angle;
                nearest = other;
            }
        }
        return nearest;
    }

    /** Copies the faces, with each shell's own corners. A corner of two faces is only a point on their edge, and goes. */
    private void copy(
            List<Vec3> corners, List<Face> left, HalfEdges sides, int[] shellOf, Map<Integer, Integer> midpoints) {
        int[] atCorner = new int[corners.size()];
        for (int side = 0; side < sides.count(); side++) {
            atCorner[sides.from(side)]++;
        }
        Map<Long, Integer> copies = new HashMap<>();
        int side = 0;
        for (Face face : left) {
            List<List<Integer>> loops = new ArrayList<>();
            for (Face.Loop loop : face.loops()) {
                List<Integer> kept = new ArrayList<>();
                for (int corner : loop.corners()) {
                    if (atCorner[corner] > 2) {
                        long key = (long) shellOf[sides.face(side)] * corners.size() + corner;
                        kept.add(copies.computeIfAbsent(key, absent -> addPoint(corners.get(corner))));
                    }
                    Integer midpoint = midpoints.get(side++);
                    if (midpoint != null) {
                        kept.add(midpoint);
                    }
                }
                if (kept.size() < 3) {
                    throw new Degenerate();
                }
                loops.add(kept);
            }
            faces.add(Face.of(loops, face.inferred()));
        }
    }

    /** A model knows an edge by its ends, so each further edge between the same two gets a corner halfway. By side. */
    private Map<Integer, Integer> midpoints(List<Vec3> corners, HalfEdges sides, int[] mates, int[] shellOf) {
        Map<Integer, Integer> midpoints = new HashMap<>();
        Set<List<Integer>> joined = new HashSet<>();
        for (int side = 0; side < mates.length; side++) {
            if (!sides.isPaired(side)
                    && sides.from(side) < sides.to(side)
                    && !joined.add(List.of(shellOf[sides.face(side)], sides.from(side), sides.to(side)))) {
                int midpoint = addPoint(corners.get(sides.from(side)).towards(corners.get(sides.to(side)), 0.5));
                midpoints.put(side, midpoint);
                midpoints.put(mates[side], midpoint);
            }
        }
        return midpoints;
    }

    private int addPoint(Vec3 point) {
        points.add(point);
        return points.size() - 1;
    }

    private void group(List<List<Integer>> shells) {
        List<Shell> outers = new ArrayList<>();
        List<List<Integer>> voids = new ArrayList<>();
        for (List<Integer> shell : shells) {
            double volume = volume(shell);
            if (volume > 0) {
                outers.add(new Shell(shell, volume, new ArrayList<>()));
            } else {
                voids.add(shell);
            }
        }
        for (List<Integer> cavity : voids) {
            Vec3 point = pointOn(faces.get(cavity.get(0)));
            outers.stream()
                    .filter(outer -> outers.size() == 1 || encloses(outer.faces(), point))
                    .min(Comparator.comparingDouble(Shell::volume))
                    .orElseThrow(Degenerate::new)
                    .voids()
                    .add(cavity);
        }
        outers.forEach(outer -> solids.add(new Model.Solid(outer.faces(), outer.voids())));
    }

    private record Shell(List<Integer> faces, double volume, List<List<Integer>> voids) {}

    private double volume(List<Integer> shell) {
        Vec3 origin = points.get(faces.get(shell.get(0)).outer().get(0));
        double volume = 0;
        for (int f : shell) {
            for (Face.Loop loop : faces.get(f).loops()) {
                Vec3 corner = points.get(loop.corners().get(0));
                volume += corner.minus(origin).dot(Plane.areaVector(points, loop.corners())) / 3;
            }
        }
        return volume;
    }

    private Vec3 pointOn(Face face) {
        int[] triangle = Triangles.of(points, face).get(0);
        return points.get(triangle[0])
                .plus(points.get(triangle[1]))
                .plus(points.get(triangle[2]))
                .times(1.0 / 3);
    }

    /** By the solid angle that the shell fills, which no touching corner or edge can upset: 4 pi inside, 0 outside. */
    private boolean encloses(List<Integer> shell, Vec3 point) {
        double angle = 0;
        for (int f : shell) {
            for (Face.Loop loop : faces.get(f).loops()) {
                List<Vec3> rays = loop.corners().stream()
                        .map(c -> points.get(c).minus(point).unit())
                        .toList();
                for (int i = 1; i + 1 < rays.size(); i++) {
                    Vec3 a = rays.get(0);
                    Vec3 b = rays.get(i);
                    Vec3 c = rays.get(i + 1);
                    angle += 2 * Math.atan2(a.dot(b.cross(c)), 1 + a.dot(b) + b.dot(c) + c.dot(a));
                }
            }
        }
        return angle > 2 * Math.PI;
    }
}
