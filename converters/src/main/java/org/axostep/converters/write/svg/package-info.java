/** The syntax of SVG. Public for the write stage only. */
@NullMarked
package org.axostep.converters.write.svg;

import org.jspecify.annotations.NullMarked;
