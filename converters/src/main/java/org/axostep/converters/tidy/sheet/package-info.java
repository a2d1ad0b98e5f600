/**
 * Joined lines go in; the part's figure comes out, apart from frame and annotation, with its scale. Start at {@link
 * Views}.
 */
@NullMarked
package org.axostep.converters.tidy.sheet;

import org.jspecify.annotations.NullMarked;
