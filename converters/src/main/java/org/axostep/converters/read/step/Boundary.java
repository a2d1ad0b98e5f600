package org.axostep.converters.read.step;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axostep.converters.kernel.brep.polyhedron.PlanarFaces;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Face;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** Turns the shells of one solid or surface model into polygons. */
final class Boundary {
    static final int MAX_CORNERS = 1_500_000;
    private static final int MAX_PROBLEMS = 20;

    /** A corner this far out of its face's plane, as a share of the face's size, is no rounding error. */
    private static final double MAX_WARP = 1e-3;

    /** No part is this many millimetres from its origin, and products of such numbers stay finite. */
    private static final double MAX_COORDINATE = 1e12;

    private final double mmPerUnit;
    private final List<Vec3> points = new ArrayList<>();
    private final List<Face> faces = new ArrayList<>();
    private final Map<Long, Integer> corners = new HashMap<>();
    private final Map<Long, Edge> edges = new HashMap<>();
    private final List<Problem> curvedFaces = new ArrayList<>();
    private final List<Problem> curvedEdges = new ArrayList<>();
    private double warp;
    private int cornerUses;

    private record Edge(int from, int to) {}

    private Boundary(double mmPerUnit) {
        this.mmPerUnit = mmPerUnit;
    }

    static boolean isSolid(String type) {
        return type.equals("MANIFOLD_SOLID_BREP") || type.equals("BREP_WITH_VOIDS") || type.equals("FACETED_BREP");
    }

    static boolean isSurfaceModel(String type) {
        return type.equals("SHELL_BASED_SURFACE_MODEL") || type.equals("FACE_BASED_SURFACE_MODEL");
    }

    /** The faces in millimetres, with the gap between corners and their planes as the precision. */
    static Mesh.Shape read(Instance item, double mmPerUnit) {
        Boundary boundary = new Boundary(mmPerUnit);
        if (item.isAny(Boundary::isSolid)) {
            boundary.shell(item.as("MANIFOLD_SOLID_BREP", 1).ref(0));
            if (item.is("BREP_WITH_VOIDS")) {
                item.as("BREP_WITH_VOIDS", 2).refs(0).forEach(boundary::shell);
            }
        } else {
            item.refs(1).forEach(boundary::shell);
        }
        // A curved face is the cause, and its curved edges only follow from it.
        List<Problem> problems = boundary.curvedFaces.isEmpty() ? boundary.curvedEdges : boundary.curvedFaces;
        if (!problems.isEmpty()) {
            throw new Refusal(problems);
        }
        return new Mesh.Shape(boundary.points, boundary.faces, List.of(), boundary.warp);
    }

    private void shell(Instance shell) {
        boolean oriented = shell.type().startsWith("ORIENTED_");
        boolean sense = !oriented || shell.flag(3);
        for (Instance face : (oriented ? shell.ref(2) : shell).refs(1)) {
            boolean wrapped = face.is("ORIENTED_FACE");
            face(wrapped ? face.ref(2) : face, sense == (!wrapped || face.flag(3)));
        }
    }

    private void face(Instance face, boolean forward) {
        List<List<Integer>> loops = new ArrayList<>();
        for (Instance bound : face.refs(1)) {
            List<Integer> loop = loop(bound.ref(1));
            if (bound.flag(2) != forward) {
                Collections.reverse(loop);
            }
            loops.add(loop);
        }
        Instance surface = face.is("FACE") ? null : Curvature.basis(face.ref(2));
        if (surface != null && !Curvature.isFlat(surface)) {
            Integer corner = loops.stream().flatMap(List::stream).findFirst().orElse(null);
            refuseCurved(face, surface, corner);
            return;
        }
        loops.removeIf(loop -> loop.size() < 3);
        if (loops.isEmpty() || !curvedEdges.isEmpty()) {
            return;
        }
        // Many programs mark no loop as the outer one.
        List<Integer> outer = Collections.max(
                loops,
                Comparator.comparingDouble(
                        loop -> Plane.areaVector(points, loop).length()));
        Collections.swap(loops, 0, loops.indexOf(outer));
        addIfFlat(face, Face.of(loops, false));
    }

    private void refuseCurved(Instance face, Instance surface, @Nullable Integer corner) {
        if (curvedFaces.size() < MAX_PROBLEMS) {
            Problem problem = Problem.of(
                    ProblemCode.CURVED_FACE,
                    "Face " + label(face) + " lies on a " + Curvature.name(surface)
                            + ", and only planar faces are read. Remove the feature, or export the part as STL.");
            curvedFaces.add(corner == null ? problem : problem.at(points.get(corner)));
        }
    }

    private void addIfFlat(Instance face, Face polygon) {
        double worst = PlanarFaces.warp(points, polygon);
        if (worst > MAX_WARP * PlanarFaces.extent(points, polygon)) {
            throw new Refusal(Problem.of(
                            ProblemCode.NON_PLANAR_FACE,
                            "The corners of face " + label(face)
                                    + " do not lie in one plane. Heal the part and export it again.")
                    .at(points.get(polygon.outer().get(0))));
        }
        warp = Math.max(warp, worst);
        faces.add(polygon);
    }

    private List<Integer> loop(Instance loop) {
        List<Integer> walk = new ArrayList<>();
        switch (loop.type()) {
            case "VERTEX_LOOP" -> walk.add(corner(loop.ref(1).ref(1)));
            case "POLY_LOOP" -> loop.refs(1).forEach(point -> walk.add(corner(point)));
            case "EDGE_LOOP" -> walk.addAll(edgeLoop(loop));
            default -> throw loop.fault("bounds a face but is no loop");
        }
        cornerUses += walk.size();
        if (cornerUses > MAX_CORNERS) {
            throw StepFile.tooMuch(MAX_CORNERS + " corners of faces");
        }
        return walk;
    }

    private List<Integer> edgeLoop(Instance loop) {
        List<Edge> steps = new ArrayList<>();
        for (Instance oriented : loop.refs(1)) {
            Edge edge = edges.computeIfAbsent(oriented.id(3), id -> edge(oriented.ref(3)));
            steps.add(oriented.flag(4) ? edge : new Edge(edge.to(), edge.from()));
        }
        List<Integer> walk = new ArrayList<>();
        for (int i = 0; i < steps.size(); i++) {
            Edge step = steps.get(i);
            Vec3 end = points.get(step.to());
            double gap =
                    end.distance(points.get(steps.get((i + 1) % steps.size()).from()));
            if (gap > MAX_WARP * end.distance(points.get(step.from())) && curvedEdges.isEmpty()) {
                throw loop.fault("has edges that do not join end to end");
            }
            walk.add(step.from());
        }
        return walk;
    }

    private Edge edge(Instance edge) {
        Edge ends = new Edge(corner(edge.ref(1).ref(1)), corner(edge.ref(2).ref(1)));
        Instance curve = Curvature.basis(edge.ref(3));
        if (!Curvature.isStraight(curve) && curvedEdges.size() < MAX_PROBLEMS) {
            curvedEdges.add(Problem.of(
                            ProblemCode.CURVED_EDGE,
                            "Edge " + label(edge) + " follows a " + Curvature.name(curve)
                                    + ", and only straight edges are read. Remove the feature, or export the part as STL.")
                    .along(points.get(ends.from()), points.get(ends.to())));
        }
        return ends;
    }

    private int corner(Instance point) {
        return corners.computeIfAbsent(point.id(), id -> {
            Vec3 at = point.triple().times(mmPerUnit);
            if (!(at.length() < MAX_COORDINATE)) {
                throw point.fault("is impossibly far from the origin");
            }
            points.add(at);
            return points.size() - 1;
        });
    }

    private static String label(Instance item) {
        String name = item.word(0);
        boolean named = !name.isBlank() && !name.equals("NONE") && !name.equals("$") && name.length() < 80;
        return "#" + item.id() + (named ? " '" + name + "'" : "");
    }
}
