/** Reads pen strokes. */
@NullMarked
package org.axostep.converters.read.strokes;

import org.jspecify.annotations.NullMarked;
