package org.axostep.converters.write.step;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.FaceDomain;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * Prepares faces that go right round their axis for other programs. STEP asks for no seams, but a reader that needs
 * them cuts from tip to tip. So a sphere's axis is turned to suit its loops, and a tip inside a face becomes a loop of
 * one vertex, as the standard has it.
 */
final class RoundFaces {
    /** A pole nearer to an edge than this share of the radius makes the edge race round in u. */
    private static final double CLEAR = 0.05;

    private RoundFaces() {}

    static Brep prepared(Brep brep) {
        List<Vec3> vertices = new ArrayList<>(brep.vertices());
        List<Brep.Face> faces = new ArrayList<>();
        for (Brep.Face face : brep.faces()) {
            faces.add(
                    !(face.surface() instanceof Cone || face.surface() instanceof Sphere)
                                    || face.uses().isEmpty()
                                    || hasSeam(face)
                            ? face
                            : withTips(brep, turned(brep, face), vertices));
        }
        return new Brep(vertices, brep.edges(), faces, brep.solids(), brep.tolerance());
    }

    private static boolean hasSeam(Brep.Face face) {
        return face.uses().stream().map(Face.Use::edge).distinct().count()
                < face.uses().size();
    }

    private static Brep.Face turned(Brep brep, Brep.Face face) {
        if (!(face.surface() instanceof Sphere sphere)) {
            return face;
        }
        List<Affine> frames = new ArrayList<>();
        Vec3 centre = sphere.frame().origin();
        for (Face.Use use : face.uses()) {
            Brep.Edge edge = brep.edges().get(use.edge());
            if (edge.from() == edge.to() && edge.curve() instanceof Ellipse circle) {
                frames.add(Affine.frame(centre, circle.frame().z(), edge.at(0).minus(centre)));
            }
        }
        frames.add(sphere.frame());
        for (int i = 1; i < 12; i++) {
            frames.add(sphere.frame().rotated(new Vec3(Math.cos(i), Math.sin(i), 0), i));
        }
        for (Affine frame : frames) {
            Vec3 reach = frame.z().times(sphere.radius());
            if (isClear(brep, face, centre.plus(reach), sphere.radius())
                    && isClear(brep, face, centre.minus(reach), sphere.radius())) {
                return new Brep.Face(
                        new Sphere(frame, sphere.radius()), face.reversed(), face.loops(), face.inferred());
            }
        }
        return face;
    }

    /** Whether a pole is a vertex of the face, or well away from its edges. */
    private static boolean isClear(Brep brep, Brep.Face face, Vec3 pole, double radius) {
        return isVertex(brep, face, pole)
                || face.uses().stream()
                        .flatMap(use -> brep.edges().get(use.edge()).polyline().stream())
                        .allMatch(point -> point.distance(pole) > CLEAR * radius);
    }

    private static boolean isVertex(Brep brep, Brep.Face face, Vec3 point) {
        return face.uses().stream()
                .anyMatch(use -> brep.vertices().get(brep.tail(use)).distance(point) < 100 * brep.tolerance());
    }

    private static Brep.Face withTips(Brep brep, Brep.Face face, List<Vec3> vertices) {
        List<Brep.Loop> loops = new ArrayList<>(face.loops());
        loops.removeIf(loop -> loop.uses().isEmpty());
        FaceDomain domain = new FaceDomain(brep.edges(), face);
        for (double v : face.surface().tips(true)) {
            Vec3 tip = face.surface().point(0, v);
            if (face.surface() instanceof Cone && !isVertex(brep, face, tip) && domain.contains(new Vec2(0, v))) {
                vertices.add(tip);
                loops.add(new Brep.Loop(List.of(), vertices.size() - 1));
            }
        }
        return new Brep.Face(face.surface(), face.reversed(), loops, face.inferred());
    }
}
