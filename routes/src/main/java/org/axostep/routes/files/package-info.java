/** Turns files, job files and packages into messages, and results into files. */
@NullMarked
package org.axostep.routes.files;

import org.jspecify.annotations.NullMarked;
