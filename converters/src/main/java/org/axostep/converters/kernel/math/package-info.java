/**
 * Numerical tools that know no geometry: numbers in, numbers out. Start at {@link LeastSquares}.
 */
@NullMarked
package org.axostep.converters.kernel.math;

import org.jspecify.annotations.NullMarked;
