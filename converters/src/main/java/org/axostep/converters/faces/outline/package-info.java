/**
 * A pictorial view with curves and no hidden lines goes in; the plainest solids that draw like it come out. Its lines
 * and arcs are lifted into space, they suggest surfaces, and faces are chosen among those. Start at {@link
 * org.axostep.converters.faces.outline.OutlineView}.
 */
@NullMarked
package org.axostep.converters.faces.outline;

import org.jspecify.annotations.NullMarked;
