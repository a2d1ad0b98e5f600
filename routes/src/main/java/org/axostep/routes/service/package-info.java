/** Puts the service together, starts it and stops it. */
@NullMarked
package org.axostep.routes.service;

import org.jspecify.annotations.NullMarked;
