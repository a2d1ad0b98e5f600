package org.axostep.converters.kernel.view;

import java.util.ArrayList;
import java.util.List;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;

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

    /** A whole straight edge between flat faces. */
    public static ViewLine straight(Vec2 from, Vec2 to, Drawing.Style style) {
        return new ViewLine(Trace.line(from, to, style), Kind.SHARP, 1);
    }

    /** A straight edge in its visible and hidden stretches, given the hidden ones in order. */
    public static List<ViewLine> straight(Vec2 from, Vec2 to, List<Graph.Span> hidden) {
        List<ViewLine> lines = new ArrayList<>(2 * hidden.size() + 1);
        double start = 0;
        for (int i = 0; i <= 2 * hidden.size(); i++) {
            double end = i == 2 * hidden.size()
                    ? 1
                    : i % 2 == 0 ? hidden.get(i / 2).start() : hidden.get(i / 2).end();
            if (end > start) {
                Drawing.Style style = i % 2 == 0 ? Drawing.Style.SOLID : Drawing.Style.HIDDEN;
                lines.add(new ViewLine(
                        Trace.line(from.towards(to, start), from.towards(to, end), style), Kind.SHARP, end - start));
            }
            start = end;
        }
        return lines;
    }

    public boolean isHidden() {
        return trace.style() == Drawing.Style.HIDDEN;
    }
}
