package org.axostep.schemas;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The longest run of one style along one line, ellipse or free curve of a view.
 *
 * @param kind line, ellipse (circles too) or spline
 * @param style how it is drawn
 * @param points its two ends; for a free curve, points all along it
 * @param conic the ellipse, running from the first point to the last
 */
public record Trace(
        EdgeKind kind,
        Drawing.Style style,
        List<Vec2> points,
        @Nullable Conic conic) {
    public Trace {
        points = List.copyOf(points);
    }

    public static Trace line(Vec2 from, Vec2 to, Drawing.Style style) {
        return new Trace(EdgeKind.LINE, style, List.of(from, to), null);
    }

    public static Trace arc(Conic conic, Drawing.Style style) {
        return new Trace(
                EdgeKind.ELLIPSE,
                style,
                List.of(conic.point(conic.start()), conic.point(conic.start() + conic.sweep())),
                conic);
    }

    public Vec2 first() {
        return points.get(0);
    }

    public Vec2 last() {
        return points.get(points.size() - 1);
    }
}
