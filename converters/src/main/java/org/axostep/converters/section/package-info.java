/** Cuts solids with planes. */
@NullMarked
package org.axostep.converters.section;

import org.jspecify.annotations.NullMarked;
