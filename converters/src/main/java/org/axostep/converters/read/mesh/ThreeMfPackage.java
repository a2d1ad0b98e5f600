package org.axostep.converters.read.mesh;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** The ZIP archive of a 3MF file. Its parts are parsed as they are unpacked, and never written to a disk. */
final class ThreeMfPackage {

    /** The most files in the package, which bounds the time to list them. */
    private static final int MOST_ENTRIES = 10_000;
    /** Enough for the largest mesh that is read, at about 150 bytes of XML a triangle. */
    private static final long MOST_UNPACKED = 256L << 20;
    /** The parser holds an attribute or a comment whole, so the bytes from one element to the next are limited too. */
    private static final long LONGEST_MARKUP = 16L << 20;
    /** The format's own elements nest seven deep. */
    private static final int DEEPEST_ELEMENT = 64;

    private static final String START_PART = "http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel";

    /** Takes the start of each element. */
    interface Listener {
        /** {@code prefixes} gives the namespace of each prefix that has been declared. */
        void element(String namespace, String name, Attributes attributes, Map<String, String> prefixes);
    }

    private final ZipFile zip;
    private final Deadline deadline;
    private final Map<String, ZipEntry> entries = new HashMap<>();
    private long unpacked;
    private long lastElementAt;

    private ThreeMfPackage(ZipFile zip, Deadline deadline) {
        this.zip = zip;
        this.deadline = deadline;
        if (zip.size() > MOST_ENTRIES) {
            throw tooLarge("has over 10,000 entries");
        }
        zip.stream().forEach(entry -> entries.put(key(entry.getName()), entry));
    }

    /** Opens a package for the time of one use. */
    static void open(byte[] content, Deadline deadline, Consumer<ThreeMfPackage> use) {
        if (content.length < 2 || content[0] != 'P' || content[1] != 'K') {
            throw malformed("is not a ZIP archive, as 3MF must be");
        }
        try {
            // Unlike a stream, ZipFile reads the 64-bit sizes that slicers write for small entries.
            Path copy = Files.createTempFile("axostep", ".3mf");
            try {
                Files.write(copy, content);
                read(copy, deadline, use);
            } finally {
                Files.delete(copy);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Refusal malformed(String fault) {
        return new Refusal(ProblemCode.MALFORMED_FILE, "The 3MF file " + fault + ". Export it again.");
    }

    static Refusal tooLarge(String fault) {
        return new Refusal(
                ProblemCode.LIMIT_EXCEEDED, "The 3MF file " + fault + ". Export it more coarsely, or in parts.");
    }

    /** One spelling for the names of a part, which differ in case, in escapes and in a leading slash. */
    static String key(String name) {
        String plain;
        try {
            plain = URLDecoder.decode(name.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException notAnEscape) {
            plain = name;
        }
        return plain.replace('\\', '/').replaceFirst("^\\.?/", "").toLowerCase(Locale.ROOT);
    }

    /** The name of the model part that holds the build. */
    String startPart() {
        List<String> targets = new ArrayList<>();
        if (entries.containsKey("_rels/.rels")) {
            parse("_rels/.rels", (namespace, name, attributes, prefixes) -> {
                String target = attributes.getValue("Target");
                if (targets.isEmpty() && target != null && START_PART.equals(attributes.getValue("Type"))) {
                    targets.add(target);
                }
            });
        }
        return targets.isEmpty() ? "/3D/3dmodel.model" : targets.get(0);
    }

    void parse(String part, Listener listener) {
        ZipEntry entry = entries.get(key(part));
        if (entry == null) {
            throw malformed("lacks its part " + part);
        }
        try (InputStream in = new Metered(zip.getInputStream(entry), entry.getCrc())) {
            parser().parse(in, new Handler(listener));
        } catch (SAXException e) {
            String line = e instanceof SAXParseException at ? " at line " + at.getLineNumber() : "";
            throw malformed("has XML that is not well-formed or has a DOCTYPE, in " + part + line);
        } catch (IOException e) {
            throw damaged();
        }
    }

    private static void read(Path file, Deadline deadline, Consumer<ThreeMfPackage> use) {
        // Every byte is a character in this code page, and the names of parts are ASCII.
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            use.accept(new ThreeMfPackage(zip, deadline));
        } catch (IOException | IllegalArgumentException e) {
            throw damaged();
        }
    }

    private static Refusal damaged() {
        return new Refusal(
                ProblemCode.TRUNCATED_FILE, "The 3MF file is cut off, damaged or encrypted. Copy or export it again.");
    }

    /** The format forbids a DOCTYPE, and without one there are no entities. */
    private static SAXParser parser() {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            return factory.newSAXParser();
        } catch (ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("The JDK's XML parser refused its settings", e);
        }
    }

    private final class Handler extends DefaultHandler {
        private final Listener listener;
        private final Map<String, String> prefixes = new HashMap<>();
        private int depth;

        Handler(Listener listener) {
            this.listener = listener;
        }

        @Override
        public void startPrefixMapping(String prefix, String namespace) {
            if (depth == 0) {
                prefixes.put(prefix, namespace);
            }
        }

        @Override
        public void startElement(String namespace, String name, String qualified, Attributes attributes) {
            if (++depth > DEEPEST_ELEMENT) {
                throw tooLarge("nests its XML over 64 deep");
            }
            lastElementAt = unpacked;
            listener.element(namespace, name, attributes, prefixes);
        }

        @Override
        public void endElement(String namespace, String name, String qualified) {
            depth--;
        }
    }

    /** Counts what is really unpacked, whatever size the archive declares, and checks it at its end. */
    private final class Metered extends FilterInputStream {
        private final CRC32 checksum = new CRC32();
        private final long expected;

        Metered(InputStream in, long expected) {
            super(in);
            this.expected = expected;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            deadline.check();
            int count = super.read(bytes, offset, length);
            if (count < 0 && checksum.getValue() != expected) {
                throw damaged();
            }
            checksum.update(bytes, offset, Math.max(count, 0));
            unpacked += Math.max(count, 0);
            if (unpacked > MOST_UNPACKED || unpacked - lastElementAt > LONGEST_MARKUP) {
                throw tooLarge("unpacks to over 256 MB, or to over 16 MB in one element");
            }
            return count;
        }
    }
}
