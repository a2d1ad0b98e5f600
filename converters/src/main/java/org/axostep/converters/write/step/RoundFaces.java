package org.axostep.converters.write.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.FaceDomain;
import org.axostep.converters.kernel.brep.measure.LoopPath;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * Prepares faces without seams for other programs. STEP asks for none, and readers cut a face that goes round its axis
 * for themselves. But given only holes in a closed surface, some take a hole for the face. So a sphere's axis is turned
 * to pass through a loop, and a torus gets two seams. A cone's tip becomes a loop of one vertex, as the standard has it.
 */
final class RoundFaces {
    /** A pole nearer to an edge than this share of the radius makes the edge race round in u. */
    private static final double CLEAR = 0.05;

    /** How many places are tried for a sphere's axis or a torus's seam. */
    private static final int TRIES = 36;

    private final Brep brep;
    private final List<Vec3> vertices;
    private final List<Brep.Edge> edges;

    private RoundFaces(Brep brep) {
        this.brep = brep;
        vertices = new ArrayList<>(brep.vertices());
        edges = new ArrayList<>(brep.edges());
    }

    static Brep prepared(Brep brep) {
        RoundFaces all = new RoundFaces(brep);
        List<Brep.Face> faces = brep.faces().stream().map(all::prepared).toList();
        return new Brep(all.vertices, all.edges, faces, brep.solids(), brep.tolerance());
    }

    private Brep.Face prepared(Brep.Face face) {
        if (face.surface() instanceof Cone cone && !Seams.isIn(face)) {
            return withTip(face, cone);
        }
        if (face.surface() instanceof Sphere sphere && !face.uses().isEmpty() && !Seams.isIn(face)) {
            return turned(face, sphere);
        }
        return face.surface() instanceof Torus torus && torus.major() > torus.minor() && !Seams.isIn(face)
                ? withSeams(face, torus)
                : face;
    }

    private static List<Brep.Loop> edgeLoops(Brep.Face face) {
        return face.loops().stream()
                .filter(loop -> !loop.uses().isEmpty())
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private Brep.Face withTip(Brep.Face face, Cone cone) {
        List<Brep.Loop> loops = edgeLoops(face);
        if (loops.isEmpty()
                || isVertex(face, cone.apex())
                || loops.stream()
                                .mapToInt(loop -> new LoopPath(edges, cone, loop).turns(false))
                                .sum()
                        == 0) {
            return face;
        }
        if (face.uses().stream().noneMatch(use -> passes(edges.get(use.edge()), cone.apex()))) {
            vertices.add(cone.apex());
            loops.add(new Brep.Loop(List.of(), vertices.size() - 1));
        }
        return new Brep.Face(cone, face.reversed(), loops, face.inferred());
    }

    private boolean passes(Brep.Edge edge, Vec3 point) {
        return edge.curve().distance(point) < 100 * brep.tolerance();
    }

    private Brep.Face turned(Brep.Face face, Sphere sphere) {
        Vec3 centre = sphere.frame().origin();
        List<Affine> frames = new ArrayList<>();
        List<Vec3> rim = new ArrayList<>();
        for (Face.Use use : face.uses()) {
            Brep.Edge edge = edges.get(use.edge());
            rim.addAll(edge.polyline());
            if (edge.from() == edge.to() && edge.curve() instanceof Ellipse circle) {
                frames.add(Affine.frame(centre, circle.frame().z(), edge.at(0).minus(centre)));
            }
        }
        frames.add(sphere.frame());
        for (Brep.Loop loop : edgeLoops(face)) {
            Vec3 middle = Points.mean(loop.uses().stream()
                    .map(use -> edges.get(use.edge()).at(0.5).towards(vertices.get(brep.tail(use)), 0.5))
                    .toList());
            if (middle.distance(centre) > CLEAR * sphere.radius()) {
                frames.add(Affine.frame(centre, middle.minus(centre)));
            }
        }
        for (int i = 1; i < TRIES; i++) {
            frames.add(sphere.frame().rotated(new Vec3(Math.cos(i), Math.sin(i), 0), i));
        }
        FaceDomain domain = new FaceDomain(edges, face);
        for (double clear : new double[] {CLEAR * sphere.radius(), 100 * brep.tolerance()}) {
            for (Affine frame : frames) {
                Sphere other = new Sphere(frame, sphere.radius());
                List<Vec3> poles = Stream.of(other.point(0, Math.PI / 2), other.point(0, -Math.PI / 2))
                        .filter(pole -> !isVertex(face, pole))
                        .toList();
                if (poles.stream().allMatch(pole -> rim.stream().allMatch(point -> point.distance(pole) > clear))
                        && (face.loops().size() > 1
                                || poles.stream().filter(domain::contains).count() < 2)) {
                    return new Brep.Face(other, face.reversed(), edgeLoops(face), face.inferred());
                }
            }
        }
        return face;
    }

    private boolean isVertex(Brep.Face face, Vec3 point) {
        return face.uses().stream()
                .anyMatch(use -> vertices.get(brep.tail(use)).distance(point) < 100 * brep.tolerance());
    }

    /** A torus that is whole but for holes gets an outer loop: a circle round its axis and one round its tube, twice each. */
    private Brep.Face withSeams(Brep.Face face, Torus torus) {
        List<Brep.Loop> loops = edgeLoops(face);
        List<LoopPath> paths =
                loops.stream().map(loop -> new LoopPath(edges, torus, loop)).toList();
        if (paths.stream()
                .anyMatch(path ->
                        path.turns(false) != 0 || path.turns(true) != 0 || (path.area() > 0) != face.reversed())) {
            return face;
        }
        OptionalDouble u = clearOf(paths, false);
        OptionalDouble v = clearOf(paths, true);
        if (u.isEmpty() || v.isEmpty()) {
            return face;
        }
        Affine frame = torus.frame().rotated(Affine.IDENTITY.z(), u.getAsDouble());
        Vec2 place = torus.profile(v.getAsDouble());
        Ellipse ring = new Ellipse(frame.moved(new Vec3(0, 0, place.y())), place.x(), place.x());
        Affine across = Affine.frame(
                frame.apply(new Vec3(torus.major(), 0, 0)), frame.y().times(-1), frame.x());
        int vertex = vertices.size();
        vertices.add(ring.point(0));
        Face.Use round = new Face.Use(edges.size(), false);
        Face.Use tube = new Face.Use(edges.size() + 1, face.reversed());
        edges.add(new Brep.Edge(vertex, vertex, ring, 0, Angles.TURN));
        edges.add(new Brep.Edge(
                vertex,
                vertex,
                new Ellipse(across, torus.minor(), torus.minor()),
                v.getAsDouble(),
                v.getAsDouble() + Angles.TURN));
        loops.add(0, new Brep.Loop(List.of(round, tube, round.flipped(), tube.flipped()), vertex));
        return new Brep.Face(new Torus(frame, torus.major(), torus.minor()), face.reversed(), loops, face.inferred());
    }

    /** A value of v, or else of u, that no loop comes near. */
    private static OptionalDouble clearOf(List<LoopPath> paths, boolean ofV) {
        return Arrays.stream(Angles.spaced(0, Angles.TURN, TRIES))
                .filter(angle -> paths.stream()
                        .map(path -> path.range(ofV))
                        .allMatch(range -> Angles.positive(angle - range.getMin() + CLEAR, Angles.TURN)
                                > range.getMax() - range.getMin() + 2 * CLEAR))
                .findFirst();
    }
}
