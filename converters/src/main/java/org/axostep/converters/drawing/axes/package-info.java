/**
 * A pictorial view of traces goes in; its likely axes come out, and its circles refitted for them. Start at {@link
 * org.axostep.converters.drawing.axes.ViewAxes}, then {@link org.axostep.converters.drawing.axes.PlaneCircles}.
 */
@NullMarked
package org.axostep.converters.drawing.axes;

import org.jspecify.annotations.NullMarked;
