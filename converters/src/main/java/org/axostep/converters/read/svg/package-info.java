/** Reads SVG files. */
@NullMarked
package org.axostep.converters.read.svg;

import org.jspecify.annotations.NullMarked;
