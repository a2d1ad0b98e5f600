package org.axostep.converters.kernel.brep.polyhedron;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Region;
import org.axostep.converters.kernel.shape.BoxTree;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * Finds faces that cut, overlap or touch each other away from the edges and corners that they share, and loops that
 * cross. Where two faces meet, an edge of one meets the other, so each edge is tested against the faces near it.
 */
public final class SelfIntersection {
    private final List<Vec3> points;
    private final List<Face> faces;
    private final double tolerance;
    private final Facet[] facets;
    private final HalfEdges sides;
    /** Only faces of the same group are tested against each other. */
    private final int[] groups;

    private final BitSet judged = new BitSet();
    private final BitSet convex = new BitSet();
    private @Nullable Vec3 found;

    private SelfIntersection(Model model, double tolerance, int[] groups) {
        this.groups = groups;
        this.tolerance = tolerance;
        points = model.points();
        faces = model.faces();
        facets = Facet.all(points, faces);
        sides = new HalfEdges(faces);
    }

    /** One place where the surface meets itself. Faces must be planar within the tolerance, in any direction. */
    public static Optional<Vec3> find(Model model, double tolerance) {
        return find(model, tolerance, new Deadline(System.nanoTime(), Double.POSITIVE_INFINITY));
    }

    /** As {@link #find(Model, double)}, within a time limit. */
    public static Optional<Vec3> find(Model model, double tolerance, Deadline deadline) {
        return new SelfIntersection(model, tolerance, new int[model.faces().size()]).search(deadline);
    }

    /** The same within each solid of an oriented model. How the solids meet each other is not looked at. */
    public static Optional<Vec3> findWithinSolids(Model model, double tolerance, Deadline deadline) {
        int[] groups = new int[model.faces().size()];
        for (Model.Solid solid : model.solids()) {
            int group = solid.outer().get(0);
            solid.outer().forEach(face -> groups[face] = group);
            solid.voids().forEach(shell -> shell.forEach(face -> groups[face] = group));
        }
        return new SelfIntersection(model, tolerance, groups).search(deadline);
    }

    /** The problem to report for such a place. */
    public static Problem problem(Vec3 place) {
        return Problem.of(
                        ProblemCode.SELF_INTERSECTION,
                        "The surface cuts through or touches itself here."
                                + " Unite the parts that overlap, or move them apart.")
                .at(place);
    }

    private Optional<Vec3> search(Deadline deadline) {
        BoxTree index = Facet.index(points, faces);
        for (int i = 0; i < sides.count() && found == null; i++) {
            int side = i;
            if (side % 1024 == 0) {
                deadline.check();
            }
            if (sides.standsForEdge(side)) {
                index.any(points.get(sides.from(side)), points.get(sides.to(side)), tolerance, f -> meets(side, f));
            }
        }
        for (int face = 0; face < faces.size() && found == null; face++) {
            if (faces.get(face).loops().size() > 1) {
                checkHoles(face);
            }
        }
        return Optional.ofNullable(
                found != null ? found : new SharedDiagonals(points, sides, facets, tolerance).find());
    }

    /** No loops cross, so an inner loop is a hole if one of its points lies within the outer loop and no other. */
    private void checkHoles(int face) {
        Region region = facets[face].region();
        int first = 0;
        for (Face.Loop loop : faces.get(face).loops()) {
            int end = first + loop.corners().size();
            Vec2 middle = region.start(first).towards(region.end(first), 0.5);
            if (first > 0 && !region.isInsideWithout(middle, first, end, tolerance)) {
                foundAt(points.get(loop.corners().get(0)));
            }
            first = end;
        }
    }

    private boolean meets(int side, int face) {
        if (groups[face] != groups[sides.face(side)]) {
            return false;
        }
        Facet facet = facets[face];
        int from = sides.from(side);
        int to = sides.to(side);
        Vec3 a = points.get(from);
        Vec3 b = points.get(to);
        double heightA = facet.plane().distance(a);
        double heightB = facet.plane().distance(b);
        boolean levelA = Math.abs(heightA) <= tolerance;
        boolean levelB = Math.abs(heightB) <= tolerance;
        if (levelA && levelB) {
            return meetsInPlane(side, face);
        }
        if (levelA || levelB) {
            int level = levelA ? from : to;
            if (hasCorner(face, level)) {
                return false;
            }
            if (touches(facet, points.get(level))) {
                return true;
            }
        }
        return heightA * heightB < 0 && touches(facet, a.towards(b, heightA / (heightA - heightB)));
    }

    private boolean hasCorner(int face, int corner) {
        if (sides.count(face) < Region.INDEXED_FROM) {
            for (int side = sides.first(face); side < sides.first(face + 1); side++) {
                if (sides.from(side) == corner) {
                    return true;
                }
            }
            return false;
        }
        Region region = facets[face].region();
        Vec2 at = facets[face].flatten(points.get(corner));
        return region.anySide(at, at, tolerance, side -> region.startCorner(side) == corner);
    }

    private boolean touches(Facet facet, Vec3 point) {
        return facet.locate(point, tolerance) != Region.Place.OUTSIDE && foundAt(point);
    }

    private boolean meetsInPlane(int side, int face) {
        boolean own = isSideOf(side, face);
        if (own && isPlain(face)) {
            return false;
        }
        Facet facet = facets[face];
        Region region = facet.region();
        int from = sides.from(side);
        int to = sides.to(side);
        Vec2 a = facet.flatten(points.get(from));
        Vec2 b = facet.flatten(points.get(to));
        if (region.anySide(a, b, tolerance, other -> meetsSide(from, to, a, b, region, other))) {
            return true;
        }
        Vec3 middle = points.get(from).towards(points.get(to), 0.5);
        return !own && facet.locate(middle, tolerance) == Region.Place.INSIDE && foundAt(middle);
    }

    /** Whether a face's sides cannot meet each other: it is a triangle, or a convex quadrangle wider than the tolerance. */
    private boolean isPlain(int face) {
        if (sides.count(face) != 4 || faces.get(face).loops().size() > 1) {
            return sides.count(face) == 3;
        }
        if (!judged.get(face)) {
            judged.set(face);
            int first = sides.first(face);
            Vec3[] steps = new Vec3[4];
            Arrays.setAll(steps, i -> points.get(sides.to(first + i)).minus(points.get(sides.from(first + i))));
            boolean wide = true;
            for (int i = 0; i < 4 && wide; i++) {
                Vec3 next = steps[(i + 1) % 4];
                wide = steps[i].cross(next).dot(facets[face].plane().normal())
                        > 2 * tolerance * Math.max(steps[i].length(), next.length());
            }
            convex.set(face, wide);
        }
        return convex.get(face);
    }

    private boolean isSideOf(int edge, int face) {
        int side = edge;
        do {
            side = sides.mate(side);
        } while (side != edge && sides.face(side) != face);
        return sides.face(side) == face;
    }

    private boolean meetsSide(int from, int to, Vec2 a, Vec2 b, Region region, int side) {
        Vec2 c = region.start(side);
        Vec2 d = region.end(side);
        if (apart(a.x(), b.x(), c.x(), d.x()) || apart(a.y(), b.y(), c.y(), d.y())) {
            return false;
        }
        int start = region.startCorner(side);
        int end = region.endCorner(side);
        if ((from == start && to == end) || (from == end && to == start)) {
            return false;
        }
        if (liesOn(from, a, start, end, c, d)
                || liesOn(to, b, start, end, c, d)
                || liesOn(start, c, from, to, a, b)
                || liesOn(end, d, from, to, a, b)) {
            return true;
        }
        if (from == start || from == end || to == start || to == end || Flat.crossingDepth(a, b, c, d) == 0) {
            return false;
        }
        Vec2 along = d.minus(c);
        double share = c.minus(a).cross(along) / b.minus(a).cross(along);
        return foundAt(points.get(from).towards(points.get(to), share));
    }

    private boolean apart(double a, double b, double c, double d) {
        // Math.min and Math.max are calls under the quick compiler.
        return (a < b ? a : b) > (c < d ? d : c) + tolerance || (c < d ? c : d) > (a < b ? b : a) + tolerance;
    }

    private boolean liesOn(int corner, Vec2 at, int start, int end, Vec2 a, Vec2 b) {
        return corner != start
                && corner != end
                && Flat.distanceToSegment(at, a, b) <= tolerance
                && foundAt(points.get(corner));
    }

    private boolean foundAt(Vec3 place) {
        found = place;
        return true;
    }
}
