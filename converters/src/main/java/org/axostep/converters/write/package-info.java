/** Writes STEP, the report and the other outputs. */
@NullMarked
package org.axostep.converters.write;

import org.jspecify.annotations.NullMarked;
