/**
 * The connected pieces of a reading go in; candidate axes and each corner's depth come out. Start at {@link Frames}
 * and {@link DepthProblem}.
 */
@NullMarked
package org.axostep.converters.lift.depth;

import org.jspecify.annotations.NullMarked;
