/** The pipeline as a library, with no Camel: see {@link org.axostep.converters.Pipeline}. */
@NullMarked
package org.axostep.converters;

import org.jspecify.annotations.NullMarked;
