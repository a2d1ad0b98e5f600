package org.axostep.converters.write;

import org.axostep.schemas.Message;
import org.axostep.schemas.Stage;

/** Writes STEP, the report and the other outputs. */
public final class WriteStage implements Stage {
    @Override
    public String name() {
        return "write";
    }

    @Override
    public Message apply(Message message) {
        throw new UnsupportedOperationException("write is not built yet");
    }
}
