/** Makes whole planar faces. */
@NullMarked
package org.axostep.converters.surface;

import org.jspecify.annotations.NullMarked;
