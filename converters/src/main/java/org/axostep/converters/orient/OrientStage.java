package org.axostep.converters.orient;

import org.axostep.schemas.Message;
import org.axostep.schemas.Stage;

/** Turns faces outwards and checks the solid. */
public final class OrientStage implements Stage {
    @Override
    public String name() {
        return "orient";
    }

    @Override
    public Message apply(Message message) {
        throw new UnsupportedOperationException("orient is not built yet");
    }
}
