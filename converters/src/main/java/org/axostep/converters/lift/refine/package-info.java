/**
 * Candidates go in; exact, scaled and ranked models come out. Start at {@link Ranking}.
 */
@NullMarked
package org.axostep.converters.lift.refine;

import org.jspecify.annotations.NullMarked;
