package org.axostep.converters.write;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.write.dxf.Dxf;
import org.axostep.converters.write.svg.Svg;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/**
 * A full-size line drawing in millimetres, whose second coordinate points up.
 *
 * @param loops closed outlines
 * @param visible lines of two points each, as are the hidden ones and the hatching
 */
record Sheet(List<List<Vec2>> loops, List<List<Vec2>> visible, List<List<Vec2>> hidden, List<List<Vec2>> hatching) {
    // As shares of the drawing's size, so that it looks the same at any size.
    private static final double LINE = 1.0 / 300;
    private static final double DASH = 1.0 / 60;
    private static final double MARGIN = 1.0 / 20;

    private static final int DECIMALS = 10;

    Blob svg(String title) {
        Envelope box = bounds();
        double size = box.getDiameter();
        Envelope page = new Envelope(box.getMinX(), box.getMaxX(), -box.getMaxY(), -box.getMinY());
        page.expandBy(MARGIN * size);
        Svg svg = new Svg(title, page, "mm", DECIMALS);
        if (!hatching.isEmpty()) {
            svg.group("hatch", "#666", LINE * size / 3, 0, () -> hatching.forEach(line -> svg.line(down(line))));
        }
        if (!hidden.isEmpty()) {
            svg.group(
                    "hidden", "#666", LINE * size / 2, DASH * size, () -> hidden.forEach(line -> svg.line(down(line))));
        }
        svg.group("part", "black", LINE * size, 0, () -> {
            loops.forEach(loop -> svg.loop(down(loop)));
            visible.forEach(line -> svg.line(down(line)));
        });
        return svg.finish();
    }

    Blob dxf() {
        Dxf dxf = new Dxf(DASH * bounds().getDiameter());
        hatching.forEach(line -> dxf.line(Dxf.Layer.HATCH, line.get(0), line.get(1)));
        hidden.forEach(line -> dxf.line(Dxf.Layer.HIDDEN, line.get(0), line.get(1)));
        visible.forEach(line -> dxf.line(Dxf.Layer.PART, line.get(0), line.get(1)));
        loops.forEach(loop -> dxf.loop(Dxf.Layer.PART, loop));
        return dxf.finish();
    }

    private Envelope bounds() {
        List<Vec2> points = new ArrayList<>();
        loops.forEach(points::addAll);
        visible.forEach(points::addAll);
        return Flat.bounds(points);
    }

    private static List<Vec2> down(List<Vec2> points) {
        return points.stream().map(p -> new Vec2(p.x(), -p.y())).toList();
    }
}
