/**
 * Reads STEP files. A file and those that it names go in; exact solids or polygons come out, with their assembly. Start
 * at {@link StepReader}.
 */
@NullMarked
package org.axostep.converters.read.step;

import org.jspecify.annotations.NullMarked;
