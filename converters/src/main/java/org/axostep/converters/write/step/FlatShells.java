package org.axostep.converters.write.step;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/** Writes the shells of a model that has flat faces and corners only. */
final class FlatShells implements ShellWriter {
    private final Part21 file;
    private final StepPlacements space;
    private final Model model;
    private final boolean faceted;

    /** The instances of each corner. Those numbered below {@link #shellStart} belong to another shell. */
    private final int[] points;

    private final int[] vertices;
    private int shellStart;

    /** The edges that wait for their second face, by the corners from and to which that face will run. */
    private final Map<Long, Integer> openEdges = new HashMap<>();

    /** The farthest that a corner lies from the plane of its face, in millimetres. */
    private double gap;

    FlatShells(Part21 file, StepPlacements space, Model model, boolean faceted) {
        this.file = file;
        this.space = space;
        this.model = model;
        this.faceted = faceted;
        points = new int[model.points().size()];
        vertices = new int[points.length];
    }

    @Override
    public double gap() {
        return gap;
    }

    @Override
    public int shell(List<Integer> faces, boolean reversed) {
        int[] written = new int[faces.size()];
        for (int i = 0; i < written.length; i++) {
            written[i] = face(faces.get(i), reversed);
        }
        shellStart = file.item("CLOSED_SHELL").refs(written).end();
        return shellStart;
    }

    private int face(int index, boolean reversed) {
        Face face = model.faces().get(index);
        int[] bounds = new int[face.loops().size()];
        for (int i = 0; i < bounds.length; i++) {
            List<Integer> corners = face.loops().get(i).corners();
            if (reversed) {
                corners = new ArrayList<>(corners);
                Collections.reverse(corners);
            }
            int loop = loop(corners);
            bounds[i] = file.item(i == 0 ? "FACE_OUTER_BOUND" : "FACE_BOUND")
                    .ref(loop)
                    .raw(".T.")
                    .end();
        }
        int plane = plane(face, reversed);
        return file.entity(faceted ? "FACE_SURFACE" : "ADVANCED_FACE")
                .text(StepWriter.faceName(index))
                .refs(bounds)
                .ref(plane)
                .raw(".T.")
                .end();
    }

    private int plane(Face face, boolean reversed) {
        int corner = face.outer().get(0);
        Vec3 normal = Plane.areaVector(model.points(), face.outer()).times(reversed ? -1 : 1);
        Plane plane = Plane.through(model.points().get(corner), normal);
        for (Face.Loop loop : face.loops()) {
            for (int other : loop.corners()) {
                gap = Math.max(gap, Math.abs(plane.distance(model.points().get(other))));
            }
        }
        int placement =
                space.placement(point(corner), plane.normal(), plane.frame().u());
        return file.item("PLANE").ref(placement).end();
    }

    private int loop(List<Integer> corners) {
        int[] items = new int[corners.size()];
        for (int i = 0; i < items.length; i++) {
            items[i] =
                    faceted ? point(corners.get(i)) : orientedEdge(corners.get(i), corners.get((i + 1) % items.length));
        }
        return file.item(faceted ? "POLY_LOOP" : "EDGE_LOOP").refs(items).end();
    }

    private int orientedEdge(int from, int to) {
        Integer shared = openEdges.remove((long) from * points.length + to);
        int edge = shared != null ? shared : edge(from, to);
        return file.item("ORIENTED_EDGE")
                .raw("*,*")
                .ref(edge)
                .raw(shared != null ? ".F." : ".T.")
                .end();
    }

    private int edge(int from, int to) {
        int start = vertex(from);
        int end = vertex(to);
        int vector = space.vector(
                model.points().get(to).minus(model.points().get(from)).unit());
        int line = file.item("LINE").ref(points[from]).ref(vector).end();
        int edge =
                file.item("EDGE_CURVE").ref(start).ref(end).ref(line).raw(".T.").end();
        openEdges.put((long) to * points.length + from, edge);
        return edge;
    }

    private int vertex(int corner) {
        if (vertices[corner] <= shellStart) {
            int point = point(corner);
            vertices[corner] = file.item("VERTEX_POINT").ref(point).end();
        }
        return vertices[corner];
    }

    private int point(int corner) {
        if (points[corner] <= shellStart) {
            points[corner] = space.point(model.points().get(corner));
        }
        return points[corner];
    }
}
