/** Writes ISO 10303-21 files in the AP203 schema, CONFIG_CONTROL_DESIGN. */
@NullMarked
package org.axostep.converters.write.step;

import org.jspecify.annotations.NullMarked;
