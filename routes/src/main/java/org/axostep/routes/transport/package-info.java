/** Carries messages between stages: over queues, through folders or directly. */
@NullMarked
package org.axostep.routes.transport;

import org.jspecify.annotations.NullMarked;
