package org.axostep.converters.surface;

import org.axostep.schemas.Message;
import org.axostep.schemas.Stage;

/** Makes whole planar faces. */
public final class SurfaceStage implements Stage {
    @Override
    public String name() {
        return "surface";
    }

    @Override
    public Message apply(Message message) {
        throw new UnsupportedOperationException("surface is not built yet");
    }
}
