package org.axostep.converters.write.step;

import java.util.List;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Face;

/** Writes the shells of a solid whose faces and edges have surfaces and curves of their own. */
final class CurvedShells implements ShellWriter {
    private final Part21 file;
    private final StepPlacements space;
    private final GeometryWriter geometry;
    private final Brep brep;

    /** The instances of each vertex and edge. Those numbered below {@link #shellStart} belong to another shell. */
    private final int[] vertices;

    private final int[] edges;
    private int shellStart;

    CurvedShells(Part21 file, StepPlacements space, Brep solid) {
        this.file = file;
        this.space = space;
        geometry = new GeometryWriter(file, space);
        brep = RoundFaces.prepared(Seams.added(solid));
        vertices = new int[brep.vertices().size()];
        edges = new int[brep.edges().size()];
    }

    @Override
    public double gap() {
        return brep.tolerance();
    }

    @Override
    public int shell(List<Integer> faces, boolean reversed) {
        int[] written = new int[faces.size()];
        for (int i = 0; i < written.length; i++) {
            Brep.Face face = brep.faces().get(faces.get(i));
            written[i] = face(reversed ? face.flipped() : face, StepWriter.faceName(faces.get(i)));
        }
        shellStart = file.item("CLOSED_SHELL").refs(written).end();
        return shellStart;
    }

    private int face(Brep.Face face, String name) {
        int[] bounds = new int[face.loops().size()];
        for (int i = 0; i < bounds.length; i++) {
            int loop = loop(face.loops().get(i));
            boolean outer = i == 0 && face.surface() instanceof Plane;
            bounds[i] = file.item(outer ? "FACE_OUTER_BOUND" : "FACE_BOUND")
                    .ref(loop)
                    .flag(true)
                    .end();
        }
        int surface = geometry.surface(
                face.surface(), brep.vertices().get(face.loops().get(0).firstVertex()));
        return file.entity("ADVANCED_FACE")
                .text(name)
                .refs(bounds)
                .ref(surface)
                .flag(!face.reversed())
                .end();
    }

    private int loop(Brep.Loop loop) {
        if (loop.uses().isEmpty()) {
            int tip = vertex(loop.firstVertex());
            return file.item("VERTEX_LOOP").ref(tip).end();
        }
        int[] items = new int[loop.uses().size()];
        for (int i = 0; i < items.length; i++) {
            Face.Use use = loop.uses().get(i);
            int edge = edge(use.edge());
            items[i] = file.item("ORIENTED_EDGE")
                    .raw("*,*")
                    .ref(edge)
                    .flag(!use.reversed())
                    .end();
        }
        return file.item("EDGE_LOOP").refs(items).end();
    }

    private int edge(int index) {
        if (edges[index] <= shellStart) {
            Brep.Edge edge = brep.edges().get(index);
            int from = vertex(edge.from());
            int to = vertex(edge.to());
            int curve = geometry.curve(edge.curve());
            edges[index] = file.item("EDGE_CURVE")
                    .ref(from)
                    .ref(to)
                    .ref(curve)
                    .flag(true)
                    .end();
        }
        return edges[index];
    }

    private int vertex(int index) {
        if (vertices[index] <= shellStart) {
            int point = space.point(brep.vertices().get(index));
            vertices[index] = file.item("VERTEX_POINT").ref(point).end();
        }
        return vertices[index];
    }
}
