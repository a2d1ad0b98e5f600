/**
 * Placed faces go in; how badly they disagree with the drawing's dashes comes out. Start at {@link LoopOverlaps}.
 */
@NullMarked
package org.axostep.converters.lift.verify;

import org.jspecify.annotations.NullMarked;
