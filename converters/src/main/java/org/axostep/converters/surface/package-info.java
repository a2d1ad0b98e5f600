/**
 * Lifted loops, polygons or a wireframe go in; whole faces with their inner loops come out. Start at {@link
 * SurfaceStage}.
 */
@NullMarked
package org.axostep.converters.surface;

import org.jspecify.annotations.NullMarked;
