package org.axostep.converters.clash;

import org.axostep.schemas.Message;
import org.axostep.schemas.Stage;

/** Finds the clashes in an assembly. */
public final class ClashStage implements Stage {
    @Override
    public String name() {
        return "clash";
    }

    @Override
    public Message apply(Message message) {
        throw new UnsupportedOperationException("clash is not built yet");
    }
}
