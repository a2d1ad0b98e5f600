/**
 * Pieces with depths go in; candidates with each hole and boss slid into its face come out. Start at {@link
 * Candidates}.
 */
@NullMarked
package org.axostep.converters.lift.place;

import org.jspecify.annotations.NullMarked;
