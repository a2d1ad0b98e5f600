package org.axostep.converters.parts;

import org.axostep.schemas.Options;

/** Options with a time limit that no test reaches, so that its outcome does not depend on the machine or its load. */
public final class Unhurried {
    public static final Options OPTIONS = builder().build();

    private Unhurried() {}

    public static Options.Builder builder() {
        return Options.builder().timeLimit(600.0);
    }
}
