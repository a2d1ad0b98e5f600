/**
 * A graph goes in; ways to close it into faces come out. Each package below is one method. Start at {@link
 * FacesStage}.
 */
@NullMarked
package org.axostep.converters.faces;

import org.jspecify.annotations.NullMarked;
