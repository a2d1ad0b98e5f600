/**
 * Candidate surfaces and drawn views go in; the closed sets of faces that explain the lines come out, as solids.
 * Start at {@link FaceChoice}.
 */
@NullMarked
package org.axostep.converters.drawing.choose;

import org.jspecify.annotations.NullMarked;
