/**
 * Small lines and filled outlines go in; the numbers and drafting symbols that they draw come out as text. Start at
 * {@link DrawnText}.
 */
@NullMarked
package org.axostep.converters.tidy.lettering;

import org.jspecify.annotations.NullMarked;
