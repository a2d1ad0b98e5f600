package org.axostep.converters.read;

import org.axostep.schemas.Message;
import org.axostep.schemas.Stage;

/** Reads input files. */
public final class ReadStage implements Stage {
    @Override
    public String name() {
        return "read";
    }

    @Override
    public Message apply(Message message) {
        throw new UnsupportedOperationException("read is not built yet");
    }
}
