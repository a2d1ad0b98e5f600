/** The HTTP interface. */
@NullMarked
package org.axostep.routes.http;

import org.jspecify.annotations.NullMarked;
