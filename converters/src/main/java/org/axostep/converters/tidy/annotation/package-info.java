/**
 * A drawing goes in as {@link SheetInk}; its arrowheads, dimensions and leaders are taken off it, and come out as
 * callouts with the scale that they agree on. Start at {@link DrawnAnnotation}.
 */
@NullMarked
package org.axostep.converters.tidy.annotation;

import org.jspecify.annotations.NullMarked;
