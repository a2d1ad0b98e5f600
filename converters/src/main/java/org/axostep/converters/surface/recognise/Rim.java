package org.axostep.converters.surface.recognise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.schemas.Vec3;

/**
 * A run of equal sides round a circle, which is how a mesher cuts a circular edge. It gives away the axis of the face
 * on its left.
 *
 * @param sides the sides, in order
 * @param axis the cylinder through the circle, with its origin at the centre
 */
record Rim(List<Integer> sides, RoundSurface axis) {
    /** The cosine of the sharpest turn between sides: 12 to a turn, and a little for rounding. */
    private static final double SHARPEST = Math.cos(Math.toRadians(31));
    /** Any two sides lie on a circle. */
    private static final int FEWEST = 3;
    /** Sides turn by at least this many tolerances, or they are a straight line. */
    private static final double LEAST_TURN = 4;

    /** The rim that goes on from a side, if there is one. */
    static Optional<Rim> from(FacetMesh mesh, int first) {
        double length = mesh.length(first);
        int start = mesh.sides().next(first);
        int second = start;
        do {
            // Two sides of one facet bound a flat face.
            if (second != start
                    && Math.abs(mesh.length(second) - length) <= 2 * mesh.tolerance()
                    && mesh.along(second).dot(mesh.along(first)) > SHARPEST * length * length
                    && mesh.along(second).distance(mesh.along(first)) > LEAST_TURN * mesh.tolerance()) {
                List<Integer> sides = new ArrayList<>(List.of(first, second));
                extend(mesh, sides);
                if (sides.size() >= FEWEST) {
                    return of(mesh, sides);
                }
            }
            second = mesh.turned(second);
        } while (second != start);
        return Optional.empty();
    }

    List<Vec3> points(FacetMesh mesh) {
        List<Vec3> points = new ArrayList<>(List.of(mesh.tail(sides.get(0))));
        sides.forEach(side -> points.add(mesh.head(side)));
        return points;
    }

    /** Each chord of a circle is the one before the last, mirrored in the last. */
    private static void extend(FacetMesh mesh, List<Integer> sides) {
        for (int count = 0; count < sides.size() && sides.size() < mesh.points().size(); ) {
            count = sides.size();
            int last = sides.get(count - 1);
            Vec3 before = mesh.along(sides.get(count - 2));
            Vec3 way = mesh.along(last).unit();
            Vec3 expected = way.times(2 * way.dot(before)).minus(before);
            int start = mesh.sides().next(last);
            int side = start;
            do {
                if (side != sides.get(0) && mesh.along(side).distance(expected) <= LEAST_TURN * mesh.tolerance()) {
                    sides.add(side);
                    break;
                }
                side = mesh.turned(side);
            } while (side != start);
        }
    }

    private static Optional<Rim> of(FacetMesh mesh, List<Integer> sides) {
        List<Integer> corners = new ArrayList<>(List.of(mesh.sides().from(sides.get(0))));
        sides.forEach(side -> corners.add(mesh.sides().to(side)));
        Vec3 normal = Plane.areaVector(mesh.points(), corners);
        return FirstFits.cylinder(
                        normal, corners.stream().map(mesh.points()::get).toList())
                .map(axis -> new Rim(sides, axis));
    }
}
