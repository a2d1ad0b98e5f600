package org.axostep.converters.kernel.build;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.axostep.converters.kernel.brep.polyhedron.PlanarFaces;
import org.axostep.converters.kernel.brep.polyhedron.SelfIntersection;
import org.axostep.converters.kernel.brep.polyhedron.Shells;
import org.axostep.converters.kernel.mesh.Triangles;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;

/** Tells bodies that touch from bodies that overlap: shrunk a little, the first come apart and the second do not. */
final class TouchingBodies {
    /** In tolerances: well above the rounding of a single-precision mesh, and 0.2 micrometres on a part of 100 mm. */
    private static final double SHRINK = 40;
    /** Steps towards the best direction at a corner. Any direction that leaves all its faces will do. */
    private static final int STEPS = 64;

    private TouchingBodies() {}

    /** Takes shells that each face outwards, and gives them as bodies and voids. Refuses bodies that overlap. */
    static Model checked(Model shells, double tolerance, Deadline deadline) {
        List<Face> triangles = new ArrayList<>();
        List<Integer> faceOfTriangle = new ArrayList<>();
        for (int f = 0; f < shells.faces().size(); f++) {
            for (int[] t : Triangles.of(shells.points(), shells.faces().get(f))) {
                triangles.add(Face.of(List.of(t[0], t[1], t[2])));
                faceOfTriangle.add(f);
            }
        }
        Model shrunk = Model.of(shrunk(shells, SHRINK * tolerance), triangles);
        refuseAt(SelfIntersection.find(shrunk, tolerance, deadline));
        List<Face> faces = new ArrayList<>(shells.faces());
        List<Model.Solid> solids = new ArrayList<>();
        for (Model.Solid solid : Shells.orient(shrunk, tolerance).solids()) {
            List<List<Integer>> voids = solid.voids().stream()
                    .map(shell -> faces(shell, faceOfTriangle))
                    .toList();
            voids.forEach(shell -> shell.forEach(f -> faces.set(f, PlanarFaces.reversed(faces.get(f)))));
            solids.add(new Model.Solid(faces(solid.outer(), faceOfTriangle), voids));
        }
        Model bodies = shells.with(shells.points(), faces, solids);
        refuseAt(SelfIntersection.findWithinSolids(bodies, tolerance, deadline));
        return bodies;
    }

    private static void refuseAt(Optional<Vec3> place) {
        if (place.isPresent()) {
            throw new Refusal(SelfIntersection.problem(place.get()));
        }
    }

    private static List<Integer> faces(List<Integer> triangles, List<Integer> faceOfTriangle) {
        return triangles.stream().map(faceOfTriangle::get).distinct().toList();
    }

    private static List<Vec3> shrunk(Model shells, double distance) {
        List<List<Vec3>> normals = new ArrayList<>();
        shells.points().forEach(point -> normals.add(new ArrayList<>(3)));
        for (Face face : shells.faces()) {
            Vec3 normal = Plane.of(shells.points(), face.outer()).normal();
            face.loops()
                    .forEach(loop -> loop.corners().forEach(c -> normals.get(c).add(normal)));
        }
        List<Vec3> points = new ArrayList<>();
        for (int i = 0; i < normals.size(); i++) {
            points.add(shells.points().get(i).minus(outwards(normals.get(i)).times(distance)));
        }
        return points;
    }

    /** The direction that agrees most with all normals: the point of their hull nearest to zero (Gilbert's method). */
    private static Vec3 outwards(List<Vec3> normals) {
        Vec3 nearest = normals.isEmpty() ? Vec3.ZERO : normals.get(0);
        for (int step = 0; step < STEPS && !normals.isEmpty(); step++) {
            Vec3 worst = Collections.min(normals, Comparator.comparingDouble(nearest::dot));
            Vec3 way = worst.minus(nearest);
            double share = -nearest.dot(way) / way.dot(way);
            nearest = share > 0 ? nearest.towards(worst, Math.min(1, share)) : nearest;
        }
        return nearest.unit();
    }
}
