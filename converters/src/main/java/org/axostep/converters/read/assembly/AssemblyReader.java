package org.axostep.converters.read.assembly;

import java.util.function.Function;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Source;

/** Reads an assembly file and its parts. */
public final class AssemblyReader {
    private AssemblyReader() {}

    public static Mesh read(Source source, Options options, Function<Source, Mesh.Shape> partReader) {
        throw new Refusal(ProblemCode.UNSUPPORTED_FORMAT, "AssemblyReader is not built yet");
    }
}
