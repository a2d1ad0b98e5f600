/**
 * Polygons as files have them go in; welded, merged and flattened faces come out. Start at {@link Mender}.
 */
@NullMarked
package org.axostep.converters.surface.mend;

import org.jspecify.annotations.NullMarked;
