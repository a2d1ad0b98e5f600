package org.axostep.converters.section;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepChecks;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.brep.measure.FaceBounds;
import org.axostep.converters.kernel.brep.polyhedron.MassProperties;
import org.axostep.converters.kernel.brep.split.Degenerate;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/** Cuts a solid with curves, at the first tolerance that gives sound halves. */
final class CurvedSections {
    /** Multiples of the solid's own tolerance. What grazes at one lies in the plane at a coarser, or crosses at a finer. */
    private static final List<Double> TOLERANCE_FACTORS = List.of(1.0, 8.0, 0.1, 64.0, 1e-3);

    private final Brep brep;
    private final MassProperties whole;

    CurvedSections(Model model) {
        brep = BrepModels.read(model);
        BrepChecks.checkClosed(brep);
        whole = BrepMeasures.of(brep);
    }

    MassProperties whole() {
        return whole;
    }

    /** Nothing if no tolerance gives halves. {@code least} is the finest that is of use for the solid's size. */
    Optional<CurvedCutter.Outcome> cut(Staircase stairs, double least, Deadline deadline) {
        for (double factor : TOLERANCE_FACTORS) {
            try {
                return Optional.of(
                        CurvedCutter.cut(brep, whole, stairs, factor * Math.max(least, brep.tolerance()), deadline));
            } catch (Degenerate grazing) {
                // The next tolerance sorts the vertices differently.
            }
        }
        return Optional.empty();
    }

    /** The flat faces as polygons, among points along all edges. */
    Model flatFaces() {
        List<Vec3> points = new ArrayList<>(brep.vertices());
        List<Face> faces = new ArrayList<>();
        for (Brep.Face face : brep.faces()) {
            if (face.surface() instanceof Plane plane) {
                int first = points.size();
                for (Face.Use use : face.loops().get(0).uses()) {
                    List<Vec3> along =
                            new ArrayList<>(brep.edges().get(use.edge()).polyline());
                    if (use.reversed()) {
                        Collections.reverse(along);
                    }
                    along.forEach(point -> points.add(plane.nearest(point)));
                }
                if (points.size() > first) {
                    faces.add(Face.of(
                            IntStream.range(first, points.size()).boxed().toList()));
                }
            }
        }
        return Model.of(points, faces);
    }

    /** The least and greatest distance of the solid from a plane. */
    DoubleSummaryStatistics reach(Plane plane) {
        Bounds box = FaceBounds.of(
                brep.moved(Affine.frame(plane.point(0, 0), plane.normal()).inverse()));
        return DoubleStream.of(box.min().z(), box.max().z()).summaryStatistics();
    }
}
