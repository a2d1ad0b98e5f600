package org.axostep.converters.read;

import java.util.List;
import java.util.stream.Stream;
import org.axostep.converters.kernel.brep.polyhedron.PlanarFaces;
import org.axostep.schemas.Body;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Model;
import org.axostep.schemas.Solids;

/** Lets exact solids pass by the stages that weld, refit and turn faces. */
final class ExactShapes {
    private ExactShapes() {}

    /** Solids if every shape is exact. Among meshes, a flat-faced one goes as its polygons, which version 1 can carry, unless they could be taken for facets. */
    static Body sent(Mesh mesh) {
        List<Model> solids = mesh.shapes().stream()
                .flatMap(shape -> Stream.ofNullable(shape.solid()))
                .toList();
        if (solids.isEmpty()) {
            return mesh;
        }
        return solids.size() == mesh.shapes().size()
                ? new Solids(solids, mesh.assembly())
                : new Mesh(
                        mesh.shapes().stream()
                                .map(s -> s.solid() == null
                                                || s.faces().isEmpty()
                                                || PlanarFaces.hasSlightFold(s.points(), s.faces())
                                        ? s
                                        : new Mesh.Shape(s.points(), s.faces(), s.wires(), s.precision()))
                                .toList(),
                        mesh.assembly());
    }
}
