/**
 * A graph with flat views goes in; whole solids that draw the same come out. Start at {@link FlatViews}.
 */
@NullMarked
package org.axostep.converters.faces.multiview;

import org.jspecify.annotations.NullMarked;
