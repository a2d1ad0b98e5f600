/** The service's settings. */
@NullMarked
package org.axostep.routes.config;

import org.jspecify.annotations.NullMarked;
