package org.axostep.converters.drawing;

/**
 * The tolerances for a pictorial drawing. Every value is a share of the drawing's diagonal, so that
 * on a part drawn 100 mm across, 1e-4 is 0.01 mm. They are in rising order. What varies with the drawing is a multiple
 * of its {@link Noise}.
 */
public final class Precision {

    /** What arithmetic leaves of a difference that should be 0, with a wide margin. It serves for sines as well. */
    public static final double ARITHMETIC = 1e-9;

    /** Line ends within this are one point: single precision and six printed digits both stay inside it. */
    public static final double COINCIDENT = 2e-6;

    /** The least noise to assume: below it, rounding in the arithmetic of faces and lift would count as evidence. */
    public static final double FINEST = 1e-5;

    /** How exactly hidden-line removal places the ends of what it cuts, where no dashes go on from them. */
    public static final double CUT_END = 4e-5;

    /**
     * Finer than a pen draws, and coarser than coordinates printed to four digits. Nobody means a gap or kink this
     * small. A drawing with no more noise is exact: it is taken at its word, and its coincidences are real.
     */
    public static final double EXACT = 2e-4;

    /** The noise of whole pixels. A drawing with more is rough: its dashes, crossings and parallels may mislead. */
    public static final double ROUGH = 1e-3;

    /** The farthest that a corner of a ruled wireframe may be drawn from its place. Tuned on imprecise research drawings. */
    public static final double MOST_MOVED_RULED = 0.02;

    /** The farthest for a corner of a part whose back is inferred, which gathers the errors of three planes. */
    public static final double MOST_MOVED_INFERRED = 0.04;

    /** The farthest for a corner of a sketch: between two and three times its most noise. */
    public static final double MOST_MOVED_FREEHAND = 0.06;

    private Precision() {}
}
