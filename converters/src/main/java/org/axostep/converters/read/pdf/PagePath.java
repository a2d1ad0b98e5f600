package org.axostep.converters.read.pdf;

import java.util.List;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.schemas.Drawing.Pen;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Vec2;

/**
 * A stroked piece of a page.
 *
 * @param smooth whether the points lie along a curve, rather than being the corners of a chain of lines
 */
record PagePath(List<Vec2> points, boolean smooth, Style style, Pen pen, String layer) {
    Vec2 first() {
        return points.get(0);
    }

    Vec2 last() {
        return points.get(points.size() - 1);
    }

    double length() {
        return Polylines.length(points);
    }
}
