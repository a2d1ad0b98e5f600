package org.axostep.converters.surface.recognise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.polyhedron.HalfEdges;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/** A closed mesh of flat facets, wound alike, with what the search for round faces asks of it. For one thread. */
final class FacetMesh {
    /** The cosine of the sharpest bend inside a round face: just short of an octagon's 45 degrees. */
    private static final double GENTLE = Math.cos(Math.toRadians(43));
    /** The normal of a facet narrower than this many tolerances is noise. */
    private static final double SLIVER = 3;

    private final List<Vec3> points;
    private final List<Face> faces;
    private final HalfEdges sides;
    private final double tolerance;
    private final Vec3[] normals;
    private final double[] areas;
    private final double[] widths;
    private final Vec3[] tails;

    /** For each point, the number of the last call of {@link #corners} that took it. */
    private final int[] visited;

    private int visit;

    /** {@code tolerance} is how far a corner may lie from its true surface, in millimetres. */
    FacetMesh(Model wound, double tolerance) {
        this.tolerance = tolerance;
        points = wound.points();
        faces = wound.faces();
        sides = new HalfEdges(faces);
        visited = new int[points.size()];
        tails = new Vec3[sides.count()];
        Arrays.setAll(tails, side -> points.get(sides.from(side)));
        normals = new Vec3[faces.size()];
        areas = new double[faces.size()];
        widths = new double[faces.size()];
        for (int f = 0; f < normals.length; f++) {
            Vec3 area = Plane.areaVector(points, faces.get(f).outer());
            normals[f] = area.unit();
            areas[f] = area.length();
            double perimeter = 0;
            for (int side = sides.first(f); side < sides.first(f + 1); side++) {
                perimeter += length(side);
            }
            widths[f] = 2 * areas[f] / perimeter;
        }
    }

    List<Vec3> points() {
        return points;
    }

    Face face(int facet) {
        return faces.get(facet);
    }

    HalfEdges sides() {
        return sides;
    }

    double tolerance() {
        return tolerance;
    }

    int size() {
        return normals.length;
    }

    Vec3 normal(int facet) {
        return normals[facet];
    }

    double area(int facet) {
        return areas[facet];
    }

    /** Twice its area over its perimeter: a long strip's width. */
    double width(int facet) {
        return widths[facet];
    }

    boolean isSliver(int facet) {
        return widths[facet] < SLIVER * tolerance;
    }

    boolean isTriangle(int facet) {
        return sides.count(facet) == 3;
    }

    IntStream sidesOf(int facet) {
        return IntStream.range(sides.first(facet), sides.first(facet + 1));
    }

    Vec3 tail(int side) {
        return tails[side];
    }

    Vec3 head(int side) {
        return points.get(sides.to(side));
    }

    Vec3 along(int side) {
        return head(side).minus(tail(side));
    }

    double length(int side) {
        return head(side).distance(tail(side));
    }

    /** The facet on the other side. */
    int across(int side) {
        return sides.face(sides.mate(side));
    }

    /** The next side that leaves the same corner. */
    int turned(int side) {
        return sides.next(sides.mate(side));
    }

    /** The cosine of the angle between the normals of a side's two facets. */
    double bend(int side) {
        return normals[sides.face(side)].dot(normals[across(side)]);
    }

    /** Whether a round face could run across this side. */
    boolean isGentle(int side) {
        return bend(side) > GENTLE;
    }

    /** The distinct corners of some facets. */
    List<Vec3> corners(List<Integer> facets) {
        visit++;
        List<Vec3> corners = new ArrayList<>();
        for (int facet : facets) {
            for (int side = sides.first(facet); side < sides.first(facet + 1); side++) {
                if (visited[sides.from(side)] != visit) {
                    visited[sides.from(side)] = visit;
                    corners.add(tail(side));
                }
            }
        }
        return corners;
    }

    /** The corners of at most so many of the facets, spread evenly over the list. */
    List<Vec3> sample(List<Integer> facets, int most) {
        if (facets.size() <= most) {
            return corners(facets);
        }
        return corners(IntStream.range(0, most)
                .mapToObj(i -> facets.get((int) ((long) i * (facets.size() - 1) / (most - 1))))
                .toList());
    }

    Vec3 centre(int facet) {
        Vec3 sum = Vec3.ZERO;
        for (int side = sides.first(facet); side < sides.first(facet + 1); side++) {
            sum = sum.plus(tail(side));
        }
        return sum.times(1.0 / sides.count(facet));
    }

    /** The distance of a facet's farthest corner. */
    double miss(Surface surface, int facet) {
        double miss = 0;
        for (int side = sides.first(facet); side < sides.first(facet + 1); side++) {
            miss = Math.max(miss, Math.abs(surface.distance(tail(side))));
        }
        return miss;
    }

    /** Whether all a facet's corners are within reach of a surface. */
    boolean isOn(Surface surface, int facet, double reach) {
        for (int side = sides.first(facet); side < sides.first(facet + 1); side++) {
            if (!(Math.abs(surface.distance(tail(side))) <= reach)) {
                return false;
            }
        }
        return true;
    }

    /** The farthest that the middle of a facet, or of one of its sides, lies from a surface. */
    double sag(Surface surface, int facet) {
        double sag = Math.abs(surface.distance(centre(facet)));
        for (int side = sides.first(facet); side < sides.first(facet + 1); side++) {
            sag = Math.max(sag, Math.abs(surface.distance(tail(side).towards(head(side), 0.5))));
        }
        return sag;
    }

    /** The facets nearest to a seed by way of gentle sides that may be crossed, the seed first. */
    List<Integer> around(int seed, int most, IntPredicate mayCross) {
        List<Integer> found = new ArrayList<>(List.of(seed));
        for (int i = 0; i < found.size(); i++) {
            int facet = found.get(i);
            for (int side = sides.first(facet); side < sides.first(facet + 1) && found.size() < most; side++) {
                if (isGentle(side) && mayCross.test(side) && !found.contains(across(side))) {
                    found.add(across(side));
                }
            }
        }
        return found;
    }
}
