package org.axostep.converters.write.svg;

import java.util.List;
import org.axostep.converters.write.text.TextBuffer;
import org.axostep.schemas.Blob;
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
        path(points, "");
    }

    public void loop(List<Vec2> corners) {
        path(corners, "Z");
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

    private void path(List<Vec2> points, String end) {
        out.add("<path d=\"");
        for (int i = 0; i < points.size(); i++) {
            out.add(i == 0 ? 'M' : 'L');
            point(points.get(i));
        }
        out.add(end).add("\"/>\n");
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
