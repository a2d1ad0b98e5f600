package org.axostep.converters.read.svg;

import java.util.List;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/**
 * A shape and how it is painted.
 *
 * @param outline its geometry
 * @param style the style of its stroke
 * @param layer its innermost named group
 * @param stroked whether its outline is drawn
 * @param filled whether its inside is drawn
 * @param opaque whether its inside covers what was painted before
 * @param pen its stroke, with the width in user units of the root element
 */
record Painted(
        ShapeOutline outline,
        Style style,
        String layer,
        boolean stroked,
        boolean filled,
        boolean opaque,
        Drawing.Pen pen) {
    List<Vec2> points() {
        return outline.rings.stream().flatMap(List::stream).toList();
    }

    Envelope bounds() {
        return Flat.bounds(points());
    }
}
