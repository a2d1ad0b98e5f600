package org.axostep.converters.tidy.strokes;

import java.util.List;
import org.axostep.converters.geometry.Deadline;
import org.axostep.schemas.Graph;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Strokes;

/** Turns pen strokes into a graph. */
public final class StrokeTidier {
    private StrokeTidier() {}

    public static Graph tidy(Strokes strokes, Deadline deadline, List<String> assumptions) {
        throw new Refusal(ProblemCode.UNSUPPORTED_FORMAT, "StrokeTidier is not built yet");
    }
}
