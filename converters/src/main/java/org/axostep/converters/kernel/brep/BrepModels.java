package org.axostep.converters.kernel.brep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.support.Models;
import org.axostep.schemas.Face;
import org.axostep.schemas.FaceSurface;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/** Turns a message's model into a {@link Brep} and back. */
public final class BrepModels {
    private BrepModels() {}

    /** Whether the model lists its edges, as one with a curve must. */
    public static boolean isCurved(Model model) {
        return !model.edges().isEmpty() || model.faces().stream().anyMatch(face -> face.surface() != null);
    }

    /** Reads a model of either version, refusing one that contradicts itself. */
    public static Brep read(Model model) {
        if (!isCurved(model)) {
            return polyhedron(model);
        }
        List<Vec3> points = model.points();
        Models.checkIndices(points, List.of(), 0);
        List<Brep.Edge> edges = new ArrayList<>();
        for (Model.Edge edge : model.edges()) {
            Models.require(
                    has(points, edge.from()) && has(points, edge.to()), "An edge names a point that is not there.");
            Curve curve = Geometries.curve(edge.curve());
            double span = edge.end() - edge.start();
            Models.require(
                    span > 0 && Double.isFinite(span) && (curve.period() == 0 || span < 1.001 * curve.period()),
                    "An edge's parameters do not rise, or go round more than once.");
            edges.add(new Brep.Edge(edge.from(), edge.to(), curve, edge.start(), edge.end()));
        }
        List<Brep.Face> faces = new ArrayList<>();
        for (Face face : model.faces()) {
            List<Brep.Loop> loops = new ArrayList<>();
            for (Face.Loop loop : face.loops()) {
                Models.require(
                        !loop.corners().isEmpty() && has(points, loop.corners().get(0)),
                        "A loop names a point that is not there.");
                Models.require(
                        loop.uses().stream().allMatch(use -> has(edges, use.edge())),
                        "A loop names an edge that is not there.");
                loops.add(new Brep.Loop(loop.uses(), loop.corners().get(0)));
            }
            FaceSurface surface = Geometries.given(face.surface(), "A face lacks its surface.");
            faces.add(new Brep.Face(
                    Geometries.surface(face.kind(), surface), surface.reversed(), loops, face.inferred()));
        }
        return new Brep(
                points, edges, faces, model.solids(), model.tolerance() == null ? Brep.EXACT : model.tolerance());
    }

    /** The model of a solid: of version 1 if it is a polyhedron made here. */
    public static Model write(Brep brep) {
        return write(brep, Model.of(List.of(), List.of()));
    }

    /** The same, with the projection, assumptions and guesses of another model. */
    public static Model write(Brep brep, Model notes) {
        boolean plain = brep.isPolyhedron() && brep.tolerance() <= Brep.EXACT;
        List<Vec3> points = new ArrayList<>(brep.vertices());
        List<Model.Edge> edges = plain
                ? List.of()
                : brep.edges().stream()
                        .map(e -> new Model.Edge(e.from(), e.to(), Geometries.data(e.curve()), e.start(), e.end()))
                        .toList();
        List<Face> faces = new ArrayList<>();
        for (Brep.Face face : brep.faces()) {
            List<Face.Loop> loops = new ArrayList<>();
            for (Brep.Loop loop : face.loops()) {
                List<Integer> corners = loop.uses().isEmpty()
                        ? List.of(loop.firstVertex())
                        : loop.uses().stream().map(brep::tail).toList();
                loops.add(
                        plain
                                ? Face.Loop.of(corners)
                                : new Face.Loop(
                                        corners,
                                        loop.uses().stream()
                                                .map(use -> edges.get(use.edge())
                                                        .curve()
                                                        .kind())
                                                .toList(),
                                        loop.uses()));
            }
            if (loops.isEmpty()) { // A message's face has a loop, so a whole sphere or torus gets a lone corner.
                points.add(face.surface().point(0, Math.PI / 2));
                loops.add(Face.Loop.of(List.of(points.size() - 1)));
            }
            faces.add(new Face(
                    Geometries.kind(face.surface()),
                    loops,
                    face.inferred(),
                    plain ? null : Geometries.data(face.surface(), face.reversed())));
        }
        return new Model(
                points,
                faces,
                brep.solids(),
                notes.projection(),
                notes.assumptions(),
                edges,
                brep.tolerance() <= Brep.EXACT ? null : brep.tolerance(),
                notes.review());
    }

    private static Brep polyhedron(Model model) {
        List<Vec3> points = model.points();
        Models.checkIndices(points, model.faces(), 3);
        Map<List<Integer>, Integer> numbers = new HashMap<>();
        List<Brep.Edge> edges = new ArrayList<>();
        List<Brep.Face> faces = new ArrayList<>();
        for (Face face : model.faces()) {
            List<Brep.Loop> loops = new ArrayList<>();
            for (Face.Loop loop : face.loops()) {
                List<Face.Use> uses = new ArrayList<>();
                for (int i = 0; i < loop.corners().size(); i++) {
                    int a = loop.corners().get(i);
                    int b = loop.corners().get((i + 1) % loop.corners().size());
                    int number = numbers.computeIfAbsent(List.of(Math.min(a, b), Math.max(a, b)), key -> edges.size());
                    if (number == edges.size()) {
                        edges.add(new Brep.Edge(
                                a,
                                b,
                                StraightLine.through(points.get(a), points.get(b)),
                                0,
                                points.get(a).distance(points.get(b))));
                    }
                    uses.add(new Face.Use(number, edges.get(number).from() != a));
                }
                loops.add(new Brep.Loop(uses, loop.corners().get(0)));
            }
            faces.add(new Brep.Face(Plane.of(points, face.outer()), false, loops, face.inferred()));
        }
        return new Brep(points, edges, faces, model.solids(), Brep.EXACT);
    }

    private static boolean has(List<?> list, int index) {
        return index >= 0 && index < list.size();
    }
}
