package org.axostep.converters.clash;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepIndex;
import org.axostep.converters.kernel.brep.split.Compaction;
import org.axostep.converters.kernel.brep.split.EdgePool;
import org.axostep.converters.kernel.mesh.Tessellation;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** The triangles of a solid, face by face. Most faces are near no other part, so each is tessellated when first asked for. */
final class FaceTrees {
    /** As a share of a radius, a little more than the tessellation's longest side, of 24°, stands off. It costs no triangles. */
    private static final double SAG = 0.032;

    private final BrepIndex index;
    private final EdgePool edges;
    private final double chord;
    private final int treeDepth;
    private final Deadline deadline;
    private final Map<Integer, SphereTree> trees = new HashMap<>();
    private final Map<Integer, FaceHull> hulls = new HashMap<>();
    private final Map<Integer, Double> chords = new HashMap<>();
    private @Nullable List<Triangle> onePerShell;

    FaceTrees(BrepIndex index, double chord, int treeDepth, Deadline deadline) {
        this.index = index;
        this.chord = chord;
        this.treeDepth = treeDepth;
        this.deadline = deadline;
        edges = new EdgePool(index.brep().vertices(), index.brep().edges());
    }

    BrepIndex index() {
        return index;
    }

    Brep.Face face(int number) {
        return index.brep().faces().get(number);
    }

    FaceHull hull(int face) {
        return hulls.computeIfAbsent(face, key -> FaceHull.of(index, face));
    }

    /** How far a face's triangles may be from it, in millimetres. A small hole is followed far better than its part's bound asks. */
    double chord(int face) {
        return chords.computeIfAbsent(face, this::findChord);
    }

    private double findChord(int number) {
        Brep.Face face = index.brep().faces().get(number);
        double radius = 0;
        if (face.surface() instanceof Cylinder cylinder) {
            radius = cylinder.radius();
        } else if (face.surface() instanceof Torus torus) {
            radius = torus.major() + torus.minor();
        } else if (!(face.surface() instanceof Plane)) {
            return chord;
        }
        for (Face.Use use : face.uses()) {
            Curve curve = edges.edge(use).curve();
            if (curve instanceof Ellipse ellipse) {
                radius = Math.max(radius, Math.max(ellipse.major(), ellipse.minor()));
            } else if (!(curve instanceof StraightLine)) {
                return chord;
            }
        }
        return Math.min(chord, SAG * radius + index.brep().tolerance());
    }

    SphereTree tree(int face) {
        return trees.computeIfAbsent(face, key -> new SphereTree(triangles(face), treeDepth));
    }

    /** A large triangle of each outer shell and of each void. */
    List<Triangle> onePerShell() {
        if (onePerShell == null) {
            List<Triangle> found = new ArrayList<>();
            for (Model.Solid solid : index.brep().solids()) {
                addLargest(solid.outer(), found);
                solid.voids().forEach(shell -> addLargest(shell, found));
            }
            onePerShell = found;
        }
        return onePerShell;
    }

    /** A large face with few edges has large triangles, and is quick to tessellate. */
    private void addLargest(List<Integer> shell, List<Triangle> found) {
        List<Brep.Face> faces = index.brep().faces();
        shell.stream()
                .sorted(Comparator.comparingDouble(face ->
                        (1 + faces.get(face).uses().size()) / index.box(face).diagonal()))
                .flatMap(face -> triangles(face).stream().max(Comparator.comparingDouble(Triangle::area)).stream())
                .findFirst()
                .ifPresent(found::add);
    }

    private List<Triangle> triangles(int face) {
        Brep alone = Compaction.of(edges, List.of(index.brep().faces().get(face)), Integer.MAX_VALUE);
        Tessellation mesh = Tessellation.of(
                new Brep(
                        alone.vertices(),
                        alone.edges(),
                        alone.faces(),
                        List.of(),
                        index.brep().tolerance()),
                chord(face),
                deadline);
        List<Vec3> points = mesh.points();
        return mesh.triangles().get(0).stream()
                .map(t -> new Triangle(points.get(t[0]), points.get(t[1]), points.get(t[2]), face))
                .toList();
    }
}
