/**
 * Faces go in, triangles come out. Start at {@link Triangles}.
 */
@NullMarked
package org.axostep.converters.kernel.mesh;

import org.jspecify.annotations.NullMarked;
