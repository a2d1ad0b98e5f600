package org.axostep.routes.jobs;

import static java.util.Objects.requireNonNull;

import org.apache.camel.util.URISupport;

/** Faults in words, for logs and dead letters. */
public final class Faults {
    private Faults() {}

    /** The deepest cause, with any password in a URI hidden. */
    public static String describe(Throwable fault) {
        Throwable cause = fault;
        for (int depth = 0; depth < 20 && cause.getCause() != null; depth++) {
            cause = cause.getCause();
        }
        String text = cause.getClass().getSimpleName() + (cause.getMessage() == null ? "" : ": " + cause.getMessage());
        return requireNonNull(URISupport.sanitizeUri(text));
    }
}
