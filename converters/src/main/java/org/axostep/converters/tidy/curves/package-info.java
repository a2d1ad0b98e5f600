/**
 * Lines and curves of one view go in; traces come out: whole lines, arcs of fitted ellipses and free curves. Start at
 * {@link org.axostep.converters.tidy.curves.CurveTracer}.
 */
@NullMarked
package org.axostep.converters.tidy.curves;

import org.jspecify.annotations.NullMarked;
