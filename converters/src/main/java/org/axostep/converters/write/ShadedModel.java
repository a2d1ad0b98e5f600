package org.axostep.converters.write;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepChecks;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.math.Lobatto;
import org.axostep.converters.kernel.mesh.Tessellation;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;

/**
 * What a viewer needs to show a model with curves, and to say what is pointed at.
 *
 * @param points the model's corners, and then the points that its curves and faces add
 * @param faces one for each of the model's
 * @param edges one for each of the model's
 */
public record ShadedModel(List<Vec3> points, List<Patch> faces, List<Run> edges) {
    /** Previews are this many times coarser than files, as they travel as JSON. */
    private static final double COARSER = 3;

    /** A face's triangles, as indices of points, and its true area. */
    public record Patch(List<int[]> triangles, double area) {}

    /** The indices of the points along an edge, none if it is a seam, and its true length. */
    public record Run(int[] points, double length) {}

    /** Nothing for a model of flat faces and straight edges, or for one that is too faulty or too slow to tessellate. */
    public static Optional<ShadedModel> of(Model model, Options options) {
        if (!BrepModels.isCurved(model)) {
            return Optional.empty();
        }
        try {
            Brep brep = BrepModels.read(model);
            BrepChecks.checkClosed(brep);
            Tessellation mesh = Tessellation.of(brep, COARSER * Tessellation.usualChord(brep), Deadline.of(options));
            List<Patch> faces = IntStream.range(0, brep.faces().size())
                    .mapToObj(i -> new Patch(mesh.triangles().get(i), BrepMeasures.area(brep, List.of(i))))
                    .toList();
            List<Run> edges = IntStream.range(0, brep.edges().size())
                    .mapToObj(i ->
                            new Run(mesh.edges().get(i), length(brep.edges().get(i))))
                    .toList();
            return Optional.of(new ShadedModel(mesh.points(), faces, edges));
        } catch (Refusal faulty) {
            return Optional.empty();
        }
    }

    private static double length(Brep.Edge edge) {
        double[] t = edge.curve().pieces(edge.start(), edge.end());
        double length = 0;
        for (int k = 0; k + 1 < t.length; k++) {
            for (int i = 0; i < Lobatto.NODES; i++) {
                length += edge.curve().tangent(Lobatto.node(i, t[k], t[k + 1])).length()
                        * Lobatto.weight(i)
                        * (t[k + 1] - t[k]);
            }
        }
        return length;
    }
}
