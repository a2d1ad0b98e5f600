package org.axostep.converters.read.step;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.polyhedron.PlanarFaces;
import org.axostep.converters.kernel.brep.polyhedron.SelfIntersection;
import org.axostep.converters.kernel.brep.polyhedron.Shells;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Model;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** Turns the shells of one flat-faced solid or surface model into polygons. */
final class Boundary {

    /** The most corners of all faces, which bounds the memory. */
    static final int MAX_CORNERS = 1_500_000;

    /** A corner this far out of its face's plane, as a share of the face's size, is no rounding error. */
    private static final double MAX_WARP = 1e-3;

    /** Later stages take a face as flat within this share of its solid's size. */
    private static final double FLAT = 2e-8;

    private final CurveReader curves;
    private final List<Vec3> points = new ArrayList<>();
    private final List<Face> faces = new ArrayList<>();
    private final Map<Long, Integer> corners = new HashMap<>();
    private final Map<Long, Edge> edges = new HashMap<>();
    private boolean curved;
    private boolean faceted;
    private double warp;
    private int cornerUses;

    private record Edge(int from, int to) {}

    private Boundary(CurveReader curves) {
        this.curves = curves;
    }

    static boolean isSolid(String type) {
        return type.equals("MANIFOLD_SOLID_BREP") || type.equals("BREP_WITH_VOIDS") || type.equals("FACETED_BREP");
    }

    static boolean isSurfaceModel(String type) {
        return type.equals("SHELL_BASED_SURFACE_MODEL") || type.equals("FACE_BASED_SURFACE_MODEL");
    }

    /**
     * The faces in millimetres, with the gap between corners and their planes as the precision; none if a face or edge
     * is curved. Unless they are facets or need mending, the shape has them as a solid too.
     */
    static Optional<Mesh.Shape> read(Instance item, CurveReader curves, Deadline deadline) {
        Boundary boundary = new Boundary(curves);
        for (Instance shell : shells(item)) {
            if (!allFaces(shell, boundary::face)) {
                return Optional.empty();
            }
        }
        boolean exact = item.isAny(Boundary::isSolid) && !boundary.faceted;
        if (exact && boundary.warp > 2 * Brep.EXACT && PlanarFaces.hasSlightFold(boundary.points, boundary.faces)) {
            return Optional.empty(); // Mended like a mesh, a prism of twelve sides would come out round.
        }
        Model solid = exact ? boundary.solid(deadline) : null;
        return Optional.of(new Mesh.Shape(boundary.points, boundary.faces, List.of(), boundary.warp, solid));
    }

    /** The shells of a surface model, or a solid's outer shell and then its voids. */
    static List<Instance> shells(Instance item) {
        List<Instance> shells = new ArrayList<>();
        if (!item.isAny(Boundary::isSolid)) {
            item.refs(1).forEach(shells::add);
            return shells;
        }
        shells.add(item.as("MANIFOLD_SOLID_BREP", 1).ref(0));
        if (item.is("BREP_WITH_VOIDS")) {
            item.as("BREP_WITH_VOIDS", 2).refs(0).forEach(shells::add);
        }
        return shells;
    }

    /** Whether each face passes a test, which is also told whether the shell uses the face as it is. */
    static boolean allFaces(Instance shell, BiPredicate<Instance, Boolean> test) {
        boolean oriented = shell.type().startsWith("ORIENTED_");
        boolean sense = !oriented || shell.flag(3);
        for (Instance face : (oriented ? shell.ref(2) : shell).refs(1)) {
            boolean wrapped = face.is("ORIENTED_FACE");
            if (!test.test(wrapped ? face.ref(2) : face, sense == (!wrapped || face.flag(3)))) {
                return false;
            }
        }
        return true;
    }

    /** What to call a face in a message. */
    static String label(Instance item) {
        String name = item.text(0);
        return "#" + item.id() + (name.isEmpty() || name.length() >= 80 ? "" : " '" + name + "'");
    }

    private @Nullable Model solid(Deadline deadline) {
        double tolerance = FLAT * Bounds.of(points).diagonal();
        Model model = Model.of(points, faces);
        if (faces.isEmpty()
                || warp > Math.min(tolerance, 2 * Brep.EXACT)
                || SelfIntersection.find(model, tolerance, deadline).isPresent()) {
            return null;
        }
        try {
            return Shells.orient(model, tolerance);
        } catch (Refusal open) {
            return null; // The surface stage mends it, or says where it cannot.
        }
    }

    /** Adds a face, unless it is curved. */
    private boolean face(Instance face, boolean forward) {
        if (!face.is("FACE") && !Curvature.isFlat(Curvature.basis(face.ref(2)))) {
            return false;
        }
        List<List<Integer>> loops = new ArrayList<>();
        for (Instance bound : face.refs(1)) {
            List<Integer> loop = loop(bound.ref(1));
            if (curved) {
                return false;
            }
            if (bound.flag(2) != forward) {
                Collections.reverse(loop);
            }
            loops.add(loop);
        }
        loops.removeIf(loop -> loop.size() < 3);
        if (!loops.isEmpty()) {
            // Many programs mark no loop as the outer one.
            List<Integer> outer = Collections.max(
                    loops,
                    Comparator.comparingDouble(
                            loop -> Plane.areaVector(points, loop).length()));
            Collections.swap(loops, 0, loops.indexOf(outer));
            addIfFlat(face, Face.of(loops, false));
        }
        return true;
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
        faceted |= loop.is("POLY_LOOP");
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
            if (curved) {
                return List.of();
            }
            steps.add(oriented.flag(4) ? edge : new Edge(edge.to(), edge.from()));
        }
        List<Integer> walk = new ArrayList<>();
        for (int i = 0; i < steps.size(); i++) {
            Edge step = steps.get(i);
            Vec3 end = points.get(step.to());
            double gap =
                    end.distance(points.get(steps.get((i + 1) % steps.size()).from()));
            if (gap > MAX_WARP * end.distance(points.get(step.from()))) {
                throw loop.fault("has edges that do not join end to end");
            }
            walk.add(step.from());
        }
        return walk;
    }

    private Edge edge(Instance edge) {
        curved |= !Curvature.isStraight(Curvature.basis(edge.ref(3)));
        return new Edge(corner(edge.ref(1).ref(1)), corner(edge.ref(2).ref(1)));
    }

    private int corner(Instance point) {
        return corners.computeIfAbsent(point.id(), id -> {
            points.add(curves.point(point));
            return points.size() - 1;
        });
    }
}
