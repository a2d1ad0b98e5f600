package org.axostep.converters.read.mesh;

import java.util.List;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** Reads STL, OBJ, OFF and VRML. */
public final class MeshReader {
    private MeshReader() {}

    public static Mesh.Shape read(String extension, byte[] content, Options options, List<String> assumptions) {
        throw new Refusal(ProblemCode.UNSUPPORTED_FORMAT, "MeshReader is not built yet");
    }
}
