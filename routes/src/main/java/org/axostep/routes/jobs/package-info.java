/** Accepted jobs: kept on disk until their results have been delivered, exactly once. */
@NullMarked
package org.axostep.routes.jobs;

import org.jspecify.annotations.NullMarked;
