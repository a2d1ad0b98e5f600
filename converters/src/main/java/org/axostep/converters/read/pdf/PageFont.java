package org.axostep.converters.read.pdf;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.fontbox.afm.FontMetrics;
import org.apache.fontbox.cmap.CMap;
import org.apache.fontbox.cmap.CMapParser;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.apache.pdfbox.pdmodel.font.encoding.DictionaryEncoding;
import org.apache.pdfbox.pdmodel.font.encoding.Encoding;
import org.apache.pdfbox.pdmodel.font.encoding.GlyphList;
import org.apache.pdfbox.pdmodel.font.encoding.SymbolEncoding;
import org.apache.pdfbox.pdmodel.font.encoding.WinAnsiEncoding;
import org.jspecify.annotations.Nullable;

/** What a font's codes say and how wide they are, from its dictionary alone. */
final class PageFont {
    /** The width of a letter whose font does not give one, in thousandths of the font's size. */
    private static final double USUAL_WIDTH = 550;

    /** Fonts of drafting symbols keep them in the places of letters. */
    private static final Map<String, String> DRAFTING_SYMBOLS =
            Map.of("n", "Ø", "x", "↧", "v", "⌴", "w", "⌵", "`", "±");

    /** Whether each code has two bytes. */
    final boolean wide;

    private final COSDictionary font;
    private final String name;
    private final @Nullable CMap unicode;
    private final Map<Integer, String> letters = new HashMap<>();
    private final Map<Integer, Double> widths = new HashMap<>();
    private @Nullable Encoding encoding;

    PageFont(COSDictionary font, PdfFile file) throws IOException {
        this.font = font;
        name = Objects.requireNonNullElse(font.getNameAsString(COSName.BASE_FONT), "");
        wide = COSName.TYPE0.equals(font.getCOSName(COSName.SUBTYPE));
        unicode = font.getDictionaryObject(COSName.TO_UNICODE) instanceof COSStream stream
                ? parse(file.unpack(stream))
                : null;
    }

    private static @Nullable CMap parse(byte[] map) {
        try {
            return new CMapParser(true).parse(new RandomAccessReadBuffer(map));
        } catch (IOException unreadable) {
            return null; // The font's encoding may still tell.
        }
    }

    /** What a code says; the replacement character if the font does not tell. */
    String letter(int code) {
        return letters.computeIfAbsent(code, key -> {
            String letter = unicode == null ? null : unicode.toUnicode(code, wide ? 2 : 1);
            if (letter == null && unicode != null) {
                letter = unicode.toUnicode(code, wide ? 1 : 2);
            }
            if (letter == null && !wide) {
                letter = GlyphList.getAdobeGlyphList().toUnicode(encoding().getName(code));
            }
            if (letter == null
                    && Objects.toString(font.getNameAsString(COSName.ENCODING)).matches("Uni.*-(UCS2|UTF16)-.*")) {
                letter = String.valueOf((char) code);
            }
            if (letter == null) {
                return "\uFFFD";
            }
            return name.toUpperCase(Locale.ROOT).contains("GDT")
                    ? DRAFTING_SYMBOLS.getOrDefault(letter, letter)
                    : letter;
        });
    }

    private Encoding encoding() {
        if (encoding == null) {
            Encoding usual = name.equals("Symbol") ? SymbolEncoding.INSTANCE : WinAnsiEncoding.INSTANCE;
            COSBase given = font.getDictionaryObject(COSName.ENCODING);
            encoding = given instanceof COSDictionary differences
                    ? new DictionaryEncoding(differences, false, usual)
                    : Objects.requireNonNullElse(
                            given instanceof COSName named ? Encoding.getInstance(named) : null, usual);
        }
        return encoding;
    }

    /** How far a code moves the text on, for a font size of 1. */
    double width(int code) {
        return widths.computeIfAbsent(code, key -> (wide ? wideWidth(code) : simpleWidth(code)) * glyphScale());
    }

    /** Type 3 fonts have a unit of their own. */
    private double glyphScale() {
        double[] matrix = PageWalker.numbers(PdfFile.listed(font.getDictionaryObject(COSName.FONT_MATRIX)));
        return matrix.length > 0 ? matrix[0] : 1e-3;
    }

    private double simpleWidth(int code) {
        int at = code - font.getInt(COSName.FIRST_CHAR, 0);
        if (font.getDictionaryObject(COSName.WIDTHS) instanceof COSArray listed
                && at >= 0
                && at < listed.size()
                && listed.getObject(at) instanceof COSNumber width) {
            return width.floatValue();
        }
        FontMetrics standard = Standard14Fonts.containsName(name) ? Standard14Fonts.getAFM(name) : null;
        return standard == null
                ? USUAL_WIDTH
                : standard.getCharacterWidth(encoding().getName(code));
    }

    /** The list holds runs "first [width ...]" and "first last width". */
    private double wideWidth(int code) {
        List<COSBase> descendants = PdfFile.listed(font.getDictionaryObject(COSName.DESCENDANT_FONTS));
        if (descendants.isEmpty() || !(descendants.get(0) instanceof COSDictionary glyphs)) {
            return USUAL_WIDTH;
        }
        List<COSBase> runs = PdfFile.listed(glyphs.getDictionaryObject(COSName.W));
        for (int i = 0;
                i + 1 < runs.size() && runs.get(i) instanceof COSNumber first;
                i += runs.get(i + 1) instanceof COSArray ? 2 : 3) {
            int at = code - first.intValue();
            if (runs.get(i + 1) instanceof COSArray listed) {
                if (at >= 0 && at < listed.size() && listed.getObject(at) instanceof COSNumber width) {
                    return width.floatValue();
                }
            } else if (at >= 0
                    && i + 2 < runs.size()
                    && runs.get(i + 1) instanceof COSNumber last
                    && code <= last.intValue()
                    && runs.get(i + 2) instanceof COSNumber width) {
                return width.floatValue();
            }
        }
        return glyphs.getFloat(COSName.DW, 1000);
    }
}
