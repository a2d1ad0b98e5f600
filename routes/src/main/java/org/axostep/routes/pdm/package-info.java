/** Requests and replies for product data management systems. */
@NullMarked
package org.axostep.routes.pdm;

import org.jspecify.annotations.NullMarked;
