/** Reads STEP solids with planar faces. */
@NullMarked
package org.axostep.converters.read.step;

import org.jspecify.annotations.NullMarked;
