/**
 * The views of a sheet go in; the same views come out placed around the part, at its size and free of noise. Start at
 * {@link ViewLayouts}.
 */
@NullMarked
package org.axostep.converters.faces.multiview.layout;

import org.jspecify.annotations.NullMarked;
