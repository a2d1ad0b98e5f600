package org.axostep.converters.kernel.brep.split;

/** A cut came so near to corners or edges that its pieces do not close. Another tolerance may do. */
public final class Degenerate extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Degenerate() {
        this("the sides that corners fall on contradict each other");
    }

    public Degenerate(String what) {
        super(what, null, false, false);
    }
}
