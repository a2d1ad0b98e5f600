package org.axostep.converters.drawing;

/**
 * How exact a pictorial drawing of straight edges is taken to be. Every value is a share of the drawing's diagonal, so
 * that on a part drawn 100 mm across, 1e-4 is 0.01 mm. They are in rising order.
 */
public final class Precision {
    /** Faces of an exact solid touch within this: well above what its fit leaves, well below any drawn detail. */
    public static final double TOUCHING = 1e-7;

    /** Line ends within this are one point: single precision and six printed digits both stay inside it. */
    public static final double COINCIDENT = 2e-6;

    /** The least noise to assume: below it, rounding in the arithmetic of faces and lift would count as evidence. */
    public static final double FINEST = 1e-5;

    /** Less noise is only coordinates printed to four or five digits: the drawing is from CAD, and its coincidences are real. */
    public static final double EXACT = 1e-4;

    /** Finer than a pen draws. Nobody means a gap or kink this small, and a drawing that is off by less is taken at its word. */
    public static final double UNSEEN = 2e-4;

    /** The noise of a corner picked by eye on a screen. From here on, some edges look parallel by chance. */
    public static final double SLIP = 5e-4;

    /** The noise of whole pixels. Below it, dashes, crossings and short axes can still be told as they are drawn. */
    public static final double PIXEL = 1e-3;

    /** The least noise of a sketch, however steady its lines. Tuned on pen strokes by people. */
    public static final double FINEST_FREEHAND = 0.004;

    /** The most noise of a ruled drawing. Tuned on the imprecise drawings of the research literature. */
    public static final double ROUGHEST_RULED = 0.012;

    /** The farthest that a corner of a ruled wireframe may be drawn from its place. Tuned on the same. */
    public static final double MOST_MOVED_RULED = 0.02;

    /** The most noise of a sketch. Tuned on pen strokes by people. */
    public static final double ROUGHEST_FREEHAND = 0.025;

    /** The farthest for a corner of a part whose back is inferred, which gathers the errors of three planes. */
    public static final double MOST_MOVED_INFERRED = 0.04;

    /** The farthest for a corner of a sketch: between two and three times its most noise. */
    public static final double MOST_MOVED_FREEHAND = 0.06;

    private Precision() {}
}
