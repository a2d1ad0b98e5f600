package org.axostep.converters.read.svg;

import java.util.List;
import java.util.Set;
import org.axostep.schemas.Vec2;

/** Traces SVG's basic shapes and paths. */
final class SvgShapes {
    static final Set<String> NAMES = Set.of("line", "polyline", "polygon", "rect", "circle", "ellipse", "path");

    private SvgShapes() {}

    static ShapeOutline trace(Element e, Matrix matrix, Vec2 viewport) {
        ShapeOutline outline = new ShapeOutline(matrix);
        switch (e.name) {
            case "line" -> {
                outline.moveTo(point(e, "x1", "y1", viewport));
                outline.lineTo(point(e, "x2", "y2", viewport));
            }
            case "polyline", "polygon" -> {
                String points = e.get("points");
                path(points.isEmpty() ? "" : "M" + points + (e.name.equals("polygon") ? "Z" : ""), outline);
            }
            case "rect" ->
                rectangle(
                        point(e, "x", "y", viewport),
                        point(e, "width", "height", viewport),
                        point(e, "rx", "ry", viewport),
                        outline);
            case "circle" -> outline.ellipse(point(e, "cx", "cy", viewport), point(e, "r", "r", viewport));
            case "ellipse" -> outline.ellipse(point(e, "cx", "cy", viewport), point(e, "rx", "ry", viewport));
            default -> path(e.get("d").equals("none") ? "" : e.get("d"), outline);
        }
        return outline;
    }

    /** Two length attributes, 0 where absent. */
    static Vec2 point(Element e, String x, String y, Vec2 viewport) {
        return new Vec2(length(e.get(x), viewport.x()), length(e.get(y), viewport.y()));
    }

    private static double length(String text, double whole) {
        double length = Numbers.length(text, whole, text.isEmpty() || text.equals("auto") ? 0 : Double.NaN);
        if (Double.isNaN(length)) {
            throw new Numbers(text).malformed();
        }
        return length;
    }

    private static void rectangle(Vec2 at, Vec2 size, Vec2 rounding, ShapeOutline outline) {
        if (size.x() <= 0 || size.y() <= 0) {
            return;
        }
        Vec2 radii = new Vec2(
                Math.min(size.x() / 2, rounding.x() > 0 ? rounding.x() : rounding.y()),
                Math.min(size.y() / 2, rounding.y() > 0 ? rounding.y() : rounding.x()));
        List<Vec2> corners = List.of(at, at.plus(new Vec2(size.x(), 0)), at.plus(size), at.plus(new Vec2(0, size.y())));
        outline.moveTo(at.plus(new Vec2(radii.x(), 0)));
        for (int i = 1; i <= 4; i++) {
            Vec2 corner = corners.get(i % 4);
            Vec2 in = corner.minus(corners.get(i - 1)).unit();
            outline.lineTo(corner.minus(new Vec2(in.x() * radii.x(), in.y() * radii.y())));
            outline.arcTo(radii, 0, false, true, corner.plus(new Vec2(-in.y() * radii.x(), in.x() * radii.y())));
        }
    }

    private static void path(String data, ShapeOutline outline) {
        Numbers scan = new Numbers(data);
        char command = 'Z';
        char previous = 'Z';
        Vec2 control = Vec2.ZERO;
        while (scan.peek() != 0) {
            if (!scan.hasNumber()) {
                command = scan.take();
            } else if (previous == 'M') {
                command = command == 'm' ? 'l' : 'L';
            } else if (previous == 'Z') {
                throw scan.malformed();
            }
            char kind = Character.toUpperCase(command);
            Vec2 from = outline.current();
            Vec2 origin = kind == command ? Vec2.ZERO : from;
            boolean smooth = kind == 'S' ? previous == 'C' || previous == 'S' : previous == 'Q' || previous == 'T';
            Vec2 mirrored = smooth ? control.towards(from, 2) : from;
            switch (kind) {
                case 'M' -> outline.moveTo(next(scan, origin));
                case 'L' -> outline.lineTo(next(scan, origin));
                case 'H' -> outline.lineTo(new Vec2(origin.x() + scan.number(), from.y()));
                case 'V' -> outline.lineTo(new Vec2(from.x(), origin.y() + scan.number()));
                case 'C', 'S' -> {
                    Vec2 first = kind == 'C' ? next(scan, origin) : mirrored;
                    control = next(scan, origin);
                    outline.curveTo(first, control, next(scan, origin));
                }
                case 'Q', 'T' -> {
                    control = kind == 'Q' ? next(scan, origin) : mirrored;
                    outline.curveTo(control, next(scan, origin));
                }
                case 'A' ->
                    outline.arcTo(
                            next(scan, Vec2.ZERO),
                            scan.number(),
                            scan.take() == '1',
                            scan.take() == '1',
                            next(scan, origin));
                case 'Z' -> outline.close();
                default -> throw scan.malformed();
            }
            previous = kind;
        }
    }

    private static Vec2 next(Numbers scan, Vec2 origin) {
        return new Vec2(origin.x() + scan.number(), origin.y() + scan.number());
    }
}
