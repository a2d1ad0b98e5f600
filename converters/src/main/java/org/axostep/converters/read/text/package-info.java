/** Decodes the text of input files, for every reader. */
@NullMarked
package org.axostep.converters.read.text;

import org.jspecify.annotations.NullMarked;
