package org.axostep.converters.kernel.mesh;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.axostep.converters.kernel.brep.polyhedron.Facet;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Face;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.triangulate.polygon.ConstrainedDelaunayTriangulator;
import org.locationtech.jts.triangulate.tri.Tri;

/** Cuts a face into triangles that use all its corners and no others. */
public final class Triangles {
    /** A corner whose sine is below this counts as straight: a fan would make a sliver of it. */
    private static final double STRAIGHT = 1e-6;

    private Triangles() {}

    /**
     * The triangles as three indices of points each, wound like the outer loop.
     *
     * @throws Refusal if the loops cross so that no triangles are found
     */
    public static List<int[]> of(List<Vec3> points, Face face) {
        List<Integer> outer = face.outer();
        if (face.loops().size() > 1 || (outer.size() > 3 && !isConvex(points, outer))) {
            Facet facet = new Facet(points, face);
            return constrained(
                            corner -> facet.flatten(points.get(corner)),
                            face.loops().stream().map(Face.Loop::corners).toList())
                    .orElseThrow(() -> crossing(points, face));
        }
        List<int[]> fan = new ArrayList<>(outer.size() - 2);
        for (int i = 1; i + 1 < outer.size(); i++) {
            fan.add(new int[] {outer.get(0), outer.get(i), outer.get(i + 1)});
        }
        return fan;
    }

    private static boolean isConvex(List<Vec3> points, List<Integer> loop) {
        Vec3 normal = Plane.areaVector(points, loop).unit();
        Vec3 at = points.get(loop.get(loop.size() - 1));
        Vec3 before = at.minus(points.get(loop.get(loop.size() - 2))).unit();
        for (int corner : loop) {
            Vec3 after = points.get(corner).minus(at).unit();
            if (before.cross(after).dot(normal) < STRAIGHT) {
                return false;
            }
            before = after;
            at = points.get(corner);
        }
        return true;
    }

    /** The anticlockwise triangles of a polygon on paper, given its outer loop first; nothing if none are found. */
    static Optional<List<int[]>> of(List<Vec2> points, List<List<Integer>> loops) {
        return constrained(points::get, loops);
    }

    private static Optional<List<int[]>> constrained(IntFunction<Vec2> flatten, List<List<Integer>> loops) {
        GeometryFactory factory = new GeometryFactory();
        Map<Coordinate, Integer> corners = new HashMap<>();
        List<LinearRing> rings = new ArrayList<>();
        for (List<Integer> loop : loops) {
            Coordinate[] ring = new Coordinate[loop.size() + 1];
            for (int i = 0; i < ring.length; i++) {
                int corner = loop.get(i % (ring.length - 1));
                Vec2 flat = flatten.apply(corner);
                // Adding zero turns -0.0, which equals 0.0 but hashes differently, into 0.0.
                ring[i] = new Coordinate(flat.x() + 0.0, flat.y() + 0.0);
                corners.put(ring[i], corner);
            }
            rings.add(factory.createLinearRing(ring));
        }
        LinearRing shell = rings.remove(0);
        List<Tri> found;
        try {
            found = new ConstrainedDelaunayTriangulator(factory.createPolygon(shell, rings.toArray(LinearRing[]::new)))
                    .getTriangles();
        } catch (IllegalStateException | IllegalArgumentException noEar) {
            return Optional.empty();
        }
        List<int[]> triangles = new ArrayList<>(found.size());
        for (Tri tri : found) {
            // JTS winds its triangles clockwise.
            Integer a = corners.get(tri.getCoordinate(2));
            Integer b = corners.get(tri.getCoordinate(1));
            Integer c = corners.get(tri.getCoordinate(0));
            if (a == null || b == null || c == null) {
                return Optional.empty();
            }
            triangles.add(new int[] {a, b, c});
        }
        return Optional.of(triangles);
    }

    private static Refusal crossing(List<Vec3> points, Face face) {
        return new Refusal(Problem.of(
                        ProblemCode.SELF_INTERSECTION,
                        "The outline of the face with this corner crosses itself. Redraw that face.")
                .at(points.get(face.outer().get(0))));
    }
}
