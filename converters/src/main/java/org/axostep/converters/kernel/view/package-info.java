/**
 * A solid and a direction go in; what is seen and what is hidden comes out. Start at {@link HiddenLines}.
 */
@NullMarked
package org.axostep.converters.kernel.view;

import org.jspecify.annotations.NullMarked;
