package org.axostep.converters.surface.mend;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axostep.converters.kernel.brep.polyhedron.PlanarFaces;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/** Small operations on polygons that only mending and merging need. */
public final class Polygons {
    private Polygons() {}

    /** The model without the points that no face uses. */
    static Model compact(Model model) {
        boolean[] used = new boolean[model.points().size()];
        for (Face face : model.faces()) {
            for (Face.Loop loop : face.loops()) {
                for (int corner : loop.corners()) {
                    used[corner] = true;
                }
            }
        }
        List<Vec3> points = new ArrayList<>();
        int[] place = new int[used.length];
        for (int i = 0; i < used.length; i++) {
            if (used[i]) {
                place[i] = points.size();
                points.add(model.points().get(i));
            }
        }
        if (points.size() == used.length) {
            return model;
        }
        List<Face> faces = new ArrayList<>(model.faces());
        faces.replaceAll(face -> PlanarFaces.renumbered(face, corner -> place[corner]));
        return Model.of(points, faces);
    }

    /** Cuts a closed walk where it repeats a corner, and adds the loops of three corners or more. */
    public static void addSimpleLoops(List<Integer> walk, List<List<Integer>> loops) {
        List<Integer> path = new ArrayList<>(walk.size());
        Map<Integer, Integer> places = new HashMap<>();
        for (int i = 0; !walk.isEmpty() && i <= walk.size(); i++) {
            Integer corner = walk.get(i % walk.size());
            Integer earlier = places.get(corner);
            if (earlier != null) {
                List<Integer> loop = path.subList(earlier, path.size());
                if (loop.size() >= 3) {
                    loops.add(List.copyOf(loop));
                }
                loop.forEach(places::remove);
                loop.clear();
            }
            places.put(corner, path.size());
            path.add(corner);
        }
    }

    /** Adds the largest loop as a face, with those that run against it as holes, and any others as faces too. */
    static void addFaces(List<Vec3> points, List<List<Integer>> loops, boolean inferred, List<Face> faces) {
        if (loops.isEmpty()) {
            return;
        }
        Vec3[] areas = new Vec3[loops.size()];
        int largest = 0;
        for (int i = 0; i < areas.length; i++) {
            areas[i] = Plane.areaVector(points, loops.get(i));
            largest = areas[i].length() > areas[largest].length() ? i : largest;
        }
        List<List<Integer>> own = new ArrayList<>(List.of(loops.get(largest)));
        for (int i = 0; i < areas.length; i++) {
            if (areas[i].dot(areas[largest]) < 0) {
                own.add(loops.get(i));
            } else if (i != largest) {
                faces.add(Face.of(List.of(loops.get(i)), inferred));
            }
        }
        faces.add(Face.of(own, inferred));
    }

    /** About the face's width across its longest span: for a triangle, one to two times its least height. */
    static double width(List<Vec3> points, Face face) {
        return 2 * Plane.areaVector(points, face.outer()).length() / PlanarFaces.extent(points, face);
    }

    /** Whether all corners have exactly the same coordinate on an axis. */
    static boolean isLevel(List<Vec3> points, Face face, int axis) {
        double level = points.get(face.outer().get(0)).get(axis);
        for (Face.Loop loop : face.loops()) {
            for (int corner : loop.corners()) {
                if (points.get(corner).get(axis) != level) {
                    return false;
                }
            }
        }
        return true;
    }
}
