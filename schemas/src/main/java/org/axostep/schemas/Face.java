package org.axostep.schemas;

import java.util.List;

/**
 * A face: one outer loop, then its inner loops.
 *
 * @param kind its surface
 * @param loops its loops; in a solid the outer one runs anticlockwise seen from outside, and inner ones clockwise
 * @param inferred whether no part of it was drawn
 */
public record Face(FaceKind kind, List<Loop> loops, boolean inferred) {
    public Face {
        loops = List.copyOf(loops);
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
     */
    public record Loop(List<Integer> corners, List<EdgeKind> edges) {
        public Loop {
            corners = List.copyOf(corners);
            edges = List.copyOf(edges);
        }

        public static Loop of(List<Integer> corners) {
            return new Loop(corners, List.of());
        }
    }
}
