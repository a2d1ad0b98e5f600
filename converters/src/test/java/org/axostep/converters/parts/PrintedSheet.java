package org.axostep.converters.parts;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;

/** Draws an A4 sheet in millimetres as a CAD program prints one, and saves it as PDF. */
public final class PrintedSheet {
    public static final double POINTS = 72 / 25.4;

    private static final double FONT = 4.5;

    private final StringBuilder content = new StringBuilder();

    /** The pen of dimensions and hidden lines, in millimetres; edges have 0.5. */
    public double thin = 0.25;

    /** Whether arrowheads are two lines, rather than filled. */
    public boolean openArrows;

    public PrintedSheet() {
        raw("%.6f 0 0 %.6f 0 0 cm", POINTS, POINTS);
    }

    /** An angle of 80 × 50 × 45 with three holes, in third angle at full size. */
    public PrintedSheet angleBracket() {
        frame("1:1").text(152, 21, "THIRD ANGLE PROJECTION", 3);
        box(40, 60, 120, 105).edge(40, 68, 120, 68).hole(80, 87, 10);
        box(40, 130, 120, 180).edge(40, 172, 120, 172).hole(55, 150, 4.5).hole(105, 150, 4.5);
        edge(160, 60, 210, 60, 210, 105, 202, 105, 202, 68, 160, 68, 160, 60);
        for (double side : new double[] {-1, 1}) {
            hidden(55 + 4.5 * side, 60, 55 + 4.5 * side, 68).hidden(105 + 4.5 * side, 60, 105 + 4.5 * side, 68);
            hidden(80 + 10 * side, 172, 80 + 10 * side, 180).hidden(202, 87 + 10 * side, 210, 87 + 10 * side);
            hidden(180 + 4.5 * side, 60, 180 + 4.5 * side, 68);
        }
        across(40, 120, 60, 48, "80").upright(60, 105, 40, 26, "45").upright(130, 180, 40, 26, "50");
        across(55, 105, 145, 120, "50").upright(130, 150, 112, 130, "20").upright(60, 87, 92, 130, "27");
        upright(60, 68, 210, 222, "8").across(202, 210, 105, 114, "8");
        return leader(105 + 4.5 * Math.sqrt(0.5), 150 + 4.5 * Math.sqrt(0.5), 25, "2X Ø9 THRU")
                .leader(80 + 10 * Math.sqrt(0.5), 87 + 10 * Math.sqrt(0.5), 16, "Ø20");
    }

    /** A border with a title block. */
    public PrintedSheet frame(String scale) {
        box(10, 10, 287, 200)
                .edge(150, 10, 150, 40, 287, 40)
                .edge(150, 28, 287, 28)
                .edge(215, 10, 215, 28);
        edge(255, 10, 255, 28).edge(272, 10, 272, 28).edge(150, 19, 215, 19);
        text(152, 36.5, "TITLE", 2.5).text(170, 31, "Angle bracket", 6).text(217, 24.5, "PART NO.", 2.5);
        text(220, 14, "AB-120", 5).text(257, 24.5, "SCALE", 2.5).text(258, 14, scale, 5);
        return text(274, 24.5, "REV", 2.5).text(277, 14, "B", 5).text(152, 13, "DIMENSIONS IN MM", 3);
    }

    public PrintedSheet raw(String operators, Object... values) {
        content.append(String.format(Locale.ROOT, operators, values)).append('\n');
        return this;
    }

    public PrintedSheet line(double width, String dashes, double... xy) {
        raw("%.2f w [%s] 0 d", width, dashes);
        for (int i = 0; i < xy.length; i += 2) {
            raw("%.4f %.4f %s", xy[i], xy[i + 1], i == 0 ? "m" : "l");
        }
        return raw("S");
    }

    public PrintedSheet edge(double... xy) {
        return line(0.5, "", xy);
    }

    public PrintedSheet hidden(double... xy) {
        return line(thin, "2 1", xy);
    }

    public PrintedSheet box(double left, double low, double right, double high) {
        return edge(left, low, right, low, right, high, left, high, left, low);
    }

    /** Lines and curves, moved by a shift. Arcs become Bézier curves. */
    public PrintedSheet traces(List<Trace> traces, Vec2 shift) {
        for (Trace trace : traces) {
            boolean hidden = trace.style() == Drawing.Style.HIDDEN;
            Conic conic = trace.conic();
            raw("%.2f w [%s] 0 d", hidden ? thin : 0.5, hidden ? "2 1" : "");
            point(trace.first().plus(shift)).raw("m");
            if (conic == null) {
                trace.points().stream()
                        .skip(1)
                        .forEach(p -> point(p.plus(shift)).raw("l"));
            } else {
                int pieces = (int) Math.ceil(conic.sweep() / (Math.PI / 4));
                double step = conic.sweep() / pieces;
                double handle = 4 * Math.tan(step / 4) / 3;
                for (int i = 0; i < pieces; i++) {
                    double t = conic.start() + i * step;
                    Vec2 end = conic.point(t + step).plus(shift);
                    point(conic.point(t).plus(shift).plus(conic.tangent(t).times(handle)));
                    point(end.minus(conic.tangent(t + step).times(handle)))
                            .point(end)
                            .raw("c");
                }
            }
            raw("S");
        }
        return this;
    }

    private PrintedSheet point(Vec2 p) {
        return raw("%.4f %.4f", p.x(), p.y());
    }

    /** A circle of four Bézier curves. */
    public PrintedSheet circle(double width, double x, double y, double radius) {
        raw("%.2f w [] 0 d %.4f %.4f m", width, x + radius, y);
        Vec2 centre = new Vec2(x, y);
        Vec2 from = new Vec2(radius, 0);
        for (int quarter = 0; quarter < 4; quarter++) {
            Vec2 to = new Vec2(-from.y(), from.x());
            for (Vec2 p : List.of(from.plus(to.times(0.55228)), to.plus(from.times(0.55228)), to)) {
                raw("%.4f %.4f", centre.plus(p).x(), centre.plus(p).y());
            }
            raw("c");
            from = to;
        }
        return raw("S");
    }

    /** A circle with its centre lines. */
    public PrintedSheet hole(double x, double y, double radius) {
        double reach = radius + 2;
        return circle(0.5, x, y, radius)
                .line(thin, "6 1 1 1", x - reach, y, x + reach, y)
                .line(thin, "6 1 1 1", x, y - reach, x, y + reach);
    }

    public PrintedSheet text(double x, double y, String text, double size) {
        return raw("BT /F %.2f Tf %.3f %.3f Td (%s) Tj ET", size, x, y, text);
    }

    /** A level dimension at a height, of two points at another. */
    public PrintedSheet across(double left, double right, double from, double at, String text) {
        double way = Math.signum(at - from);
        line(thin, "", left, from + way, left, at + 2 * way).line(thin, "", right, from + way, right, at + 2 * way);
        line(thin, "", left, at, right, at).arrow(left, at, -1, 0).arrow(right, at, 1, 0);
        return text((left + right) / 2 - 0.28 * FONT * text.length(), at + 1, text, FONT);
    }

    public PrintedSheet upright(double low, double high, double from, double at, String text) {
        double way = Math.signum(at - from);
        line(thin, "", from + way, low, at + 2 * way, low).line(thin, "", from + way, high, at + 2 * way, high);
        line(thin, "", at, low, at, high).arrow(at, low, 0, -1).arrow(at, high, 0, 1);
        return raw(
                "BT /F %.2f Tf 0 1 -1 0 %.3f %.3f Tm (%s) Tj ET",
                FONT, at - 1, (low + high) / 2 - 0.28 * FONT * text.length(), text);
    }

    /** A leader that leaves its tip upwards to the right, with a shelf under its text. */
    public PrintedSheet leader(double x, double y, double rise, String text) {
        line(thin, "", x, y, x + rise, y + rise, x + rise + 2 + 0.6 * FONT * text.length(), y + rise);
        return arrow(x, y, -Math.sqrt(0.5), -Math.sqrt(0.5)).text(x + rise + 1, y + rise + 1, text, FONT);
    }

    public PrintedSheet arrow(double x, double y, double dx, double dy) {
        double[] xy = {x - 3 * dx - 0.5 * dy, y - 3 * dy + 0.5 * dx, x, y, x - 3 * dx + 0.5 * dy, y - 3 * dy - 0.5 * dx
        };
        return openArrows
                ? line(thin, "", xy)
                : raw("%.4f %.4f m %.4f %.4f l %.4f %.4f l f", xy[0], xy[1], xy[2], xy[3], xy[4], xy[5]);
    }

    public String content() {
        return content.toString();
    }

    public byte[] pdf() {
        return pdf(document -> page(document, content()));
    }

    public static byte[] pdf(Consumer<PDDocument> pages) {
        try (PDDocument document = new PDDocument()) {
            pages.accept(document);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            document.save(out);
            return out.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Adds a page whose font F is Helvetica. The font is only named, so the system's fonts are not searched. */
    public static PDPage page(PDDocument document, String operators) {
        PDPage page = new PDPage(new PDRectangle((float) (297 * POINTS), (float) (210 * POINTS)));
        COSDictionary font = new COSDictionary();
        font.setItem(COSName.TYPE, COSName.FONT);
        font.setItem(COSName.SUBTYPE, COSName.TYPE1);
        font.setName(COSName.BASE_FONT, "Helvetica");
        font.setItem(COSName.ENCODING, COSName.WIN_ANSI_ENCODING);
        page.setResources(new PDResources());
        name(page, COSName.FONT, "F", font);
        page.getCOSObject().setItem(COSName.CONTENTS, stream(document, operators));
        document.addPage(page);
        return page;
    }

    /** Makes an object the page's only resource of its kind. */
    public static void name(PDPage page, COSName kind, String name, COSDictionary object) {
        COSDictionary named = new COSDictionary();
        named.setItem(name, object);
        page.getResources().getCOSObject().setItem(kind, named);
    }

    public static COSStream stream(PDDocument document, String text) {
        COSStream stream = document.getDocument().createCOSStream();
        try (OutputStream out = stream.createOutputStream(COSName.FLATE_DECODE)) {
            out.write(text.getBytes(StandardCharsets.ISO_8859_1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return stream;
    }
}
