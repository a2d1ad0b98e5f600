/**
 * A sketch's lines and curves go in; the lines of a flat-faced part and the traces of its round features come out.
 * Start at {@link Rounds}.
 */
@NullMarked
package org.axostep.converters.tidy.strokes.round;

import org.jspecify.annotations.NullMarked;
