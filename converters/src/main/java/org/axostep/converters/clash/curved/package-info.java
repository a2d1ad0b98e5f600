/**
 * Distances on true surfaces. Two solids and a place on one go in; the lowest point near it, above or inside the other,
 * comes out. Start at {@link Descent}.
 */
@NullMarked
package org.axostep.converters.clash.curved;

import org.jspecify.annotations.NullMarked;
