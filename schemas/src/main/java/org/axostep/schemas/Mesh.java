package org.axostep.schemas;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Polygons or edges in space as a file gives them, for the surface stage.
 *
 * @param shapes one shape, or each distinct shape of an assembly
 * @param assembly where the shapes stand, if the input is an assembly
 */
public record Mesh(List<Shape> shapes, @Nullable Assembly assembly) implements Body {
    public Mesh {
        shapes = List.copyOf(shapes);
    }

    /**
     * A surface model or a wireframe, not yet welded or oriented.
     *
     * @param points in millimetres
     * @param faces polygons in any order and winding
     * @param wires the edges of a wireframe, which has no faces
     * @param precision how far the file's number format may have moved a point, in millimetres
     * @param solid the shape as an exact solid, which the surface stage passes on in place of the rest
     */
    public record Shape(
            List<Vec3> points,
            List<Face> faces,
            List<Wire> wires,
            double precision,
            @Nullable Model solid) {
        public Shape {
            points = List.copyOf(points);
            faces = List.copyOf(faces);
            wires = List.copyOf(wires);
        }

        public Shape(List<Vec3> points, List<Face> faces, List<Wire> wires, double precision) {
            this(points, faces, wires, precision, null);
        }
    }

    /**
     * An edge of a wireframe.
     *
     * @param kind its curve
     * @param from the index of one end
     * @param to the index of the other
     */
    public record Wire(EdgeKind kind, int from, int to) {}
}
