/** Runs the stages on Camel routes, so that no fault of one job reaches another. */
@NullMarked
package org.axostep.routes.stages;

import org.jspecify.annotations.NullMarked;
