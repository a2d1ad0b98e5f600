/**
 * One pictorial view with curves and hidden lines goes in; verified solids come out. Its lines and circles are lifted
 * into space, and the surfaces that they suggest go to the face choice. Start at {@link DashedView}.
 */
@NullMarked
package org.axostep.converters.faces.dashed;

import org.jspecify.annotations.NullMarked;
