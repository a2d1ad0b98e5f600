/**
 * Checks and measures for models whose faces are all flat and whose edges are all straight, which may have a million
 * faces. Start at {@link Shells}.
 */
@NullMarked
package org.axostep.converters.kernel.brep.polyhedron;

import org.jspecify.annotations.NullMarked;
