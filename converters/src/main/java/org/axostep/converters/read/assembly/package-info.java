/** Reads an assembly file and its parts. */
@NullMarked
package org.axostep.converters.read.assembly;

import org.jspecify.annotations.NullMarked;
