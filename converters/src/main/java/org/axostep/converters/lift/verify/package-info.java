/**
 * A reading or its solid goes in; what the drawing says of it comes out. {@link LoopOverlaps} serves the search, and
 * {@link FlatRedrawing} hands the finished solid to the verifier.
 */
@NullMarked
package org.axostep.converters.lift.verify;

import org.jspecify.annotations.NullMarked;
