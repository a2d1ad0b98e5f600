/** Geometry that several stages share. Its classes are public for those stages only, and may change. */
@NullMarked
package org.axostep.converters.geometry;

import org.jspecify.annotations.NullMarked;
