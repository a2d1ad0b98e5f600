/** Turns lines or strokes into a graph of corners and edges. */
@NullMarked
package org.axostep.converters.tidy;

import org.jspecify.annotations.NullMarked;
