/** What the DXF and SVG readers share: limits, layer names, line patterns and dimension texts. */
@NullMarked
package org.axostep.converters.read.sheet;

import org.jspecify.annotations.NullMarked;
