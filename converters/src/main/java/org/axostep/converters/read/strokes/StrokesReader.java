package org.axostep.converters.read.strokes;

import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Strokes;

/** Reads pen strokes. */
public final class StrokesReader {
    private StrokesReader() {}

    public static Strokes read(byte[] content) {
        throw new Refusal(ProblemCode.UNSUPPORTED_FORMAT, "StrokesReader is not built yet");
    }
}
