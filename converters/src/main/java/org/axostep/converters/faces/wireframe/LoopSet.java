package org.axostep.converters.faces.wireframe;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.kernel.brep.polyhedron.PlanarFaces;
import org.axostep.converters.kernel.brep.polyhedron.SelfIntersection;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/**
 * Closed loops on part of a drawing.
 *
 * @param corners each corner's place at size 1, and its provisional depth
 * @param loops the corners of each loop
 * @param cost in nats, against a flawless reading
 */
public record LoopSet(List<Vec3> corners, List<List<Integer>> loops, double cost) {
    /** A shell this much more costly than another of the same lines is not worth keeping. */
    static final double HOPELESS = 7;

    /** Whether a connected piece surely cuts through itself, which no stretch or tilt of its depths could mend. */
    boolean cutsItself(double noise) {
        if (!Noise.isExact(noise)) { // Provisional depths are too loose to tell a crossing by.
            return false;
        }
        UnionFind joined = new UnionFind(corners.size());
        loops.forEach(loop -> loop.forEach(corner -> joined.union(loop.get(0), corner)));
        Map<Integer, List<Face>> pieces = new TreeMap<>();
        loops.forEach(loop -> pieces.computeIfAbsent(joined.find(loop.get(0)), root -> new ArrayList<>())
                .add(Face.of(loop)));
        double tolerance = 5 * noise;
        return pieces.values().stream()
                .anyMatch(faces -> SelfIntersection.find(
                                Model.of(corners, PlanarFaces.nest(corners, faces, tolerance)), tolerance)
                        .isPresent());
    }
}
