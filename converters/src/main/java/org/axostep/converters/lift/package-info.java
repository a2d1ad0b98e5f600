/**
 * Loops go in; ranked, exact models with their projections come out. Start at {@link LiftStage}.
 */
@NullMarked
package org.axostep.converters.lift;

import org.jspecify.annotations.NullMarked;
