/**
 * The messages that stages exchange, and the {@link org.axostep.schemas.Stage} interface. Every record is immutable.
 * Lengths in space are millimetres; points of a drawing are in the input file's own coordinates.
 */
@NullMarked
package org.axostep.schemas;

import org.jspecify.annotations.NullMarked;
