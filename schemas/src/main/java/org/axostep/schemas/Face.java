package org.axostep.schemas;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A face. A flat one has its outer loop first; a round one may have no outer loop, as the wall of a hole has none.
 *
 * @param kind its surface
 * @param loops its loops; in a solid each has the face on its left, seen from outside
 * @param inferred whether no part of it was drawn
 * @param surface its surface, in a model that lists its edges
 */
public record Face(
        FaceKind kind,
        List<Loop> loops,
        boolean inferred,
        @Nullable FaceSurface surface) {
    public Face {
        loops = List.copyOf(loops);
    }

    /** A face whose plane follows from its corners. */
    public Face(FaceKind kind, List<Loop> loops, boolean inferred) {
        this(kind, loops, inferred, null);
    }

    /** A drawn planar face of one loop. */
    public static Face of(List<Integer> corners) {
        return new Face(FaceKind.PLANE, List.of(Loop.of(corners)), false);
    }

    /** A planar face of these loops, the outer one first. */
    public static Face of(List<List<Integer>> loops, boolean inferred) {
        return new Face(FaceKind.PLANE, loops.stream().map(Loop::of).toList(), inferred);
    }

    /** The corners of the outer loop. */
    public List<Integer> outer() {
        return loops.get(0).corners();
    }

    /**
     * A closed chain of edges.
     *
     * @param corners indices of points, the first not repeated
     * @param edges the kind of the edge after each corner; empty when all are lines
     * @param uses the edge after each corner, in a model that lists its edges; empty for the lone corner at a cone's tip
     */
    public record Loop(
            List<Integer> corners,
            List<EdgeKind> edges,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Use> uses) {
        public Loop {
            corners = List.copyOf(corners);
            edges = List.copyOf(edges);
            uses = List.copyOf(uses);
        }

        public Loop(List<Integer> corners, List<EdgeKind> edges) {
            this(corners, edges, List.of());
        }

        public static Loop of(List<Integer> corners) {
            return new Loop(corners, List.of());
        }
    }

    /**
     * One of the two uses of an edge. A seam has both in one face.
     *
     * @param edge the index of the edge in the model
     * @param reversed whether the loop runs from the edge's end to its start
     */
    public record Use(int edge, boolean reversed) {
        public Use flipped() {
            return new Use(edge, !reversed);
        }
    }
}
