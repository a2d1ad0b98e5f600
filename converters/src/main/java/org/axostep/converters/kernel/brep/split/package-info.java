/**
 * Splits solids with curved faces by planes. Pieces of faces go in, as sets of edge uses in one pool; the pieces on
 * each side come out, and are traced into faces again. Start at {@link PlaneSplit}.
 */
@NullMarked
package org.axostep.converters.kernel.brep.split;

import org.jspecify.annotations.NullMarked;
