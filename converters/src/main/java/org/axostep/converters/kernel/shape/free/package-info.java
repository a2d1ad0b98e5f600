/**
 * Free-form surfaces, as STEP files bring them: B-splines, and curves that are revolved or extruded. Parameters go in
 * and points come out, or the other way round. Start at {@link FreeSurface}.
 */
@NullMarked
package org.axostep.converters.kernel.shape.free;

import org.jspecify.annotations.NullMarked;
