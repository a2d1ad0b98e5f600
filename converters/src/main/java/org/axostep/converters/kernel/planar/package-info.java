/**
 * Points, segments, regions and conics on paper, and questions about them. Start at {@link Flat}.
 */
@NullMarked
package org.axostep.converters.kernel.planar;

import org.jspecify.annotations.NullMarked;
