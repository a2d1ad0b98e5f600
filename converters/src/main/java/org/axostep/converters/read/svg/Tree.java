package org.axostep.converters.read.svg;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.converters.read.text.Text;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An SVG file's elements. Entities that the file itself defines are expanded, and nothing outside it is fetched. */
final class Tree extends DefaultHandler {
    private static final Pattern ENCODING = Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");
    private static final Pattern ROOT = Pattern.compile("<(\\w+:)?svg\\b");
    private static final Pattern END = Pattern.compile("</(\\w+:)?svg\\s*>");
    private static final Pattern ILLUSTRATOR =
            Pattern.compile("Generator: Adobe Illustrator|ns\\.adobe\\.com/AdobeIllustrator");

    /** The characters at the start of a file in which its author is named. */
    private static final int PROLOGUE = 4000;

    /** The most characters to which a file's XML entities may expand, which bounds the memory. */
    private static final int MOST_ENTITY_CHARACTERS = 10_000_000;

    private final Element document = new Element("", null, new String[0]);
    private final Map<String, Element> ids = new HashMap<>();
    private final StringBuilder css = new StringBuilder();
    private final StringBuilder characters = new StringBuilder();
    private Element current = document;
    private int depth;
    private int count;
    private long values;
    private boolean inText;
    private boolean byIllustrator;

    static Tree parse(byte[] bytes) {
        String text = Text.decode(bytes, declaredCharset(bytes)).strip();
        if (text.isEmpty()) {
            throw new Refusal(ProblemCode.EMPTY_INPUT, "The SVG file is blank. Export it again.");
        }
        if (!ROOT.matcher(text).find()) {
            throw notSvg();
        }
        Tree tree = new Tree();
        tree.byIllustrator = ILLUSTRATOR
                .matcher(text)
                .region(0, Math.min(text.length(), PROLOGUE))
                .find();
        try {
            // An editor may have left a DOS end-of-file mark.
            parser().parse(new InputSource(new StringReader(text.replace('\u001a', ' '))), tree);
        } catch (SAXException | IOException e) {
            throw fault(e, text);
        }
        if (!tree.root().name.equals("svg")) {
            throw notSvg();
        }
        return tree;
    }

    private static Refusal notSvg() {
        return new Refusal(
                ProblemCode.MALFORMED_FILE,
                "The file does not start with an svg element. Export it again as plain, uncompressed SVG.");
    }

    private static Refusal fault(Exception e, String text) {
        if (String.valueOf(e.getMessage()).contains("JAXP0001")) {
            return new Refusal(
                    ProblemCode.LIMIT_EXCEEDED,
                    "The SVG file's XML entities or attributes are past the parser's limits. Export it as plain SVG.");
        }
        if (!END.matcher(text).find()) {
            return new Refusal(ProblemCode.TRUNCATED_FILE, "The SVG file ends in the middle. Copy or export it again.");
        }
        String place = e instanceof SAXParseException at
                ? " at line " + at.getLineNumber() + ", column " + at.getColumnNumber()
                : "";
        return new Refusal(
                ProblemCode.MALFORMED_FILE, "The SVG file is not well-formed XML" + place + ". Export it again.");
    }

    private static Charset declaredCharset(byte[] bytes) {
        Matcher declared =
                ENCODING.matcher(new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1));
        // The declaration was legible as single bytes, so one that claims a form of Unicode decides nothing.
        boolean legacy = declared.find()
                && !declared.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")
                && Charset.isSupported(declared.group(1));
        return Charset.forName(legacy ? declared.group(1) : "windows-1252");
    }

    private static SAXParser parser() {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            SAXParser parser = factory.newSAXParser();
            parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            parser.setProperty("jdk.xml.totalEntitySizeLimit", Integer.toString(MOST_ENTITY_CHARACTERS));
            return parser;
        } catch (ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("The JDK's XML parser refused its settings", e);
        }
    }

    boolean isByIllustrator() {
        return byIllustrator;
    }

    Element root() {
        return document.children.get(0);
    }

    @Nullable
    Element byId(String id) {
        return ids.get(id);
    }

    /** The text of all style elements. */
    String css() {
        return css.toString();
    }

    @Override
    public void startElement(String uri, String localName, String qualifiedName, Attributes attributes) {
        Limit.ELEMENTS.check(++count);
        Limit.NESTING.check(++depth);
        values += attributes.getLength();
        Limit.VALUES.check(values);
        String[] pairs = new String[2 * attributes.getLength()];
        for (int i = 0; i < attributes.getLength(); i++) {
            String name = attributes.getQName(i);
            // Other programs' attributes keep their prefix, so that sodipodi:cx is not taken for cx.
            pairs[2 * i] = name.endsWith(":href") ? "href" : name;
            pairs[2 * i + 1] = attributes.getValue(i).strip();
        }
        Element element = new Element(qualifiedName.substring(qualifiedName.indexOf(':') + 1), current, pairs);
        current.children.add(element);
        current = element;
        ids.putIfAbsent(element.get("id"), element);
        inText |= holdsText(element);
    }

    @Override
    public void characters(char[] chars, int start, int length) {
        if (inText) {
            characters.append(chars, start, length);
        }
    }

    @Override
    public void endElement(String uri, String localName, String qualifiedName) {
        if (holdsText(current)) {
            current.text = characters.toString().strip();
            css.append(current.name.equals("style") ? current.text : "");
            characters.setLength(0);
            inText = false;
        }
        current = Objects.requireNonNull(current.parent);
        depth--;
    }

    private static boolean holdsText(Element element) {
        return element.name.equals("style") || element.name.equals("text");
    }
}
