package org.axostep.converters.tidy;

import org.axostep.schemas.Message;
import org.axostep.schemas.Stage;

/** Turns lines or strokes into a graph of corners and edges. */
public final class TidyStage implements Stage {
    @Override
    public String name() {
        return "tidy";
    }

    @Override
    public Message apply(Message message) {
        throw new UnsupportedOperationException("tidy is not built yet");
    }
}
