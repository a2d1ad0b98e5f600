/** The watched folder, and remote folders that feed it. */
@NullMarked
package org.axostep.routes.inbox;

import org.jspecify.annotations.NullMarked;
