package org.axostep.converters.section;

/** A plane passes so near some corners that, at this tolerance, the sides they fall on contradict each other. */
final class Degenerate extends RuntimeException {
    private static final long serialVersionUID = 1;

    Degenerate() {
        super(null, null, false, false);
    }
}
