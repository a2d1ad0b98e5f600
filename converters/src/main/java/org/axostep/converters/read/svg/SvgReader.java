package org.axostep.converters.read.svg;

import java.awt.geom.AffineTransform;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.batik.parser.AWTTransformProducer;
import org.axostep.converters.read.text.Text;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;

/** Reads the lines, polylines, polygons and simple paths of an SVG file. */
public final class SvgReader {
    private static final Pattern NUMBER = Pattern.compile("[-+]?[0-9.]+([eE][-+]?[0-9]+)?");

    private SvgReader() {}

    private record State(AffineTransform transform, boolean dashed) {}

    public static Drawing read(byte[] content, Options options, List<String> assumptions) {
        String text = Text.decode(content);
        List<Line> lines = new ArrayList<>();
        Deque<State> stack = new ArrayDeque<>(List.of(new State(new AffineTransform(), false)));
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text));
            while (xml.hasNext()) {
                int event = xml.next();
                if (event == XMLStreamConstants.END_ELEMENT) {
                    stack.pop();
                } else if (event == XMLStreamConstants.START_ELEMENT) {
                    AffineTransform t = new AffineTransform(stack.element().transform());
                    t.concatenate(AWTTransformProducer.createAffineTransform(get(xml, "transform")));
                    boolean dashed = stack.element().dashed()
                            || !get(xml, "stroke-dasharray").isEmpty()
                            || get(xml, "style").contains("dasharray")
                            || text.contains("." + get(xml, "class") + "{stroke-dasharray");
                    stack.push(new State(t, dashed));
                    double[] p = NUMBER.matcher(String.join(
                                    " ",
                                    get(xml, "points"),
                                    get(xml, "d"),
                                    get(xml, "x1"),
                                    get(xml, "y1"),
                                    get(xml, "x2"),
                                    get(xml, "y2")))
                            .results()
                            .mapToDouble(m -> Double.parseDouble(m.group()))
                            .toArray();
                    if (get(xml, "d").contains("l")) {
                        for (int i = 2; i < p.length; i++) {
                            p[i] += p[i - 2];
                        }
                    }
                    t.transform(p, 0, p, 0, p.length / 2);
                    int n = p.length / 2 * 2;
                    for (int i = 0; i < (xml.getLocalName().equals("polygon") ? n : n - 2); i += 2) {
                        lines.add(Line.of(
                                new Vec2(p[i], p[i + 1]),
                                new Vec2(p[(i + 2) % n], p[(i + 3) % n]),
                                dashed ? Style.HIDDEN : Style.SOLID));
                    }
                }
            }
        } catch (XMLStreamException e) {
            throw new Refusal(ProblemCode.MALFORMED_FILE, "The file is not well-formed XML. Export it again.");
        }
        return new Drawing(lines, true, 1);
    }

    private static String get(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }
}
