/**
 * Edges in space go in; the ways to close them into faces come out. Start at {@link LoopChoice}.
 */
@NullMarked
package org.axostep.converters.surface.wire;

import org.jspecify.annotations.NullMarked;
