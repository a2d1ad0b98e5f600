/** Reads STL, OBJ, OFF and VRML. */
@NullMarked
package org.axostep.converters.read.mesh;

import org.jspecify.annotations.NullMarked;
