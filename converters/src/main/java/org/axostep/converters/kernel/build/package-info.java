/**
 * Makes a solid from surfaces: cuts them with each other, chooses among the pieces, and sews those up. Start at
 * {@link Csg}, then {@link Arrangement}.
 */
@NullMarked
package org.axostep.converters.kernel.build;

import org.jspecify.annotations.NullMarked;
