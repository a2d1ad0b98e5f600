/**
 * The lines and arcs of one flat view go in; the regions that they enclose come out. Start at {@link PlanarMap}.
 */
@NullMarked
package org.axostep.converters.faces.multiview.plan;

import org.jspecify.annotations.NullMarked;
