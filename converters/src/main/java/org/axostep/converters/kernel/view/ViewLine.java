package org.axostep.converters.kernel.view;

import org.axostep.schemas.Drawing;
import org.axostep.schemas.Trace;

/**
 * A stretch of an edge or silhouette in a view, all visible or all hidden.
 *
 * @param trace its picture and style
 * @param kind why it is a line
 * @param share how much of its whole edge or silhouette it is, up to 1
 */
public record ViewLine(Trace trace, Kind kind, double share) {
    /** Why there is a line. */
    public enum Kind {
        /** Two faces meet at an angle. */
        SHARP,
        /** A face turns away from the viewer, perhaps just along a tangent edge. */
        SILHOUETTE,
        /** Two faces run smoothly into each other. Many drawings leave these out. */
        TANGENT
    }

    public boolean isHidden() {
        return trace.style() == Drawing.Style.HIDDEN;
    }
}
