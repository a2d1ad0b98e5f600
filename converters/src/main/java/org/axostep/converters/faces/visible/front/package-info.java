/**
 * A graph with no hidden lines goes in; labelled lines and the planes of the faces in sight come out. Start at {@link
 * Labeller}.
 */
@NullMarked
package org.axostep.converters.faces.visible.front;

import org.jspecify.annotations.NullMarked;
