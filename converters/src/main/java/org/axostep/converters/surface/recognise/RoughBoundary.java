package org.axostep.converters.surface.recognise;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.polyhedron.HalfEdges;
import org.axostep.converters.kernel.mesh.Triangles;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec3;

/**
 * The faces, edges and vertices of a segmented mesh, right to within its tolerance. A round region is one face. The
 * sides between two faces make one edge from vertex to vertex, except that each side of a kept facet is an edge.
 */
final class RoughBoundary {
    /** The cosine of a turn between sides that is a corner, and no step along a curve. */
    private static final double CORNER = Math.cos(Math.toRadians(50));
    /** The cosine of the angle below which a facet's plane meets a surface too obliquely to give their edge. */
    private static final double GRAZING = Math.cos(Math.toRadians(25));

    private final FacetMesh mesh;
    private final HalfEdges sides;
    private final Segmentation parts;
    /** The facets that become triangles which follow their corners. */
    private final BitSet loose = new BitSet();

    private final BitSet junctions = new BitSet();
    private final Map<Integer, Integer> vertexOf = new HashMap<>();
    /** The use of an edge that starts with each side. */
    private final Map<Integer, Face.Use> useAt = new HashMap<>();

    private final List<Vec3> vertices = new ArrayList<>();
    private final List<Brep.Edge> edges = new ArrayList<>();
    private final List<Brep.Face> faces = new ArrayList<>();
    private final List<List<Integer>> facetsOfFace = new ArrayList<>();
    private final List<List<Vec3>> chains = new ArrayList<>();
    private final BitSet following = new BitSet();

    RoughBoundary(FacetMesh mesh, Segmentation parts, Leftovers leftovers, Deadline deadline) {
        this.mesh = mesh;
        this.parts = parts;
        sides = mesh.sides();
        findJunctions(leftovers);
        List<Surface> surfaces = new ArrayList<>();
        List<List<Integer>> facets = new ArrayList<>();
        for (RoundRegion region : parts.regions()) {
            surfaces.add(region.surface());
            facets.add(region.facets());
        }
        for (int facet = 0; facet < mesh.size(); facet++) {
            if (parts.regionOf(facet) < 0 && !loose.get(facet)) {
                surfaces.add(Plane.through(mesh.centre(facet), mesh.normal(facet)));
                facets.add(List.of(facet));
            }
        }
        List<Surface> regular = Regularities.of(mesh, surfaces, facets, deadline);
        for (int i = 0; i < regular.size(); i++) {
            deadline.check();
            boolean reversed =
                    i < parts.regions().size() && parts.regions().get(i).reversed();
            List<Brep.Loop> loops = loops(facets.get(i));
            add(new Brep.Face(regular.get(i), reversed, loops, false), facets.get(i));
        }
        loose.stream().forEach(this::addTriangles);
    }

    Brep brep(double tolerance) {
        return RoughEdges.scattered(new Brep(vertices, edges, faces, List.of(), tolerance));
    }

    /** The faces whose planes follow their corners. */
    BitSet following() {
        return following;
    }

    /** The facets that a face stands for. For a sliver between a chord and its arc, the round face's facet there. */
    List<Integer> facets(int face) {
        return facetsOfFace.get(face);
    }

    /** The mesh's corners along an edge. */
    List<Vec3> chain(int edge) {
        return chains.get(edge);
    }

    private void add(Brep.Face face, List<Integer> facets) {
        faces.add(face);
        facetsOfFace.add(facets);
    }

    private boolean isBorder(int side) {
        int region = parts.regionOf(sides.face(side));
        return region < 0 || region != parts.regionOf(mesh.across(side));
    }

    /** The border side that follows this one round its face. */
    private int onward(int side) {
        int next = sides.next(side);
        while (!isBorder(next)) {
            next = mesh.turned(next);
        }
        return next;
    }

    private void findJunctions(Leftovers leftovers) {
        int[] borders = new int[mesh.points().size()];
        for (int side = 0; side < sides.count(); side++) {
            borders[sides.from(side)] += isBorder(side) ? 1 : 0;
        }
        for (int side = 0; side < sides.count(); side++) {
            int facet = sides.face(side);
            if (leftovers.isKept(facet)
                    && !loose.get(facet)
                    && (mesh.isTriangle(facet) || borders[sides.from(side)] > 3 || grazes(side))
                    && mesh.face(facet).loops().size() == 1) {
                loose.set(facet);
            }
        }
        for (int side = 0; side < sides.count(); side++) {
            if (isBorder(side)
                    && (borders[sides.to(side)] > 2
                            || loose.get(sides.face(side))
                            || mesh.along(side)
                                            .unit()
                                            .dot(mesh.along(onward(side)).unit())
                                    < CORNER)) {
                junctions.set(sides.to(side));
            }
        }
    }

    /** Whether this side of a kept facet is a chord of a round face that the facet nearly continues. */
    private boolean grazes(int side) {
        int region = parts.regionOf(mesh.across(side));
        if (region < 0) {
            return false;
        }
        RoundRegion round = parts.regions().get(region);
        Vec3 middle = mesh.tail(side).towards(mesh.head(side), 0.5);
        return Math.abs(round.surface().distance(middle)) > mesh.tolerance()
                && round.outward(middle).dot(mesh.normal(sides.face(side))) > GRAZING;
    }

    private List<Brep.Loop> loops(List<Integer> facets) {
        List<Brep.Loop> loops = new ArrayList<>();
        Set<Integer> seen = new HashSet<>();
        for (int facet : facets) {
            for (int first = sides.first(facet); first < sides.first(facet + 1); first++) {
                List<Integer> ring = new ArrayList<>();
                for (int side = first; isBorder(side) && seen.add(side); side = onward(side)) {
                    ring.add(side);
                }
                if (!ring.isEmpty()) {
                    loops.add(loop(ring));
                }
            }
        }
        return loops;
    }

    private Brep.Loop loop(List<Integer> ring) {
        int start = ring.stream()
                .filter(side -> junctions.get(sides.from(side)))
                .findFirst()
                .orElse(ring.get(0));
        junctions.set(sides.from(start));
        Collections.rotate(ring, -ring.indexOf(start));
        List<Face.Use> uses = new ArrayList<>();
        int from = 0;
        for (int i = 0; i < ring.size(); i++) {
            if (junctions.get(sides.to(ring.get(i)))) {
                uses.add(use(ring.subList(from, i + 1)));
                from = i + 1;
            }
        }
        return new Brep.Loop(uses, vertex(sides.from(start)));
    }

    private Face.Use use(List<Integer> run) {
        Face.Use known = useAt.get(run.get(0));
        if (known != null) {
            return known;
        }
        List<Integer> corners = new ArrayList<>(List.of(sides.from(run.get(0))));
        run.forEach(side -> corners.add(sides.to(side)));
        Face.Use use = edge(corners);
        int back = sides.mate(run.get(run.size() - 1));
        useAt.put(back, loose.get(sides.face(back)) && grazes(back) ? closeSliver(use, run.get(0)) : use.flipped());
        return use;
    }

    /** Adds the flat sliver between a round face's edge and its chord, and gives the kept facet's use of the chord. */
    private Face.Use closeSliver(Face.Use arc, int side) {
        Face.Use chord = edge(List.of(sides.from(side), sides.to(side)));
        Vec3 middle = mesh.tail(side).towards(mesh.head(side), 0.5);
        Vec3 bulge = parts.regions()
                .get(parts.regionOf(sides.face(side)))
                .surface()
                .nearest(middle)
                .minus(middle);
        Brep.Loop loop = new Brep.Loop(List.of(chord, arc.flipped()), vertex(sides.from(side)));
        following.set(faces.size());
        add(
                new Brep.Face(Plane.through(middle, mesh.along(side).cross(bulge)), false, List.of(loop), false),
                List.of(sides.face(side)));
        return chord.flipped();
    }

    private void addTriangles(int facet) {
        Map<List<Integer>, Face.Use> open = new HashMap<>();
        mesh.sidesOf(facet).forEach(side -> open.put(List.of(sides.from(side), sides.to(side)), use(List.of(side))));
        for (int[] triangle : Triangles.of(mesh.points(), mesh.face(facet))) {
            List<Face.Use> uses = new ArrayList<>();
            for (int i = 0; i < 3; i++) {
                List<Integer> ends = List.of(triangle[i], triangle[(i + 1) % 3]);
                Face.Use use = open.remove(ends);
                if (use == null) {
                    use = edge(ends);
                    open.put(List.of(ends.get(1), ends.get(0)), use.flipped());
                }
                uses.add(use);
            }
            Plane plane = Plane.of(mesh.points(), List.of(triangle[0], triangle[1], triangle[2]));
            following.set(faces.size());
            add(new Brep.Face(plane, false, List.of(new Brep.Loop(uses, vertex(triangle[0]))), false), List.of(facet));
        }
    }

    private int vertex(int corner) {
        return vertexOf.computeIfAbsent(corner, added -> {
            vertices.add(mesh.points().get(added));
            return vertices.size() - 1;
        });
    }

    private Face.Use edge(List<Integer> corners) {
        List<Vec3> chain = corners.stream().map(mesh.points()::get).toList();
        int from = vertex(corners.get(0));
        int to = vertex(corners.get(corners.size() - 1));
        edges.add(RoughEdges.through(from, to, chain, mesh.tolerance()));
        chains.add(chain);
        return new Face.Use(edges.size() - 1, false);
    }
}
