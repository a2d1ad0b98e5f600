/**
 * Placed views go in; the cuts that make the part from its stock come out. Start at {@link Carver}.
 */
@NullMarked
package org.axostep.converters.faces.multiview.carve;

import org.jspecify.annotations.NullMarked;
