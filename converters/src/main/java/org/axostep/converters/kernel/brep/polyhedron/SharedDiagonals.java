package org.axostep.converters.kernel.brep.polyhedron;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.axostep.converters.kernel.planar.Region;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** The one way for two faces to cross that no edge shows: along a diagonal of both, between corners that they share. */
final class SharedDiagonals {
    private final List<Vec3> points;
    private final HalfEdges sides;
    private final Facet[] facets;
    private final double tolerance;
    /** Chains of the sides that leave each point, ending in -1. Triangles have no diagonal and are left out. */
    private final int[] leaving;

    private final int[] nextLeaving;

    SharedDiagonals(List<Vec3> points, HalfEdges sides, Facet[] facets, double tolerance) {
        this.points = points;
        this.sides = sides;
        this.facets = facets;
        this.tolerance = tolerance;
        leaving = new int[points.size()];
        Arrays.fill(leaving, -1);
        nextLeaving = new int[sides.count()];
        for (int side = 0; side < sides.count(); side++) {
            if (sides.count(sides.face(side)) > 3) {
                nextLeaving[side] = leaving[sides.from(side)];
                leaving[sides.from(side)] = side;
            }
        }
    }

    /** A point inside two faces, or null. */
    @Nullable
    Vec3 find() {
        // Per earlier face, the corners shared with this one less the edges: above 1, they meet in separate places.
        int[] places = new int[facets.length];
        int[] countedFor = new int[facets.length];
        for (int face = 1; face < facets.length; face++) {
            List<Integer> neighbours = new ArrayList<>();
            for (int side = sides.first(face); sides.count(face) > 3 && side < sides.first(face + 1); side++) {
                for (int at = nextLeaving[side]; at >= 0; at = nextLeaving[at]) {
                    int other = sides.face(at);
                    if (countedFor[other] != face) {
                        countedFor[other] = face;
                        places[other] = 0;
                        neighbours.add(other);
                    }
                    places[other] += other == sides.face(sides.mate(side)) ? 0 : 1;
                }
            }
            for (int other : neighbours) {
                Vec3 inside = places[other] > 1 && other != face ? between(face, other) : null;
                if (inside != null) {
                    return inside;
                }
            }
        }
        return null;
    }

    private @Nullable Vec3 between(int face, int other) {
        List<Vec3> shared = new ArrayList<>();
        int smaller = sides.count(face) < sides.count(other) ? face : other;
        for (int side = sides.first(smaller); side < sides.first(smaller + 1); side++) {
            for (int at = leaving[sides.from(side)]; at >= 0; at = nextLeaving[at]) {
                if (sides.face(at) == face + other - smaller) {
                    shared.add(points.get(sides.from(side)));
                }
            }
        }
        Vec3 line = shared.get(1).minus(shared.get(0));
        shared.sort(Comparator.comparingDouble(line::dot));
        for (int i = 1; i < shared.size(); i++) {
            Vec3 middle = shared.get(i - 1).towards(shared.get(i), 0.5);
            if (facets[face].locate(middle, tolerance) == Region.Place.INSIDE
                    && facets[other].locate(middle, tolerance) == Region.Place.INSIDE) {
                return middle;
            }
        }
        return null;
    }
}
