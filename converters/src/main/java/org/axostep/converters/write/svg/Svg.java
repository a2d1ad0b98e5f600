package org.axostep.converters.write.svg;

import java.util.List;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.write.text.TextBuffer;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/** An SVG file, written in order. The second coordinate points down. */
public final class Svg {
    private final TextBuffer out = new TextBuffer();
    private final int decimals;

    /**
     * Starts a file.
     *
     * @param unit what one unit of the coordinates is on the page: mm or px
     * @param decimals the most that any number gets
     */
    public Svg(String title, Envelope page, String unit, int decimals) {
        this.decimals = decimals;
        out.add("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"");
        number(page.getWidth()).add(unit).add("\" height=\"");
        number(page.getHeight()).add(unit).add("\" viewBox=\"");
        point(new Vec2(page.getMinX(), page.getMinY())).add(' ');
        point(new Vec2(page.getWidth(), page.getHeight())).add("\" style=\"background:white\">\n<title>");
        out.add(escape(title)).add("</title>\n");
    }

    /** Strokes what {@code content} draws, with dashes of the given length or none. */
    public void group(String id, String colour, double width, double dash, Runnable content) {
        out.add("<g id=\"")
                .add(id)
                .add("\" fill=\"none\" stroke=\"")
                .add(colour)
                .add('"');
        attribute("stroke-width", width).add(" stroke-linecap=\"round\" stroke-linejoin=\"round\"");
        if (dash > 0) {
            out.add(" stroke-dasharray=\"");
            point(new Vec2(dash, dash / 2)).add('"');
        }
        out.add(">\n");
        content.run();
        out.add("</g>\n");
    }

    public void line(List<Vec2> points) {
        trace(new Trace(EdgeKind.SPLINE, Drawing.Style.SOLID, points, null));
    }

    public void trace(Trace trace) {
        path(List.of(trace), false);
    }

    /** A closed path, in which each trace starts where the one before ends. */
    public void loop(List<Trace> traces) {
        path(traces, true);
    }

    public void circle(Vec2 centre, double radius, String fill) {
        out.add("<circle");
        attribute("cx", centre.x());
        attribute("cy", centre.y());
        attribute("r", radius).add(" fill=\"").add(fill).add("\"/>\n");
    }

    /** Text on a baseline; {@code anchor} is start or middle. */
    public void text(Vec2 at, double size, String colour, String anchor, String text) {
        out.add("<text");
        attribute("x", at.x());
        attribute("y", at.y());
        attribute("font-size", size)
                .add(" font-family=\"sans-serif\" stroke=\"none\" fill=\"")
                .add(colour);
        out.add("\" text-anchor=\"").add(anchor).add("\">").add(escape(text)).add("</text>\n");
    }

    public Blob finish() {
        return out.add("</svg>\n").finish();
    }

    private void path(List<Trace> traces, boolean closed) {
        out.add("<path d=\"");
        for (int k = 0; k < traces.size(); k++) {
            List<Vec2> points = traces.get(k).points();
            Conic conic = traces.get(k).conic();
            int end = conic != null ? 1 : points.size() - (closed && k + 1 == traces.size() ? 1 : 0);
            for (int i = k == 0 ? 0 : 1; i < end; i++) {
                out.add(i == 0 ? 'M' : 'L');
                point(points.get(i));
            }
            if (conic != null) {
                arc(Conics.principal(conic));
            }
        }
        out.add(closed ? "Z" : "").add("\"/>\n");
    }

    /** In parts of at most a third of a turn: the ends of a half or a whole one do not fix its centre well. */
    private void arc(Conic conic) {
        int parts = (int) Math.ceil(3 * conic.sweep() / Angles.TURN - 1e-9);
        for (int i = 1; i <= parts; i++) {
            out.add('A');
            point(new Vec2(conic.a().length(), conic.b().length())).add(' ');
            number(Math.toDegrees(Math.atan2(conic.a().y(), conic.a().x())));
            out.add(conic.a().cross(conic.b()) > 0 ? " 0 1 " : " 0 0 ");
            point(conic.point(conic.start() + conic.sweep() * i / parts));
        }
    }

    private TextBuffer attribute(String name, double value) {
        out.add(' ').add(name).add("=\"");
        return number(value).add('"');
    }

    private TextBuffer point(Vec2 p) {
        number(p.x()).add(' ');
        return number(p.y());
    }

    private TextBuffer number(double value) {
        return out.number(value, decimals);
    }

    /** Text as XML content. A character that XML forbids becomes the replacement character. */
    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints().forEach(c -> {
            boolean allowed = (c >= ' ' && c < 0xD800) || (c >= 0xE000 && c < 0xFFFE) || c > 0xFFFF;
            switch (c) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                default -> escaped.appendCodePoint(allowed ? c : 0xFFFD);
            }
        });
        return escaped.toString();
    }
}
