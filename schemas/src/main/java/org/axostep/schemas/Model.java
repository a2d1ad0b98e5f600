package org.axostep.schemas;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A shape in space, in millimetres.
 *
 * @param points the corners
 * @param faces the faces
 * @param solids which faces bound which body; empty before the orient stage
 * @param projection how it maps onto its drawing, if it came from one
 * @param assumptions what this model alone assumes, in words for the report
 */
public record Model(
        List<Vec3> points,
        List<Face> faces,
        List<Solid> solids,
        @Nullable Projection projection,
        List<String> assumptions) {
    public Model {
        points = List.copyOf(points);
        faces = List.copyOf(faces);
        solids = List.copyOf(solids);
        assumptions = List.copyOf(assumptions);
    }

    public static Model of(List<Vec3> points, List<Face> faces) {
        return new Model(points, faces, List.of(), null, List.of());
    }

    /** This model with other geometry. */
    public Model with(List<Vec3> newPoints, List<Face> newFaces, List<Solid> newSolids) {
        return new Model(newPoints, newFaces, newSolids, projection, assumptions);
    }

    /**
     * One connected body. Every face's normal points away from the material, so into a void.
     *
     * @param outer the indices of the faces of its outer shell
     * @param voids the indices of the faces of each cavity
     */
    public record Solid(List<Integer> outer, List<List<Integer>> voids) {
        public Solid {
            outer = List.copyOf(outer);
            voids = voids.stream().map(List::copyOf).toList();
        }
    }
}
