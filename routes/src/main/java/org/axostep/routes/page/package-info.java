/** The page for drawing and inspecting parts. Its HTML and scripts are this package's resources. */
@NullMarked
package org.axostep.routes.page;

import org.jspecify.annotations.NullMarked;
