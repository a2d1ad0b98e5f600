/**
 * A vector PDF file goes in; the lines, arrowheads and text of one page come out, in points with y up. Start at {@link
 * PdfReader}.
 *
 * <p>PDFBox parses the file. The page's operators are followed here, because PDFBox's own engine loads font programs,
 * colour profiles and the system's fonts, none of which a drawing needs.
 */
@NullMarked
package org.axostep.converters.read.pdf;

import org.jspecify.annotations.NullMarked;
