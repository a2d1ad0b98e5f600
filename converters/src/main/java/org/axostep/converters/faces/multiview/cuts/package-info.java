/**
 * Placed views go in; every cut that their lines suggest comes out. Start at {@link Stock} and {@link PrismCuts}.
 */
@NullMarked
package org.axostep.converters.faces.multiview.cuts;

import org.jspecify.annotations.NullMarked;
