package org.axostep.converters.write;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.write.dxf.Dxf;
import org.axostep.converters.write.svg.Svg;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/**
 * A full-size line drawing in millimetres, whose second coordinate points up.
 *
 * @param loops closed outlines, in which each trace starts where the one before ends
 */
record LineDrawing(List<List<Trace>> loops, List<Trace> visible, List<Trace> hidden, List<Trace> hatching) {

    /** The width of a line, as a share of the drawing's size, so that it looks the same at any size. */
    private static final double LINE = 1.0 / 300;

    /** The length of a dash, as such a share. */
    private static final double DASH = 1.0 / 60;

    /** The margin of the page, as such a share. */
    private static final double MARGIN = 1.0 / 20;

    /** The decimals of a coordinate in millimetres, so that rounding is far below a solid's tolerance. */
    private static final int DECIMALS = 10;

    /** The step along an ellipse, in radians, at which its chords look like it. */
    static final double FINE = Math.toRadians(2);

    /** Sorts traces by their style. */
    static LineDrawing of(List<Trace> traces) {
        Map<Boolean, List<Trace>> byStyle =
                traces.stream().collect(Collectors.partitioningBy(trace -> trace.style() == Drawing.Style.HIDDEN));
        return new LineDrawing(
                List.of(), byStyle.getOrDefault(false, List.of()), byStyle.getOrDefault(true, List.of()), List.of());
    }

    Blob svg(String title) {
        Envelope box = bounds();
        double size = box.getDiameter();
        Envelope page = new Envelope(box.getMinX(), box.getMaxX(), -box.getMaxY(), -box.getMinY());
        page.expandBy(MARGIN * size);
        Svg svg = new Svg(title, page, "mm", DECIMALS);
        if (!hatching.isEmpty()) {
            svg.group("hatch", "#666", LINE * size / 3, 0, () -> down(hatching).forEach(svg::trace));
        }
        if (!hidden.isEmpty()) {
            svg.group(
                    "hidden",
                    "#666",
                    LINE * size / 2,
                    DASH * size,
                    () -> down(hidden).forEach(svg::trace));
        }
        svg.group("part", "black", LINE * size, 0, () -> {
            loops.forEach(loop -> svg.loop(down(loop)));
            down(visible).forEach(svg::trace);
        });
        return svg.finish();
    }

    Blob dxf() {
        boolean ellipses = Stream.concat(outlines(), hidden.stream()).anyMatch(Dxf::isEllipse);
        Dxf dxf = new Dxf(DASH * bounds().getDiameter(), ellipses);
        hatching.forEach(line -> dxf.trace(Dxf.Layer.HATCH, line));
        hidden.forEach(line -> dxf.trace(Dxf.Layer.HIDDEN, line));
        visible.forEach(line -> dxf.trace(Dxf.Layer.PART, line));
        loops.forEach(loop -> dxf.loop(Dxf.Layer.PART, loop));
        return dxf.finish();
    }

    private Stream<Trace> outlines() {
        return Stream.concat(loops.stream().flatMap(List::stream), visible.stream());
    }

    private Envelope bounds() {
        return Flat.bounds(
                outlines().flatMap(trace -> Polylines.of(trace, FINE).stream()).toList());
    }

    private static List<Trace> down(List<Trace> traces) {
        UnaryOperator<Vec2> flip = p -> new Vec2(p.x(), -p.y());
        return traces.stream()
                .map(trace -> {
                    Conic c = trace.conic();
                    return new Trace(
                            trace.kind(),
                            trace.style(),
                            trace.points().stream().map(flip).toList(),
                            c == null
                                    ? null
                                    : new Conic(
                                            flip.apply(c.centre()),
                                            flip.apply(c.a()),
                                            flip.apply(c.b()),
                                            c.start(),
                                            c.sweep()));
                })
                .toList();
    }
}
