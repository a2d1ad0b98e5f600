/**
 * Flat-faced solids and a sketch's round strokes go in; solids with holes, bosses and fillets come out. Start at
 * {@link RoundFeatures}.
 */
@NullMarked
package org.axostep.converters.lift.round;

import org.jspecify.annotations.NullMarked;
