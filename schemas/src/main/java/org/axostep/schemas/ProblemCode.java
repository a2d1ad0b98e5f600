package org.axostep.schemas;

/** The problems that the built-in stages report. Later versions may add codes. */
public enum ProblemCode {
    /** The file is missing or cannot be opened. */
    UNREADABLE_FILE,
    /** The file is of a kind that is not read. */
    UNSUPPORTED_FORMAT,
    /** The file is empty or holds no geometry. */
    EMPTY_INPUT,
    /** The file ends too early. */
    TRUNCATED_FILE,
    /** The file breaks the rules of its format. */
    MALFORMED_FILE,
    /** The input is past a stated limit. */
    LIMIT_EXCEEDED,
    /** The job file or an option is wrong. */
    BAD_OPTIONS,
    /** A ZIP package does not hold exactly one input, or names a file outside itself. */
    BAD_PACKAGE,
    /** An assembly names a part that is not there. */
    MISSING_PART,
    /** The part has an edge that is not straight. */
    CURVED_EDGE,
    /** A curve of a drawing, or a face of a model, needs a surface of a kind that is not read. */
    CURVED_FACE,
    /** The drawing shows no depth. */
    FLAT_DRAWING,
    /** Too few edges meet at a corner: a line is missing or stray. */
    OPEN_CORNER,
    /** The lines do not close into faces. */
    NO_FACES,
    /** No solid draws like this. */
    IMPOSSIBLE_FIGURE,
    /** The drawing is a perspective, not a parallel projection. */
    PERSPECTIVE_VIEW,
    /** The back of the part is not drawn, and could not or may not be inferred. */
    HIDDEN_LINES_MISSING,
    /** The solids found do not give the drawing back. */
    DRAWING_MISMATCH,
    /** Dimensions or known lengths disagree with each other or with the drawing. */
    CONFLICTING_DIMENSIONS,
    /** An edge has a face on one side only. */
    OPEN_SHELL,
    /** More than two faces meet at an edge, or the surface touches itself at a corner. */
    NON_MANIFOLD,
    /** A face's corners do not lie in one plane. */
    NON_PLANAR_FACE,
    /** The surface cuts through itself. */
    SELF_INTERSECTION,
    /** The surface encloses nothing. */
    NO_VOLUME,
    /** A cutting plane does not pass through the solid. */
    PLANE_MISSES,
    /** The search ran out of time. */
    TIME_LIMIT,
    /** The job needed more memory than there is. */
    OUT_OF_MEMORY,
    /** A message from outside does not follow its schema. */
    BAD_MESSAGE,
    /** A result would overwrite an input or another result. */
    OUTPUT_CONFLICT,
    /** A fault in AxoStep or in a replacement stage. */
    INTERNAL_ERROR,
    /** A replacement stage speaks a message version that cannot carry this part. */
    STAGE_TOO_OLD,
    /** The job was cancelled before it had a result. */
    CANCELLED
}
