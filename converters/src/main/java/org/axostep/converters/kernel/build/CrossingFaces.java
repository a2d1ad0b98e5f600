package org.axostep.converters.kernel.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepIndex;
import org.axostep.converters.kernel.brep.measure.FaceBounds;
import org.axostep.converters.kernel.intersect.Marching;
import org.axostep.converters.kernel.mesh.Tessellation;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.BoxTree;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec3;

/**
 * Finds a place where two faces of a curved solid pass through each other. Chords of the edges and of the curved faces
 * serve only as probes: each hit is moved onto both true surfaces before it counts, so a thin wall is no fault.
 */
public final class CrossingFaces {
    /** The probes' chord bound, as a share of the solid's size. */
    private static final double CHORD = 1e-3;

    /** Faces that meet within this share of the solid's size of an edge or corner meet there by right. */
    private static final double MARGIN = 1e-5;

    /** The sine of the angle below which two surfaces touch and do not cross. */
    private static final double TOUCHING = 0.02;

    private final Brep brep;
    private final BrepIndex index;
    private final double margin;
    private final BoxTree edges;

    private CrossingFaces(Brep brep) {
        this.brep = brep;
        index = new BrepIndex(brep);
        margin = MARGIN * index.bounds().diagonal();
        BoxTree.Builder builder = new BoxTree.Builder(brep.edges().size());
        for (int edge = 0; edge < brep.edges().size(); edge++) {
            Bounds box = FaceBounds.of(brep.edges().get(edge));
            builder.add(edge, box.min()).add(edge, box.max());
        }
        edges = builder.build();
    }

    public static Optional<Vec3> find(Brep brep, Deadline deadline) {
        CrossingFaces search = new CrossingFaces(brep);
        IntPredicate curved = face -> !(brep.faces().get(face).surface() instanceof Plane);
        Tessellation mesh = Tessellation.of(brep, CHORD * search.index.bounds().diagonal(), curved, deadline);
        for (int face = 0; face < brep.faces().size(); face++) {
            deadline.check();
            List<List<Vec3>> probes = new ArrayList<>();
            for (int[] t : mesh.triangles().get(face)) {
                for (int i = 0; i < 3; i++) {
                    if (t[i] < t[(i + 1) % 3]) {
                        probes.add(
                                List.of(mesh.points().get(t[i]), mesh.points().get(t[(i + 1) % 3])));
                    }
                }
            }
            for (Face.Use use : brep.faces().get(face).uses()) {
                if (brep.edges().get(use.edge()).curve() instanceof StraightLine) {
                    probes.add(search.index.polyline(use.edge()));
                }
            }
            for (List<Vec3> probe : probes) {
                Optional<Vec3> found = search.along(face, probe.get(0), probe.get(1));
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Vec3> along(int face, Vec3 from, Vec3 to) {
        List<Vec3> found = new ArrayList<>();
        index.any(StraightLine.through(from, to), margin, from.distance(to) - margin, hit -> {
            if (hit.face() != face) {
                confirmed(face, hit).ifPresent(found::add);
            }
            return !found.isEmpty();
        });
        return found.stream().findFirst();
    }

    /** A point near the hit that is well inside both faces. A hit on an edge is followed a little way along the crossing. */
    private Optional<Vec3> confirmed(int face, BrepIndex.Crossing hit) {
        Surface a = brep.faces().get(face).surface();
        Surface b = brep.faces().get(hit.face()).surface();
        Marching meeting = new Marching(a, b, margin / 100);
        Vec3 along = a.normalAt(hit.point()).cross(b.normalAt(hit.point()));
        if (along.length() < TOUCHING) {
            return Optional.empty();
        }
        return IntStream.of(0, 100, -100)
                .mapToObj(steps -> meeting.settled(hit.point().plus(along.unit().times(steps * margin))))
                .filter(point -> Math.abs(a.distance(point)) + Math.abs(b.distance(point)) < margin / 10
                        && a.normalAt(point).cross(b.normalAt(point)).length() > TOUCHING
                        && index.domain(face).contains(point)
                        && index.domain(hit.face()).contains(point)
                        && !edges.any(
                                point,
                                point,
                                margin,
                                edge -> brep.edges().get(edge).curve().distance(point) < margin))
                .findFirst();
    }
}
