/** Closes the back of a part whose hidden lines are not drawn. */
@NullMarked
package org.axostep.converters.faces.back;

import org.jspecify.annotations.NullMarked;
