package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonInclude;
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
 * @param edges the edges, if any edge or face is curved; every face then has a surface, and every loop its uses
 * @param tolerance how far its author lets an edge lie from its faces, if it came from another program
 * @param review the guesses that went into this model alone
 */
public record Model(
        List<Vec3> points,
        List<Face> faces,
        List<Solid> solids,
        @Nullable Projection projection,
        List<String> assumptions,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Edge> edges,
        @Nullable Double tolerance,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Review> review) {
    public Model {
        points = List.copyOf(points);
        faces = List.copyOf(faces);
        solids = List.copyOf(solids);
        assumptions = List.copyOf(assumptions);
        edges = List.copyOf(edges);
        review = List.copyOf(review);
    }

    /** A model of flat faces and straight edges. */
    public Model(
            List<Vec3> points,
            List<Face> faces,
            List<Solid> solids,
            @Nullable Projection projection,
            List<String> assumptions) {
        this(points, faces, solids, projection, assumptions, List.of(), null, List.of());
    }

    public static Model of(List<Vec3> points, List<Face> faces) {
        return new Model(points, faces, List.of(), null, List.of());
    }

    /** This model with other geometry. */
    public Model with(List<Vec3> newPoints, List<Face> newFaces, List<Solid> newSolids) {
        return new Model(newPoints, newFaces, newSolids, projection, assumptions, edges, tolerance, review);
    }

    /** This model as mapped onto a drawing. */
    public Model with(@Nullable Projection newProjection) {
        return new Model(points, faces, solids, newProjection, assumptions, edges, tolerance, review);
    }

    /** This model with further assumptions and guesses. */
    public Model noting(List<String> assumed, List<Review> guessed) {
        return new Model(
                points,
                faces,
                solids,
                projection,
                Message.union(assumptions, assumed),
                edges,
                tolerance,
                Message.union(review, guessed));
    }

    /**
     * An edge. It runs the way of its curve; a full circle starts and ends at one corner.
     *
     * @param from the index of its first corner
     * @param to the index of its last corner
     * @param curve its curve
     * @param start the curve's parameter at the first corner
     * @param end the greater parameter at the last corner
     */
    public record Edge(int from, int to, EdgeCurve curve, double start, double end) {}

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
