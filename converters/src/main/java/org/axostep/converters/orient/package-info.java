/** Turns faces outwards and checks the solid. */
@NullMarked
package org.axostep.converters.orient;

import org.jspecify.annotations.NullMarked;
