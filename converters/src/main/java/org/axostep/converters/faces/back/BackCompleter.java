package org.axostep.converters.faces.back;

import org.axostep.converters.geometry.Deadline;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Loops;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** Closes the back of a part whose hidden lines are not drawn. */
public final class BackCompleter {
    private BackCompleter() {}

    public static Loops complete(Graph graph, Options options, Deadline deadline) {
        throw new Refusal(ProblemCode.UNSUPPORTED_FORMAT, "BackCompleter is not built yet");
    }
}
