package org.axostep.schemas;

/** The guesses that the built-in stages mark for review. Later versions may add codes. */
public enum ReviewCode {
    /** Nothing in the input fixes the size. */
    SCALE_ASSUMED,
    /** The input does not say its unit. */
    UNIT_ASSUMED,
    /** An oblique view does not say how its receding axis is scaled. */
    RECEDING_SCALE_ASSUMED,
    /** Faces that are not drawn were added. */
    BACK_INFERRED,
    /** The end of a hole is not seen. */
    HOLE_DEPTH_INFERRED,
    /** A body may lie anywhere along the line of sight. */
    PLACE_NOT_FIXED,
    /** Some lines are not explained by the solid, or are in the wrong style. */
    LINES_UNEXPLAINED,
    /** No solid fits exactly; corners were moved to get one. */
    COMPROMISE,
    /** Facets fit no round surface and were kept. */
    FACETS_KEPT,
    /** A dimension disagrees with the solid, or cannot be read. */
    DIMENSION_DISAGREES,
    /** Other solids draw the same. */
    OTHER_READINGS,
    /** The lines leave the shape open, and the most regular or usual one was taken. */
    SHAPE_ASSUMED
}
