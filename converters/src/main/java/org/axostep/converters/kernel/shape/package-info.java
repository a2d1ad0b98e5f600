/**
 * Unbounded curves and surfaces in space, motions, boxes and their index. Start at {@link Surface} and {@link Curve}.
 */
@NullMarked
package org.axostep.converters.kernel.shape;

import org.jspecify.annotations.NullMarked;
