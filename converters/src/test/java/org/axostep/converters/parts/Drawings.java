package org.axostep.converters.parts;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.polyhedron.Edges;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.view.HiddenLines;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Face;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Model;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.locationtech.jts.geom.Envelope;

/** Draws a solid in one of the {@link Views}, and saves the lines as DXF or SVG in millimetres. */
public final class Drawings {
    /** What becomes of hidden lines. */
    public enum Hidden {
        /** A wireframe: every edge is one solid line. */
        SOLID,
        /** Edges are split where they pass behind a face, and the hidden pieces are dashed. */
        DASHED,
        /** Only the visible pieces are drawn. */
        OMITTED
    }

    private Drawings() {}

    /** The lines, shuffled and turned so that their order tells nothing of the faces. */
    public static List<Line> lines(Model model, Axes view, Hidden hidden) {
        HiddenLines sight = new HiddenLines(model.points(), model.faces(), view.eye(false), Boundary.TINY);
        List<Line> lines = new ArrayList<>();
        for (Edges.Edge edge : Edges.of(model.faces())) {
            Vec3 a = model.points().get(edge.from());
            Vec3 b = model.points().get(edge.to());
            Vec2 end = view.apply(b);
            Vec2 start = view.apply(a);
            Vec2 reached = start;
            for (Graph.Span span : hidden == Hidden.SOLID ? List.<Graph.Span>of() : sight.hidden(a, b)) {
                Vec2 behind = start.towards(end, span.start());
                lines.add(Line.of(reached, behind, Style.SOLID));
                reached = start.towards(end, span.end());
                if (hidden == Hidden.DASHED) {
                    lines.add(Line.of(behind, reached, Style.HIDDEN));
                }
            }
            lines.add(Line.of(reached, end, Style.SOLID));
        }
        lines.removeIf(line -> line.from().distance(line.to()) < Boundary.TINY);
        Random random = new Random(lines.size());
        Collections.shuffle(lines, random);
        lines.replaceAll(line -> random.nextBoolean() ? line : Line.of(line.to(), line.from(), line.style()));
        return lines;
    }

    /** Whether a view with no hidden lines shows some edge of every face. */
    public static boolean everyFaceShows(Model part, Axes view) {
        HiddenLines sight = new HiddenLines(part.points(), part.faces(), view.eye(false), Boundary.TINY);
        return part.faces().stream()
                .map(Face::outer)
                .allMatch(loop -> IntStream.range(0, loop.size())
                        .anyMatch(i -> !sight.isHidden(part.points()
                                .get(loop.get(i))
                                .towards(part.points().get(loop.get((i + 1) % loop.size())), 0.4))));
    }

    public static String dxf(Model model, Axes view, Hidden hidden) {
        return dxf(lines(model, view, hidden));
    }

    /** An R12 file, with hidden lines on a layer whose linetype is dashed. */
    public static String dxf(List<Line> lines) {
        return dxf(
                "AC1009",
                lines.stream()
                        .map(line -> Trace.line(line.from(), line.to(), line.style()))
                        .toList());
    }

    /** The same with circles, arcs and ellipses, and with free curves as polylines. */
    public static String curvedDxf(List<Trace> traces) {
        return dxf("AC1015", traces);
    }

    private static String dxf(String version, List<Trace> traces) {
        StringBuilder out = new StringBuilder();
        groups(out, 0, "SECTION", 2, "HEADER", 9, "$ACADVER", 1, version, 9, "$INSUNITS", 70, 4, 0, "ENDSEC");
        groups(out, 0, "SECTION", 2, "TABLES", 0, "TABLE", 2, "LTYPE", 70, 2);
        groups(out, 0, "LTYPE", 2, "CONTINUOUS", 70, 0, 3, "Solid", 72, 65, 73, 0, 40, 0.0);
        groups(out, 0, "LTYPE", 2, "HIDDEN", 70, 0, 3, "Dashed", 72, 65, 73, 2, 40, 3.0, 49, 2.0, 49, -1.0);
        groups(out, 0, "ENDTAB", 0, "TABLE", 2, "LAYER", 70, 2);
        groups(out, 0, "LAYER", 2, "Visible", 70, 0, 62, 7, 6, "CONTINUOUS");
        groups(out, 0, "LAYER", 2, "Hidden", 70, 0, 62, 8, 6, "HIDDEN");
        groups(out, 0, "ENDTAB", 0, "ENDSEC", 0, "SECTION", 2, "ENTITIES");
        for (Trace trace : traces) {
            String layer = trace.style() == Style.HIDDEN ? "Hidden" : "Visible";
            Conic conic = trace.conic();
            if (conic != null) {
                conic(out, layer, conic);
            } else if (trace.kind() == EdgeKind.LINE) {
                groups(out, 0, "LINE", 8, layer);
                point(out, 10, trace.first());
                point(out, 11, trace.last());
            } else {
                groups(out, 0, "LWPOLYLINE", 8, layer, 90, trace.points().size(), 70, 0);
                trace.points().forEach(point -> point(out, 10, point));
            }
        }
        groups(out, 0, "ENDSEC", 0, "EOF");
        return out.toString();
    }

    private static void conic(StringBuilder out, String layer, Conic any) {
        Conic conic = Conics.principal(any);
        double major = conic.a().length();
        double ratio = conic.b().length() / major;
        // DXF's arcs run anticlockwise.
        double start = conic.a().cross(conic.b()) > 0 ? conic.start() : -conic.start() - conic.sweep();
        boolean circular = ratio > 1 - Boundary.TINY;
        boolean whole = conic.sweep() > 2 * Math.PI - Boundary.TINY;
        groups(out, 0, !circular ? "ELLIPSE" : whole ? "CIRCLE" : "ARC", 8, layer);
        point(out, 10, conic.centre());
        if (!circular) {
            point(out, 11, conic.a());
            groups(out, 40, number(ratio), 41, number(whole ? 0 : start));
            groups(out, 42, number(whole ? 2 * Math.PI : start + conic.sweep()));
            return;
        }
        groups(out, 40, number(major));
        if (!whole) {
            double from =
                    Math.toDegrees(start + Math.atan2(conic.a().y(), conic.a().x()));
            groups(out, 50, number(from), 51, number(from + Math.toDegrees(conic.sweep())));
        }
    }

    private static void point(StringBuilder out, int code, Vec2 point) {
        groups(out, code, number(point.x()), code + 10, number(point.y()));
    }

    public static String svg(Model model, Axes view, Hidden hidden) {
        return svg(lines(model, view, hidden));
    }

    /** The same picture with its second coordinate negated, as SVG's points down. */
    public static String svg(List<Line> lines) {
        Envelope box = Flat.bounds(lines.stream()
                .flatMap(line -> List.of(line.from(), line.to()).stream())
                .toList());
        box.expandBy(5);
        String width = number(box.getWidth());
        String height = number(box.getHeight());
        StringBuilder out = new StringBuilder(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + width + "mm\" height=\"" + height + "mm\"");
        out.append(" viewBox=\"" + String.join(" ", number(box.getMinX()), number(-box.getMaxY()), width, height));
        out.append("\" stroke=\"black\" stroke-width=\"0.35\">\n");
        for (Line line : lines) {
            out.append("  <line x1=\"" + number(line.from().x()) + "\" y1=\""
                    + number(-line.from().y()));
            out.append("\" x2=\"" + number(line.to().x()) + "\" y2=\""
                    + number(-line.to().y()));
            out.append(line.style() == Style.HIDDEN ? "\" stroke-dasharray=\"2 1\"/>\n" : "\"/>\n");
        }
        return out.append("</svg>\n").toString();
    }

    /** Nine decimals, which keep a volume right to one part in a billion or so. */
    private static String number(double value) {
        return BigDecimal.valueOf(Math.round(value * 1e9), 9)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static void groups(StringBuilder out, Object... codesAndValues) {
        for (Object item : codesAndValues) {
            out.append(item).append('\n');
        }
    }
}
