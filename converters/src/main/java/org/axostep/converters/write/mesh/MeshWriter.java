package org.axostep.converters.write.mesh;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.mesh.Triangles;
import org.axostep.converters.write.dxf.Dxf;
import org.axostep.converters.write.text.TextBuffer;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/** Writes a model's faces as outward triangles that share their corners. */
public final class MeshWriter {

    /** Metres to a millimetre, for formats whose unit is the metre. */
    static final double METRES = 1e-3;

    /** The bytes of text at the start of a binary STL file. */
    private static final int STL_HEADER = 80;

    /** The bytes of one triangle in it. */
    private static final int STL_TRIANGLE = 50;

    private final List<Vec3> points;
    private final List<int[]> triangles = new ArrayList<>();

    public MeshWriter(Model model) {
        points = model.points();
        model.faces().forEach(face -> triangles.addAll(Triangles.of(model.points(), face)));
    }

    /** Binary STL in millimetres. */
    public Blob stl() {
        ByteBuffer out = ByteBuffer.allocate(STL_HEADER + 4 + STL_TRIANGLE * triangles.size())
                .order(ByteOrder.LITTLE_ENDIAN);
        out.put("AxoStep, millimetres".getBytes(StandardCharsets.US_ASCII))
                .position(STL_HEADER)
                .putInt(triangles.size());
        for (int[] triangle : triangles) {
            put(out, normal(triangle));
            for (int corner : triangle) {
                put(out, points.get(corner));
            }
            out.putShort((short) 0);
        }
        return Blob.of(out.array());
    }

    /** OBJ in millimetres. */
    public Blob obj() {
        TextBuffer out = new TextBuffer().add("# AxoStep, millimetres\n");
        points.forEach(point -> put(out.add("v "), point).add('\n'));
        triangles.forEach(triangle -> put(out.add("f "), triangle, 1).add('\n'));
        return out.finish();
    }

    /** VRML 2 in metres. */
    public Blob vrml() {
        TextBuffer out = new TextBuffer().add("#VRML V2.0 utf8\n# AxoStep, metres\nShape {\n");
        out.add("appearance Appearance { material Material { diffuseColor 0.7 0.7 0.7 } }\n");
        out.add("geometry IndexedFaceSet {\ncoord Coordinate { point [\n");
        points.forEach(point -> put(out, point.times(METRES)).add(",\n"));
        out.add("] }\ncoordIndex [\n");
        triangles.forEach(triangle -> put(out, triangle, 0).add(" -1\n"));
        return out.add("]\n}\n}\n").finish();
    }

    /** DXF 3DFACEs in millimetres. */
    public Blob dxf() {
        Dxf dxf = new Dxf(1, false);
        triangles.forEach(t -> dxf.triangle(points.get(t[0]), points.get(t[1]), points.get(t[2])));
        return dxf.finish();
    }

    /** Binary glTF 2.0 in metres, turned so that the model's Z is glTF's up. */
    public Blob glb() {
        return Glb.of(points, triangles);
    }

    private Vec3 normal(int[] triangle) {
        Vec3 a = points.get(triangle[0]);
        return points.get(triangle[1])
                .minus(a)
                .cross(points.get(triangle[2]).minus(a))
                .unit();
    }

    static void put(ByteBuffer out, Vec3 v) {
        out.putFloat((float) v.x()).putFloat((float) v.y()).putFloat((float) v.z());
    }

    private static TextBuffer put(TextBuffer out, Vec3 v) {
        return out.number(v.x()).add(' ').number(v.y()).add(' ').number(v.z());
    }

    private static TextBuffer put(TextBuffer out, int[] triangle, int first) {
        return out.integer(triangle[0] + first)
                .add(' ')
                .integer(triangle[1] + first)
                .add(' ')
                .integer(triangle[2] + first);
    }
}
