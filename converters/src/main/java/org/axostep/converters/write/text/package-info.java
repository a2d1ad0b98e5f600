/** Text and numbers to bytes, for the writers of every format. Public for those writers only. */
@NullMarked
package org.axostep.converters.write.text;

import org.jspecify.annotations.NullMarked;
