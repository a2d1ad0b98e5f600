/**
 * What stages share about a drawing: its size, its directions, and comparing a solid with it. Start at {@link Paper}.
 */
@NullMarked
package org.axostep.converters.drawing;

import org.jspecify.annotations.NullMarked;
