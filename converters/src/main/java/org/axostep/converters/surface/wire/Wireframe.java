package org.axostep.converters.surface.wire;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.polyhedron.Manifold;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.surface.mend.Junctions;
import org.axostep.converters.surface.mend.Tolerance;
import org.axostep.converters.surface.mend.Weld;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;

/** Lines in space as a graph: ends welded, lines split where others end on them, and no edge twice. */
public final class Wireframe {
    private final List<Vec3> points;
    private final List<List<Integer>> neighbours = new ArrayList<>();
    private final Tolerance tolerance;

    /** Refuses a shape without lines, or with a corner that no solid can have. */
    public Wireframe(Mesh.Shape shape, Deadline deadline) {
        points = shape.points();
        boolean[] ends = ends(shape);
        Tolerance given = Tolerance.of(
                IntStream.range(0, ends.length)
                        .filter(i -> ends[i])
                        .mapToObj(points::get)
                        .toList(),
                shape.precision());
        Weld weld = Weld.of(points, ends, given.gap());
        boolean[] corners = new boolean[points.size()];
        for (int i = 0; i < corners.length; i++) {
            corners[i] = ends[i] && weld.target(i) == i;
            neighbours.add(new ArrayList<>(3));
        }
        Junctions junctions = new Junctions(points, corners, given.gap());
        for (Mesh.Wire wire : shape.wires()) {
            deadline.check();
            int at = weld.target(wire.from());
            int end = weld.target(wire.to());
            for (int corner : junctions.between(at, end)) {
                join(at, corner);
                at = corner;
            }
            join(at, end);
        }
        tolerance = given.after(Math.max(weld.farthest(), junctions.farthest()));
        checkCorners();
    }

    private static boolean[] ends(Mesh.Shape shape) {
        if (shape.wires().isEmpty()) {
            throw new Refusal(ProblemCode.EMPTY_INPUT, "The model has no faces and no lines. Check its export.");
        }
        boolean[] ends = new boolean[shape.points().size()];
        for (Mesh.Wire wire : shape.wires()) {
            if (Math.min(wire.from(), wire.to()) < 0 || Math.max(wire.from(), wire.to()) >= ends.length) {
                throw new Refusal(ProblemCode.BAD_MESSAGE, "A wire names a point that is not there.");
            }
            ends[wire.from()] = true;
            ends[wire.to()] = true;
        }
        return ends;
    }

    private void join(int a, int b) {
        if (a != b && !neighbours.get(a).contains(b)) {
            neighbours.get(a).add(b);
            neighbours.get(b).add(a);
        }
    }

    private void checkCorners() {
        List<Problem> problems = new ArrayList<>();
        for (int i = 0; i < points.size() && problems.size() < Manifold.MOST_LISTED; i++) {
            List<Integer> near = neighbours.get(i);
            if (near.size() == 1 || (near.size() == 2 && !isBetween(i, near.get(0), near.get(1)))) {
                problems.add(Problem.of(
                                ProblemCode.OPEN_CORNER,
                                "Fewer than three lines meet at this corner."
                                        + " Add the missing line or remove the stray one.")
                        .at(points.get(i)));
            }
        }
        if (!problems.isEmpty()) {
            throw new Refusal(problems);
        }
    }

    boolean isBetween(int corner, int a, int b) {
        return Junctions.offSegment(points.get(corner), points.get(a), points.get(b)) <= tolerance.plane();
    }

    List<Vec3> points() {
        return points;
    }

    List<Integer> neighbours(int corner) {
        return neighbours.get(corner);
    }

    public Tolerance tolerance() {
        return tolerance;
    }
}
