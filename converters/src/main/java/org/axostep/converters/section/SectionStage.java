package org.axostep.converters.section;

import org.axostep.schemas.Message;
import org.axostep.schemas.Stage;

/** Cuts solids with planes. */
public final class SectionStage implements Stage {
    @Override
    public String name() {
        return "section";
    }

    @Override
    public Message apply(Message message) {
        throw new UnsupportedOperationException("section is not built yet");
    }
}
