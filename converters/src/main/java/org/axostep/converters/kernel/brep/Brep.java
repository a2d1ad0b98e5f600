package org.axostep.converters.kernel.brep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.schemas.Face.Use;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/**
 * A solid's boundary, in millimetres. Each edge is used twice, once in each direction. Seams are allowed and not
 * needed: the wall of a hole may be one face between two full circles.
 *
 * @param solids which faces bound which body; empty until that is known
 * @param tolerance how far a vertex or an edge may lie from what it belongs to
 */
public record Brep(
        List<Vec3> vertices, List<Edge> edges, List<Face> faces, List<Model.Solid> solids, double tolerance) {
    /** The tolerance of a solid made here, in millimetres: what STEP files commonly declare. */
    public static final double EXACT = 1e-6;

    /** A stretch of a curve with start below end. A closed one has one vertex for both ends. */
    public record Edge(int from, int to, Curve curve, double start, double end) {
        /** The point a share of the way through its parameters. */
        public Vec3 at(double share) {
            return curve.point(start + share * (end - start));
        }

        public List<Vec3> polyline() {
            return Arrays.stream(curve.samples(start, end))
                    .mapToObj(curve::point)
                    .toList();
        }
    }

    /** A closed chain with its face on the left, seen from outside. With no uses it is the lone vertex at a tip. */
    public record Loop(List<Use> uses, int firstVertex) {}

    /**
     * A piece of a surface. A flat one has its outer loop first; a whole sphere or torus may have no loop.
     *
     * @param reversed whether the outward normal opposes the surface's
     * @param inferred whether no part of it was drawn
     */
    public record Face(Surface surface, boolean reversed, List<Loop> loops, boolean inferred) {
        public Vec3 outward(Vec3 point) {
            return surface.normalAt(point).times(reversed ? -1 : 1);
        }

        public List<Use> uses() {
            List<Use> all = new ArrayList<>();
            loops.forEach(loop -> all.addAll(loop.uses()));
            return Collections.unmodifiableList(all);
        }

        /** The same piece, facing the other way. */
        public Face flipped() {
            List<Loop> turned = new ArrayList<>();
            for (Loop loop : loops) {
                List<Use> uses = new ArrayList<>();
                loop.uses().forEach(use -> uses.add(use.flipped()));
                Collections.reverse(uses);
                turned.add(new Loop(uses, loop.firstVertex()));
            }
            return new Face(surface, !reversed, turned, inferred);
        }
    }

    /** Several solids as the bodies of one. They share nothing. */
    public static Brep joined(List<Brep> parts) {
        List<Vec3> vertices = new ArrayList<>();
        List<Edge> edges = new ArrayList<>();
        List<Face> faces = new ArrayList<>();
        List<Model.Solid> solids = new ArrayList<>();
        for (Brep part : parts) {
            int vertex = vertices.size();
            int edge = edges.size();
            int first = faces.size();
            vertices.addAll(part.vertices);
            part.edges.forEach(e -> edges.add(new Edge(vertex + e.from, vertex + e.to, e.curve, e.start, e.end)));
            for (Face face : part.faces) {
                List<Loop> loops = face.loops.stream()
                        .map(loop -> new Loop(
                                loop.uses.stream()
                                        .map(use -> new Use(edge + use.edge(), use.reversed()))
                                        .toList(),
                                vertex + loop.firstVertex))
                        .toList();
                faces.add(new Face(face.surface, face.reversed, loops, face.inferred));
            }
            UnaryOperator<List<Integer>> shell =
                    old -> old.stream().map(face -> first + face).toList();
            part.solids.forEach(solid -> solids.add(new Model.Solid(
                    shell.apply(solid.outer()),
                    solid.voids().stream().map(shell).toList())));
        }
        return new Brep(
                vertices,
                edges,
                faces,
                solids,
                parts.stream().mapToDouble(Brep::tolerance).max().orElse(EXACT));
    }

    /** The vertex at which a use starts. */
    public int tail(Use use) {
        return use.reversed()
                ? edges.get(use.edge()).to()
                : edges.get(use.edge()).from();
    }

    /** Whether all faces are flat and all edges straight. */
    public boolean isPolyhedron() {
        return faces.stream().allMatch(face -> face.surface() instanceof Plane)
                && edges.stream().allMatch(edge -> edge.curve() instanceof StraightLine);
    }

    /** The solid after a rigid motion or a uniform scaling. */
    public Brep moved(Affine motion) {
        List<Edge> movedEdges = new ArrayList<>();
        for (Edge edge : edges) {
            double scale = edge.curve() instanceof StraightLine ? motion.stretch() : 1;
            movedEdges.add(new Edge(
                    edge.from(), edge.to(), edge.curve().moved(motion), edge.start() * scale, edge.end() * scale));
        }
        List<Face> movedFaces = faces.stream()
                .map(face -> new Face(face.surface().moved(motion), face.reversed(), face.loops(), face.inferred()))
                .toList();
        return new Brep(
                motion.apply(vertices),
                movedEdges,
                movedFaces,
                solids,
                tolerance == EXACT ? EXACT : tolerance * motion.stretch());
    }
}
