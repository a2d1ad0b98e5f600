package org.axostep.converters.read.step;

import java.util.List;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** Reads STEP solids with planar faces. */
public final class StepReader {
    private StepReader() {}

    public static Mesh.Shape read(byte[] content, Options options, List<String> assumptions) {
        throw new Refusal(ProblemCode.UNSUPPORTED_FORMAT, "StepReader is not built yet");
    }
}
