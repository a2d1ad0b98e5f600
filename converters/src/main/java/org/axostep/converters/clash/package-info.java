/** Finds the clashes in an assembly. */
@NullMarked
package org.axostep.converters.clash;

import org.jspecify.annotations.NullMarked;
