/** Reads DXF files. */
@NullMarked
package org.axostep.converters.read.dxf;

import org.jspecify.annotations.NullMarked;
