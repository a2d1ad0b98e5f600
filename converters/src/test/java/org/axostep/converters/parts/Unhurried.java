package org.axostep.converters.parts;

import org.axostep.schemas.Options;

/** Options with a time limit that no test reaches, so that its outcome does not depend on the machine or its load. */
public final class Unhurried {
    private static final double SECONDS = 600;

    public static final Options OPTIONS = builder().build();

    private Unhurried() {}

    public static Options.Builder builder() {
        return Options.builder().timeLimit(SECONDS);
    }

    /** These options, with the generous limit unless they set one. */
    public static Options of(Options options) {
        return options.timeLimit() != null
                ? options
                : options.toBuilder().timeLimit(SECONDS).build();
    }
}
