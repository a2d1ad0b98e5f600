package org.axostep.converters.faces;

import org.axostep.schemas.Message;
import org.axostep.schemas.Stage;

/** Closes the edges of a graph into loops. */
public final class FacesStage implements Stage {
    @Override
    public String name() {
        return "faces";
    }

    @Override
    public Message apply(Message message) {
        throw new UnsupportedOperationException("faces is not built yet");
    }
}
