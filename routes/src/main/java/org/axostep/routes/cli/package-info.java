/** The command line. */
@NullMarked
package org.axostep.routes.cli;

import org.jspecify.annotations.NullMarked;
