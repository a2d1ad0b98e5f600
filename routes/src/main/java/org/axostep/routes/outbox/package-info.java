/**
 * Where results and spent inputs go. In: finished jobs. Out: files in outbox/, archive/ and failed/, or at an endpoint.
 * Start at {@link org.axostep.routes.outbox.Outbox}; {@link org.axostep.routes.outbox.Retention} clears them away.
 */
@NullMarked
package org.axostep.routes.outbox;

import org.jspecify.annotations.NullMarked;
