package org.axostep.converters.write;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.polyhedron.PlanarFaces;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.write.mesh.MeshWriter;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Face;
import org.axostep.schemas.Format;
import org.axostep.schemas.Model;
import org.axostep.schemas.Result;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** The formats written beside STEP. Their names have an infix, so that none is that of the input. */
final class Extras {
    private final String name;
    private final Supplier<Model> exact;
    private final Supplier<Model> faceted;
    private @Nullable MeshWriter mesh;
    private @Nullable LineDrawing view;

    private Extras(String name, Supplier<Model> exact, Supplier<Model> faceted) {
        this.name = name;
        this.exact = exact;
        this.faceted = faceted;
    }

    /** Takes the model and its facets, and asks for each only if a format needs it. */
    static List<Result.Output> of(String name, List<Format> formats, Supplier<Model> exact, Supplier<Model> faceted) {
        return formats.stream()
                .distinct()
                .map(new Extras(name, exact, faceted)::write)
                .toList();
    }

    /** All the parts of an assembly, each in its place. */
    static Model placed(List<Model> shapes, Assembly assembly) {
        if (shapes.stream().anyMatch(BrepModels::isCurved)) {
            List<Brep> breps = shapes.stream().map(BrepModels::read).toList();
            return BrepModels.write(Brep.joined(assembly.parts().stream()
                    .map(part -> breps.get(part.shape()).moved(Affine.of(part)))
                    .toList()));
        }
        List<Vec3> points = new ArrayList<>();
        List<Face> faces = new ArrayList<>();
        for (Assembly.Placed part : assembly.parts()) {
            Model shape = shapes.get(part.shape());
            int base = points.size();
            shape.points().forEach(point -> points.add(part.apply(point)));
            shape.faces().forEach(face -> faces.add(PlanarFaces.renumbered(face, corner -> corner + base)));
        }
        return Model.of(points, faces);
    }

    private Result.Output write(Format format) {
        return switch (format) {
            case STL -> file(".solid.stl", mesh().stl());
            case OBJ -> file(".solid.obj", mesh().obj());
            case GLB -> file(".solid.glb", mesh().glb());
            case WRL -> file(".solid.wrl", mesh().vrml());
            case DXF3D -> file(".solid.dxf", mesh().dxf());
            case SVG -> file(".view.svg", view().svg(name));
            case DXF -> file(".view.dxf", view().dxf());
        };
    }

    private Result.Output file(String ending, Blob content) {
        return new Result.Output(name + ending, content);
    }

    private MeshWriter mesh() {
        if (mesh == null) {
            mesh = new MeshWriter(faceted.get());
        }
        return mesh;
    }

    private LineDrawing view() {
        if (view == null) {
            view = View.of(exact.get());
        }
        return view;
    }
}
