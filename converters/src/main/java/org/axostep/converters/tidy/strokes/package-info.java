/** Turns pen strokes into a graph. */
@NullMarked
package org.axostep.converters.tidy.strokes;

import org.jspecify.annotations.NullMarked;
