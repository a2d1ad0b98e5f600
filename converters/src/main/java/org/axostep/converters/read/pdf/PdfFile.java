package org.axostep.converters.read.pdf;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.filter.FilterFactory;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdfparser.PDFParser;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.axostep.converters.read.sheet.Limit;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.jspecify.annotations.Nullable;

/** Opens a PDF file and unpacks its streams, within one limit for all of them. */
final class PdfFile {
    /** The header and the end mark may have this many other bytes before and after them. */
    private static final int MARGIN = 4096;

    /** The longest row of a predictor, in samples. Tables of offsets have a dozen. */
    private static final int LONGEST_ROW = 1 << 16;

    private static final Set<String> FILTERS = Set.of(
            "FlateDecode",
            "Fl",
            "LZWDecode",
            "LZW",
            "ASCII85Decode",
            "A85",
            "ASCIIHexDecode",
            "AHx",
            "RunLengthDecode",
            "RL");

    private final Deadline deadline;
    private long unpacked;
    private long values;

    PdfFile(Deadline deadline) {
        this.deadline = deadline;
    }

    PDDocument open(byte[] bytes) throws IOException {
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        if (text.lastIndexOf("%PDF-", MARGIN) < 0) {
            throw new Refusal(
                    ProblemCode.MALFORMED_FILE, "The file does not start as a PDF file does. Export it again as PDF.");
        }
        if (text.indexOf("%%EOF", text.length() - MARGIN) < 0) {
            throw new Refusal(ProblemCode.TRUNCATED_FILE, "The PDF file ends in the middle. Copy or export it again.");
        }
        measureObjectStreams(text, bytes);
        return new PDFParser(new RandomAccessReadBuffer(bytes)) {
            @Override
            protected void prepareDecryption() {
                if (document.getTrailer() != null && document.getTrailer().containsKey(COSName.ENCRYPT)) {
                    throw new Refusal(
                            ProblemCode.UNSUPPORTED_FORMAT,
                            "The PDF file is encrypted. Save a copy with no password and no restrictions.");
                }
            }

            @Override
            protected COSBase parseDirObject() throws IOException {
                countValue();
                return super.parseDirObject();
            }

            @Override
            protected COSStream parseCOSStream(COSDictionary dictionary) throws IOException {
                COSStream stream = super.parseCOSStream(dictionary);
                // PDFBox unpacks streams of objects and of offsets itself, with no limit.
                if (dictionary.containsKey(COSName.FIRST) || dictionary.containsKey(COSName.W)) {
                    // Its own parser reads their values uncounted, and each takes two bytes or more.
                    Limit.PDF_VALUES.check(unpack(stream).length / 2);
                }
                return stream;
            }
        }.parse();
    }

    /** PDFBox mends a broken table of offsets with a parser of its own, which looks for these streams by their type. */
    private void measureObjectStreams(String text, byte[] bytes) throws IOException {
        int start = 0;
        for (int at = text.indexOf("/ObjStm"); at >= 0 && start >= 0; at = text.indexOf("/ObjStm", start)) {
            start = text.indexOf("stream", at);
            int data = text.startsWith("stream\r\n", start) ? start + 8 : start + 7;
            if (start >= 0 && data < bytes.length) {
                try (InputStream in =
                        new InflaterInputStream(new ByteArrayInputStream(bytes, data, bytes.length - data))) {
                    in.transferTo(counted(OutputStream.nullOutputStream()));
                } catch (ZipException packedOtherwise) {
                    // The parser will say whether it is damaged.
                }
            }
        }
    }

    byte[] unpack(COSStream stream) throws IOException {
        byte[] data;
        try (InputStream raw = stream.createRawInputStream()) {
            data = raw.readAllBytes();
        }
        count(data.length);
        List<COSBase> filters = listed(stream.getFilters());
        List<COSBase> parameters = listed(stream.getDictionaryObject(COSName.DECODE_PARMS, COSName.DP));
        for (COSBase each : parameters) {
            if (each instanceof COSDictionary row
                    && (double) row.getInt(COSName.COLUMNS, 1)
                                    * row.getInt(COSName.COLORS, 1)
                                    * row.getInt(COSName.BITS_PER_COMPONENT, 8)
                            > 8.0 * LONGEST_ROW) {
                throw new IOException("a stream has rows of no plausible length");
            }
        }
        for (int i = 0; i < filters.size() && data.length > 0; i++) {
            if (!(filters.get(i) instanceof COSName name) || !FILTERS.contains(name.getName())) {
                throw new IOException("a stream is packed with an unknown filter");
            }
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            if (name.equals(COSName.FLATE_DECODE) && parameters.isEmpty()) {
                // PDFBox would pass on the first part of a damaged stream as if it were whole.
                try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(data))) {
                    in.transferTo(counted(out));
                }
            } else {
                FilterFactory.INSTANCE.getFilter(name).decode(new ByteArrayInputStream(data), counted(out), stream, i);
            }
            data = out.toByteArray();
        }
        return data;
    }

    /** The items of an array, or one item as a list. */
    static List<COSBase> listed(@Nullable COSBase value) {
        if (value instanceof COSArray array) {
            return IntStream.range(0, array.size())
                    .mapToObj(array::getObject)
                    .filter(Objects::nonNull)
                    .toList();
        }
        return value == null ? List.of() : List.of(value);
    }

    /** Counts a value in an array or dictionary, which PDFBox holds in memory as an object. */
    void countValue() {
        Limit.PDF_VALUES.check(++values);
    }

    /** Counts bytes that are unpacked, or read again. */
    void count(int bytes) {
        unpacked += bytes;
        Limit.PDF_EXPANDED_MEGABYTES.checkBytes(unpacked);
        deadline.check();
    }

    private OutputStream counted(OutputStream out) {
        return new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                Limit.PDF_EXPANDED_MEGABYTES.checkBytes(++unpacked);
                out.write(b);
            }

            @Override
            public void write(byte[] b, int offset, int length) throws IOException {
                count(length);
                out.write(b, offset, length);
            }
        };
    }
}
