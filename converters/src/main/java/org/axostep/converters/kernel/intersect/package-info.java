/**
 * Curves and surfaces go in; where they meet comes out. Things within a tolerance of touching are taken to touch.
 * Start at {@link Intersections} and {@link Roots}.
 */
@NullMarked
package org.axostep.converters.kernel.intersect;

import org.jspecify.annotations.NullMarked;
