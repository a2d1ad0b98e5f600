/**
 * A drawing goes in; if it is a sheet of flat views, its views come out with their dimensions and scale, apart from
 * frame, title block and annotation, with what the sheet says of the part. Start at {@link SheetReader}.
 */
@NullMarked
package org.axostep.converters.tidy.views;

import org.jspecify.annotations.NullMarked;
