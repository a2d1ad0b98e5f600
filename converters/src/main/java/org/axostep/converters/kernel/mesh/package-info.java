/**
 * Faces go in, triangles come out. Start at {@link Tessellation} for a solid with curves, and at {@link Triangles} for
 * one flat face.
 */
@NullMarked
package org.axostep.converters.kernel.mesh;

import org.jspecify.annotations.NullMarked;
