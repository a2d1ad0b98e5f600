package org.axostep.converters.support;

import org.axostep.schemas.Message;
import org.axostep.schemas.Stage;

/** A stage of this release, which speaks its latest message version. */
public interface BuiltInStage extends Stage {
    @Override
    default int version() {
        return Message.LATEST_VERSION;
    }
}
