/**
 * Lines, curves or strokes go in; the part's corners, edges and views come out. Start at {@link TidyStage}.
 */
@NullMarked
package org.axostep.converters.tidy;

import org.jspecify.annotations.NullMarked;
