/** The syntax of DXF. Public for the write stage only. */
@NullMarked
package org.axostep.converters.write.dxf;

import org.jspecify.annotations.NullMarked;
