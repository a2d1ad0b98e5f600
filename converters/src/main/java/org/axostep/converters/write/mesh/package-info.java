/** Writes a solid as triangles: STL, OBJ, GLB, VRML and DXF 3DFACE. */
@NullMarked
package org.axostep.converters.write.mesh;

import org.jspecify.annotations.NullMarked;
