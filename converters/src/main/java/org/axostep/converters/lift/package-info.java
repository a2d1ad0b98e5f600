/** Gives each corner its place in space. */
@NullMarked
package org.axostep.converters.lift;

import org.jspecify.annotations.NullMarked;
