package org.axostep.converters.kernel.brep.polyhedron;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;

/** Checks that faces close up: two at each edge, and one fan of them round each corner. */
public final class Manifold {
    /** Enough edges to show where the fault is, without a report as large as the mesh. */
    public static final int MOST_LISTED = 50;

    private Manifold() {}

    /** Refuses an open or non-manifold surface, with the offending edges or corner. */
    public static void check(List<Vec3> points, HalfEdges sides) {
        List<Problem> problems = edges(
                points,
                sides,
                side -> sides.mate(side) == side,
                ProblemCode.OPEN_SHELL,
                "The surface is open: this edge has a face on one side only. Add the missing face or close the gap.");
        problems.addAll(edges(
                points,
                sides,
                side -> sides.mate(side) != side && !sides.isPaired(side),
                ProblemCode.NON_MANIFOLD,
                "More than two faces meet at this edge. Remove the extra face, or unite or separate the bodies."));
        if (!problems.isEmpty()) {
            throw new Refusal(problems);
        }
        checkCorners(points, sides);
    }

    private static List<Problem> edges(
            List<Vec3> points, HalfEdges sides, IntPredicate faulty, ProblemCode code, String message) {
        List<Problem> problems = new ArrayList<>();
        int count = 0;
        for (int side = 0; side < sides.count(); side++) {
            if (sides.standsForEdge(side) && faulty.test(side) && ++count <= MOST_LISTED) {
                problems.add(Problem.of(code, message).along(points.get(sides.from(side)), points.get(sides.to(side))));
            }
        }
        if (count > MOST_LISTED) {
            problems.add(Problem.of(code, "There are " + count + " such edges; " + MOST_LISTED + " are listed."));
        }
        return problems;
    }

    /**
     * A side stands for its face's angle at its first corner. Angles that share an edge belong to one fan, and so do
     * the two of a face whose loops touch there.
     */
    private static void checkCorners(List<Vec3> points, HalfEdges sides) {
        UnionFind fans = new UnionFind(sides.count());
        int[] lastAt = new int[points.size()];
        Arrays.fill(lastAt, -1);
        for (int side = 0; side < sides.count(); side++) {
            int last = lastAt[sides.from(side)];
            if (last >= 0 && sides.face(last) == sides.face(side)) {
                fans.union(last, side);
            }
            lastAt[sides.from(side)] = side;
            int mate = sides.mate(side);
            boolean same = sides.runsWithMate(side);
            fans.union(side, same ? mate : sides.next(mate));
            fans.union(sides.next(side), same ? sides.next(mate) : mate);
        }
        for (int side = 0; side < sides.count(); side++) {
            int corner = sides.from(side);
            if (fans.find(lastAt[corner]) != fans.find(side)) {
                throw new Refusal(Problem.of(
                                ProblemCode.NON_MANIFOLD,
                                "The surface touches itself at this corner. Join the two sides or move them apart.")
                        .at(points.get(corner)));
            }
        }
    }
}
