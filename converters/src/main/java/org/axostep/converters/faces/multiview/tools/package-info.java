/**
 * The shapes that are cut from the stock, and where a ray passes through them. Start at {@link CuttingTool}.
 */
@NullMarked
package org.axostep.converters.faces.multiview.tools;

import org.jspecify.annotations.NullMarked;
