/** Reads input files. */
@NullMarked
package org.axostep.converters.read;

import org.jspecify.annotations.NullMarked;
