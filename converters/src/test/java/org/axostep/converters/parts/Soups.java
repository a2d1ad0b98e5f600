package org.axostep.converters.parts;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.axostep.converters.kernel.mesh.Triangles;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/** A solid as loose triangles in random order and winding, with no normals. */
public final class Soups {
    private static final int STL_HEADER = 80;
    private static final int STL_TRIANGLE = 50;

    private Soups() {}

    public static List<List<Vec3>> triangles(Model model, long seed) {
        Random random = new Random(seed);
        List<List<Vec3>> soup = new ArrayList<>();
        for (Face face : model.faces()) {
            for (int[] corners : Triangles.of(model.points(), face)) {
                List<Vec3> triangle = new ArrayList<>();
                for (int corner : corners) {
                    triangle.add(model.points().get(corner));
                }
                Collections.shuffle(triangle, random);
                soup.add(triangle);
            }
        }
        Collections.shuffle(soup, random);
        return soup;
    }

    /** Text STL in double precision. */
    public static String stl(Model model, long seed) {
        StringBuilder out = new StringBuilder("solid part\n");
        for (List<Vec3> triangle : triangles(model, seed)) {
            out.append("facet normal 0 0 0\n outer loop\n");
            triangle.forEach(p -> out.append("  vertex " + p.x() + " " + p.y() + " " + p.z() + "\n"));
            out.append(" endloop\nendfacet\n");
        }
        return out.append("endsolid part\n").toString();
    }

    /** Binary STL, which is in single precision. */
    public static byte[] binaryStl(Model model, long seed) {
        List<List<Vec3>> soup = triangles(model, seed);
        ByteBuffer out = ByteBuffer.allocate(STL_HEADER + Integer.BYTES + STL_TRIANGLE * soup.size())
                .order(ByteOrder.LITTLE_ENDIAN);
        out.position(STL_HEADER).putInt(soup.size());
        for (List<Vec3> triangle : soup) {
            out.putFloat(0).putFloat(0).putFloat(0);
            triangle.forEach(
                    p -> out.putFloat((float) p.x()).putFloat((float) p.y()).putFloat((float) p.z()));
            out.putShort((short) 0);
        }
        return out.array();
    }

    /** OBJ in double precision, with no vertex shared. */
    public static String obj(Model model, long seed) {
        StringBuilder out = new StringBuilder();
        int count = 0;
        for (List<Vec3> triangle : triangles(model, seed)) {
            triangle.forEach(p -> out.append("v " + p.x() + " " + p.y() + " " + p.z() + "\n"));
            out.append("f " + (count + 1) + " " + (count + 2) + " " + (count + 3) + "\n");
            count += 3;
        }
        return out.toString();
    }
}
