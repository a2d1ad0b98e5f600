/** Closes the edges of a graph into loops. */
@NullMarked
package org.axostep.converters.faces;

import org.jspecify.annotations.NullMarked;
