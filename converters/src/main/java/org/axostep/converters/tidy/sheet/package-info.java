/**
 * Joined lines go in; the part's figure comes out, apart from frame and annotation, with its scale. Start at {@link
 * PictorialFigures}.
 */
@NullMarked
package org.axostep.converters.tidy.sheet;

import org.jspecify.annotations.NullMarked;
