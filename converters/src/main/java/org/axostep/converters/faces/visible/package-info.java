/**
 * A graph with no hidden lines goes in; loops with an inferred back come out. Start at {@link BackCompleter}.
 */
@NullMarked
package org.axostep.converters.faces.visible;

import org.jspecify.annotations.NullMarked;
