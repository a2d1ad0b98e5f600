/**
 * Straight pieces go in; a net of whole lines with closed gaps comes out. Start at {@link Joiner} and {@link Net}.
 */
@NullMarked
package org.axostep.converters.tidy.lines;

import org.jspecify.annotations.NullMarked;
