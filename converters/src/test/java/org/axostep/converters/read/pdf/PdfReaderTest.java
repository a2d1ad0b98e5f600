package org.axostep.converters.read.pdf;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.axostep.converters.parts.PrintedSheet.page;
import static org.axostep.converters.parts.PrintedSheet.pdf;
import static org.axostep.converters.parts.PrintedSheet.stream;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.axostep.converters.parts.PrintedSheet;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Label;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PdfReaderTest {
    private static final String LINE = "10 10 m 110 10 l S ";

    private final List<String> assumptions = new ArrayList<>();

    private Drawing read(byte[] file) {
        return PdfReader.read(file, Options.DEFAULT, assumptions);
    }

    private Drawing read(String operators) {
        return read(pdf(document -> page(document, operators)));
    }

    private static String ends(Line line) {
        return String.format(
                Locale.ROOT,
                "%.0f,%.0f %.0f,%.0f",
                line.from().x(),
                line.from().y(),
                line.to().x(),
                line.to().y());
    }

    private void assertRefused(byte[] file, ProblemCode code, String words) {
        assertThatThrownBy(() -> read(file))
                .isInstanceOfSatisfying(
                        Refusal.class,
                        refusal -> assertThat(refusal.problems().get(0).code()).isEqualTo(code.name()))
                .hasMessageContaining(words);
    }

    private static COSStream form(PDDocument document, PDPage page, String name, String operators) {
        COSStream form = stream(document, operators);
        form.setItem(COSName.SUBTYPE, COSName.FORM);
        PrintedSheet.name(page, COSName.XOBJECT, name, form);
        return form;
    }

    @Test
    void patternsAndPensGiveTheStyles() {
        List<Line> lines = read("1.417 w " + LINE
                        + "q 2 0 0 2 0 0 cm 0.354 w [3 1.5] 0 d 5 20 m 50 20 l S [9 2 2 2] 0 d 5 40 m 50 40 l S Q 1 G 0 0 m 9 90 l S")
                .lines();
        assertThat(lines).extracting(Line::style).containsExactly(Style.SOLID, Style.HIDDEN, Style.CENTRE);
        assertThat(lines).extracting(line -> requireNonNull(line.pen()).width()).containsExactly(0.5, 0.25, 0.25);
    }

    @Test
    void dashesPaintedOneByOneAreJoinedAlongLinesAndCircles() {
        StringBuilder dashes = new StringBuilder();
        for (int x = 10; x < 100; x += 15) {
            dashes.append(x).append(" 50 m ").append(x + 10).append(" 50 l S ");
        }
        for (int degrees = 0; degrees < 360; degrees += 10) {
            double from = Math.toRadians(degrees);
            double to = Math.toRadians(degrees + 10);
            if (degrees % 40 != 30) {
                dashes.append(String.format(
                        Locale.ROOT,
                        "%.1f %.1f m %.1f %.1f l S ",
                        200 + 30 * Math.cos(from),
                        200 + 30 * Math.sin(from),
                        200 + 30 * Math.cos(to),
                        200 + 30 * Math.sin(to)));
            }
        }
        Drawing drawing = read(dashes.toString());
        assertThat(drawing.lines()).extracting(PdfReaderTest::ends).containsExactly("10,50 95,50");
        assertThat(drawing.lines().get(0).style()).isEqualTo(Style.HIDDEN);
        assertThat(drawing.curves()).extracting(Drawing.Curve::style).containsExactly(Style.HIDDEN);
        assertThat(drawing.rounding()).isEqualTo(0.1);
    }

    @Test
    void theTeethOfACombAreNoDashes() {
        StringBuilder comb = new StringBuilder();
        for (int x = 10; x < 100; x += 15) {
            comb.append(x).append(" 50 m ").append(x + 10).append(" 50 l S ");
        }
        for (int x = 10; x < 100; x += 15) {
            comb.append(x + 10)
                    .append(" 50 m ")
                    .append(x + 10)
                    .append(" 20 l ")
                    .append(x + 15)
                    .append(" 20 l ")
                    .append(x + 15)
                    .append(" 50 l S ");
        }
        assertThat(read(comb.toString()).lines()).extracting(Line::style).containsOnly(Style.SOLID);
    }

    @Test
    void clippingCutsLinesUntilItIsRestored() {
        assertThat(read("q 0 0 m 60 0 l 0 60 l W n " + LINE + "200 200 m 300 200 l S Q 10 90 m 110 90 l S")
                        .lines())
                .extracting(PdfReaderTest::ends)
                .containsExactly("10,10 50,10", "10,90 110,90");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"90|10,832 10,732", "180|832,585 732,585", "270|585,10 585,110"})
    void aRotatedPageIsReadAsItShows(int rotation, String expected) {
        assertThat(read(pdf(document -> page(document, LINE).setRotation(rotation)))
                        .lines())
                .extracting(PdfReaderTest::ends)
                .containsExactly(expected);
    }

    @Test
    void formsArePlacedWithTheirMatrices() {
        byte[] file = pdf(document -> {
            COSArray matrix = new COSArray();
            matrix.setFloatArray(new float[] {2, 0, 0, 2, 0, 0});
            form(document, page(document, "/X Do 1 0 0 1 5 100 cm /X Do"), "X", LINE)
                    .setItem(COSName.MATRIX, matrix);
        });
        assertThat(read(file).lines())
                .extracting(PdfReaderTest::ends)
                .containsExactly("20,20 220,20", "25,120 225,120");
    }

    @Test
    void layersThatAreOffAreLeftOut() {
        byte[] file = pdf(document -> {
            COSDictionary group = new COSDictionary();
            group.setString(COSName.NAME, "Draft");
            PrintedSheet.name(
                    page(document, LINE + "/OC /L BDC 10 90 m 110 90 l S EMC"), COSName.PROPERTIES, "L", group);
            COSDictionary usual = new COSDictionary();
            usual.setItem(COSName.OFF, new COSArray(List.of(group)));
            COSDictionary properties = new COSDictionary();
            properties.setItem(COSName.D, usual);
            document.getDocumentCatalog().getCOSObject().setItem(COSName.OCPROPERTIES, properties);
        });
        assertThat(read(file).lines()).hasSize(1);
        assertThat(assumptions).contains("set aside: switched-off layers");
    }

    @Test
    void lettersInARowAreOneLabelWhateverItsDirection() {
        List<Label> labels = read(LINE
                        + "BT /F 10 Tf 50 50 Td [(Ø1) -20 (2,5) -400 (THRU)] TJ 0 1 -1 0 200 50 Tm (4) Tj 0 1 -1 0 200 55.6 Tm (0) Tj ET")
                .labels();
        assertThat(labels).extracting(Label::text).containsExactly("Ø12,5 THRU", "40");
        assertThat(labels.get(1).midline().get(1).distance(new Vec2(196.5, 61.16)))
                .isLessThan(0.01);
    }

    @Test
    void thePageWithThePartIsChosenUnlessTheJobNamesOne() {
        byte[] file = pdf(document -> {
            page(document, new PrintedSheet().frame("").content());
            page(document, new PrintedSheet().angleBracket().content());
        });
        assertThat(read(file).curves()).isNotEmpty();
        assertThat(assumptions).anyMatch(line -> line.startsWith("page 2 of 2 was read"));
        assertThat(PdfReader.read(file, Options.builder().page(1).build(), assumptions)
                        .curves())
                .isEmpty();
        assertThatThrownBy(() -> PdfReader.read(file, Options.builder().page(3).build(), assumptions))
                .hasMessageContaining("no page 3");
    }

    @Test
    void scansAndEncryptedFilesAreRefused() {
        assertRefused(
                pdf(document -> form(document, page(document, "800 0 0 590 0 0 cm /I Do"), "I", "")
                        .setItem(COSName.SUBTYPE, COSName.IMAGE)),
                ProblemCode.UNSUPPORTED_FORMAT,
                "scan");
        assertRefused(
                pdf(document -> {
                    page(document, LINE);
                    try {
                        document.protect(new StandardProtectionPolicy("owner", "user", new AccessPermission()));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                }),
                ProblemCode.UNSUPPORTED_FORMAT,
                "encrypted");
    }

    @Test
    void damageIsNamed() {
        byte[] file = new PrintedSheet().angleBracket().pdf();
        assertRefused(Arrays.copyOf(file, file.length / 2), ProblemCode.TRUNCATED_FILE, "ends in the middle");
        assertRefused("0\nSECTION".getBytes(StandardCharsets.US_ASCII), ProblemCode.MALFORMED_FILE, "does not start");
        file[new String(file, StandardCharsets.ISO_8859_1).indexOf("stream") + 300] ^= 1;
        assertRefused(file, ProblemCode.MALFORMED_FILE, "damaged");
        assertRefused(
                pdf(document -> form(document, page(document, "/X Do"), "X", "/X Do")),
                ProblemCode.MALFORMED_FILE,
                "inside itself");
    }

    @Test
    void aChangedByteGivesTheSameDrawingOrARefusal() {
        byte[] file = pdf(document -> page(document, LINE));
        Random random = new Random(14);
        int refused = 0;
        for (int i = 0; i < 200; i++) {
            byte[] changed = file.clone();
            changed[random.nextInt(file.length)] = (byte) random.nextInt(256);
            try {
                assertThat(read(changed).lines())
                        .extracting(PdfReaderTest::ends)
                        .containsExactly("10,10 110,10");
            } catch (Refusal refusal) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 199);
    }

    @Test
    void filesPastTheLimitsAreRefused() {
        assertRefused(
                pdf(document -> page(document, "[" + "1 ".repeat(2_000_001) + "] TJ")),
                ProblemCode.LIMIT_EXCEEDED,
                "values");
        assertRefused(
                pdf(document -> form(document, page(document, "/X Do ".repeat(100)), "X", "%" + " ".repeat(1 << 20))),
                ProblemCode.LIMIT_EXCEEDED,
                "unpacked");
        assertRefused(
                pdf(document -> IntStream.range(0, 1001).forEach(i -> document.addPage(new PDPage()))),
                ProblemCode.LIMIT_EXCEEDED,
                "pages");
        assertRefused(
                pdf(document -> page(document, "0 0 m 60 0 l 0 60 l W n ".repeat(101))),
                ProblemCode.LIMIT_EXCEEDED,
                "nesting");
    }
}
