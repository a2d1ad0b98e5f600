/**
 * The watched folder, and remote folders that feed it. In: files as people drop and upload them. Out: jobs.
 * Start at {@link org.axostep.routes.inbox.Inbox}, and at {@link org.axostep.routes.inbox.PickupRoute} for remote folders.
 */
@NullMarked
package org.axostep.routes.inbox;

import org.jspecify.annotations.NullMarked;
