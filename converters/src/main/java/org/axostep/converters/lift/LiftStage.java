package org.axostep.converters.lift;

import org.axostep.schemas.Message;
import org.axostep.schemas.Stage;

/** Gives each corner its place in space. */
public final class LiftStage implements Stage {
    @Override
    public String name() {
        return "lift";
    }

    @Override
    public Message apply(Message message) {
        throw new UnsupportedOperationException("lift is not built yet");
    }
}
