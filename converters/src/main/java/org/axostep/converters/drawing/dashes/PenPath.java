package org.axostep.converters.drawing.dashes;

import java.util.List;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.schemas.Drawing.Pen;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Vec2;

/**
 * A stroked piece of a sheet.
 *
 * @param smooth whether the points lie along a curve, rather than being the corners of a chain of lines
 */
public record PenPath(List<Vec2> points, boolean smooth, Style style, Pen pen, String layer) {
    public Vec2 first() {
        return points.get(0);
    }

    public Vec2 last() {
        return points.get(points.size() - 1);
    }

    public double length() {
        return Polylines.length(points);
    }
}
