package org.axostep.converters.write.mesh;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Vec3;

/** Binary glTF. It has no normals, so that viewers shade each triangle flat, as glTF tells them to. */
final class Glb {

    /** "glTF", as a little-endian number. */
    private static final int MAGIC = 0x46546C67;

    /** "JSON", likewise. */
    private static final int JSON_CHUNK = 0x4E4F534A;

    /** "BIN", likewise. */
    private static final int BINARY_CHUNK = 0x004E4942;

    /** The bytes of the file's header and those of its two chunks. */
    private static final int HEADERS = 12 + 8 + 8;

    /** Three floats for a point, or three indices for a triangle. */
    private static final int TRIPLE = 12;

    private Glb() {}

    static Blob of(List<Vec3> points, List<int[]> triangles) {
        List<Vec3> turned = points.stream()
                .map(p -> new Vec3(p.x(), p.z(), -p.y()).times(MeshWriter.METRES))
                .toList();
        Bounds box = Bounds.of(turned);
        int positions = TRIPLE * turned.size();
        int indices = TRIPLE * triangles.size();
        String json = String.format(
                Locale.ROOT,
                """
            {"asset":{"version":"2.0","generator":"AxoStep"},"scene":0,"scenes":[{"nodes":[0]}],"nodes":[{"mesh":0}],
            "meshes":[{"primitives":[{"attributes":{"POSITION":0},"indices":1,"material":0}]}],
            "materials":[{"pbrMetallicRoughness":{"baseColorFactor":[0.7,0.7,0.7,1],"metallicFactor":0.1}}],
            "accessors":[{"bufferView":0,"componentType":5126,"type":"VEC3","count":%d,"min":%s,"max":%s},
            {"bufferView":1,"componentType":5125,"type":"SCALAR","count":%d}],
            "bufferViews":[{"buffer":0,"byteLength":%d,"target":34962},
            {"buffer":0,"byteOffset":%d,"byteLength":%d,"target":34963}],"buffers":[{"byteLength":%d}]}""",
                turned.size(),
                exactly(box.min()),
                exactly(box.max()),
                3 * triangles.size(),
                positions,
                positions,
                indices,
                positions + indices);
        json += " ".repeat(-json.length() & 3);
        ByteBuffer out = ByteBuffer.allocate(HEADERS + json.length() + positions + indices)
                .order(ByteOrder.LITTLE_ENDIAN);
        out.putInt(MAGIC).putInt(2).putInt(out.capacity());
        out.putInt(json.length()).putInt(JSON_CHUNK).put(json.getBytes(StandardCharsets.US_ASCII));
        out.putInt(positions + indices).putInt(BINARY_CHUNK);
        turned.forEach(point -> MeshWriter.put(out, point));
        triangles.forEach(
                triangle -> out.putInt(triangle[0]).putInt(triangle[1]).putInt(triangle[2]));
        return Blob.of(out.array());
    }

    /** The bounds must equal the stored floats to the last bit. */
    private static List<BigDecimal> exactly(Vec3 v) {
        return List.of(new BigDecimal((float) v.x()), new BigDecimal((float) v.y()), new BigDecimal((float) v.z()));
    }
}
