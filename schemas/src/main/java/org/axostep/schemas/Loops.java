package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;

/**
 * Ways to close a graph's edges into loops, for the lift stage.
 *
 * @param graph the drawing, to compare results with
 * @param noise how far a corner typically lies from its true place, as the loops show it
 * @param readings the ways found, best first
 * @param proposals whole solids, best first, in place of readings if the graph has views
 */
public record Loops(
        Graph graph,
        double noise,
        List<Reading> readings,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Model> proposals)
        implements Body {
    public Loops {
        readings = List.copyOf(readings);
        proposals = List.copyOf(proposals);
    }

    public Loops(Graph graph, double noise, List<Reading> readings) {
        this(graph, noise, readings, List.of());
    }

    /**
     * Loops that use each edge twice.
     *
     * <p>Depths are provisional. They make each loop flat, to within the noise, and are right only up to
     * {@code a*depth + b*u + c*v + d}, with other factors for each connected piece unless {@code placed}.
     *
     * @param corners [u, v, depth] of each corner; several may be drawn at one place, and inferred ones at none
     * @param faces the loops; an inner loop may stand as a face of its own
     * @param placed whether all pieces share one set of factors, with depth growing towards the viewer
     * @param completed whether edges that are not drawn were added, because the drawing leaves out hidden lines
     * @param doubt how much less likely it is than a flawless reading, as a natural logarithm
     * @param assumptions what this reading assumes, in words for the report
     * @param review the guesses that went into this reading alone
     * @param axes the drawn directions of the part's three axes, if the loops were found with them; otherwise empty
     */
    public record Reading(
            List<Vec3> corners,
            List<Face> faces,
            boolean placed,
            boolean completed,
            double doubt,
            List<String> assumptions,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Review> review,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Vec2> axes) {
        public Reading {
            corners = List.copyOf(corners);
            faces = List.copyOf(faces);
            assumptions = List.copyOf(assumptions);
            review = List.copyOf(review);
            axes = List.copyOf(axes);
        }

        /** A reading that was found without axes. */
        public Reading(
                List<Vec3> corners,
                List<Face> faces,
                boolean placed,
                boolean completed,
                double doubt,
                List<String> assumptions,
                List<Review> review) {
            this(corners, faces, placed, completed, doubt, assumptions, review, List.of());
        }

        /** A reading with nothing to review. */
        public Reading(
                List<Vec3> corners,
                List<Face> faces,
                boolean placed,
                boolean completed,
                double doubt,
                List<String> assumptions) {
            this(corners, faces, placed, completed, doubt, assumptions, List.of(), List.of());
        }
    }
}
