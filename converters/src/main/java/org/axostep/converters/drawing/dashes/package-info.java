/**
 * Stroked paths go in, in the order of their file; rows of dashes among them come out as hidden and centre lines. Start
 * at {@link DashRows}.
 */
@NullMarked
package org.axostep.converters.drawing.dashes;

import org.jspecify.annotations.NullMarked;
