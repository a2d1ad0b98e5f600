package org.axostep.converters.read.svg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Options;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Review;
import org.axostep.schemas.Unit;
import org.axostep.schemas.Vec2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SvgReaderTest {
    private static final String LINE = "<path d='M0 0H1'/>";

    private static Drawing file(String text, Options options) {
        return SvgReader.read(text.getBytes(StandardCharsets.UTF_8), options, new ArrayList<>(), new ArrayList<>());
    }

    private static String svg(String body) {
        return "<svg xmlns='http://www.w3.org/2000/svg' stroke='black' fill='none'>" + body + "</svg>";
    }

    private static Drawing read(String body) {
        return file(svg(body), Options.DEFAULT);
    }

    private static String text(Vec2 p) {
        return Math.round(p.x() * 100) / 100.0 + "," + Math.round(p.y() * 100) / 100.0;
    }

    private static List<String> lines(Drawing drawing) {
        return drawing.lines().stream()
                .map(line -> (text(line.from()) + " " + text(line.to())).replace(".0", "")
                        + (line.style() == Style.SOLID ? "" : " " + line.style()))
                .toList();
    }

    private static String code(String text) {
        return catchThrowableOfType(Refusal.class, () -> file(text, Options.DEFAULT))
                .problems()
                .get(0)
                .code();
    }

    @Test
    void pathsAreReadInEveryNotation() {
        assertThat(lines(read("<path d='m1 1 2,0v2h-.5-.5zl1e1-1C12 0 13 0 14 0s1 0 2 0Q17 1 18 2a0 0 0 011 1'/>")))
                .containsExactly(
                        "1,1 3,1",
                        "3,1 3,3",
                        "3,3 2.5,3",
                        "2.5,3 2,3",
                        "2,3 1,1",
                        "1,1 11,0",
                        "11,0 14,0",
                        "14,0 16,0",
                        "16,0 18,2",
                        "18,2 19,3");
        assertThat(read("<polygon points='0,0 4,0 4,4'/><polyline points='0,0 4,0 4,4'/><rect width='2' height='1'/>")
                        .lines())
                .hasSize(9);
    }

    @Test
    void curvesLieWhereTheyAreDrawn() {
        assertThat(read("<path d='M0 0A1 1 0 0 1 2 0M0 0a2 2 0 1 0 2 2M0 0Q1 2 2 0'/><ellipse rx='3' ry='1'/>")
                        .curves())
                .extracting(curve -> text(curve.points().get(8)))
                .containsExactly("1.0,-1.0", "-1.41,3.41", "1.0,1.0", "-3.0,0.0");
        assertThat(read("<rect width='9' height='9' rx='1'/>").curves()).hasSize(4);
    }

    @Test
    void transformsUsesAndViewportsCompose() {
        assertThat(lines(read("<defs><path id='a' d='M0 0H1'/><symbol id='s' viewBox='0 0 1 1'>" + LINE
                        + "</symbol></defs>"
                        + "<g transform='translate(10) scale(2,3)'><use xlink:href='#a' y='1' transform='rotate(90 0 1)'/></g>"
                        + "<use href='#s' width='4' height='2' stroke-dasharray='1'/>"
                        + "<svg x='5' width='3' height='3' viewBox='1 0 1 1'>" + LINE + "</svg>"
                        + "<switch><foreignObject/><path d='M0 1V2' transform='skewX(45)'/>" + LINE + "</switch>")))
                .containsExactly("10,3 10,6", "1,0 3,0 HIDDEN", "2,0 5,0", "1,1 2,2");
    }

    @Test
    void dashesFollowTheCascade() {
        assertThat(
                        read("<style><![CDATA[/* } */ @media print{path{display:none}} #x{stroke-dasharray:none} .a,g.b>path{stroke-dasharray:2 1}"
                                        + ".c path{stroke-dasharray:9,1,1,1!important} .gone{display:none}]]></style>"
                                        + "<path class='z a' d='M0 0H1'/><path id='x' class='a' d='M0 0H1'/><g class='b'>"
                                        + LINE + "<g>" + LINE + "</g></g>"
                                        + "<path class='a' style='stroke-dasharray:5 0' d='M0 0H1'/><g class='gone'>"
                                        + LINE + "</g>"
                                        + "<g class='c'><g><path style='stroke-dasharray:none' d='M0 0H1'/></g></g><g inkscape:label='Verdeckte Kanten'>"
                                        + LINE + "</g>")
                                .lines())
                .extracting(Line::style)
                .containsExactly(
                        Style.HIDDEN, Style.SOLID, Style.HIDDEN, Style.SOLID, Style.SOLID, Style.CENTRE, Style.HIDDEN);
    }

    @Test
    void theSizeAndViewBoxGiveTheUnitAndTheJobOverridesIt() {
        String inches = "<svg width='2in' height='4in' viewBox='5 5 100 100'><line x2='1'/></svg>";
        assertThat(file(inches, Options.DEFAULT).mmPerUnit()).isCloseTo(0.508, within(1e-12));
        assertThat(lines(file(inches, Options.DEFAULT))).containsExactly("0,0 1,0");
        assertThat(read(LINE).mmPerUnit()).isEqualTo(25.4 / 96);
        assertThat(file(inches, Options.builder().units(Unit.CM).build()).mmPerUnit())
                .isEqualTo(10);
    }

    @Test
    void namedGroupsAreLayers() {
        String layered = svg("<g id='Part'><g id='g1'>" + LINE + "</g></g><g id='Sketch'><path d='M0 0V1'/></g>");
        assertThat(lines(file(layered, Options.builder().layers(List.of("part")).build())))
                .containsExactly("0,0 1,0");
    }

    @Test
    void filledFacesGiveTheirOutlinesButABackgroundDoesNot() {
        assertThat(
                        read("<g stroke='none' fill='grey'><rect x='-9' y='-9' width='99' height='99'/><polygon points='0,0 8,4 8,14 0,10'/>"
                                        + "<polygon points='8,4 16,0 16,10 8,14'/><polygon points='0,0 8,-4 16,0 8,4'/></g>")
                                .lines())
                .hasSize(12);
    }

    @Test
    void aLaterFillHidesWhatItCovers() {
        assertThat(lines(read("<path d='M0 1H9M0 0H9'/><rect x='3' width='2' height='2' fill='white'/>")))
                .startsWith("0,1 3,1", "3,1 5,1 HIDDEN", "5,1 9,1", "0,0 9,0");
    }

    @Test
    void theFilesOwnEntitiesAreExpandedAndNothingElseIsFetched(@TempDir Path folder) throws IOException {
        String outside = Files.writeString(folder.resolve("more.xml"), "<path id='p' d='M0 0V1'/>")
                .toUri()
                .toString();
        assertThat(lines(file(
                        "<!DOCTYPE svg SYSTEM '" + outside
                                + "' [<!ENTITY st 'stroke-dasharray:2'><!ENTITY more SYSTEM '" + outside + "'>]>"
                                + svg("<path style='&st;' d='M0 0H1'/>&more;<use href='" + outside + "#p'/>"),
                        Options.DEFAULT)))
                .containsExactly("0,0 1,0 HIDDEN");
    }

    @Test
    void badFilesAreRefusedByCause() {
        assertThat(code("<svg><path d='M0 0")).isEqualTo("TRUNCATED_FILE");
        assertThat(code("<html/>")).isEqualTo("MALFORMED_FILE");
        assertThat(code(svg("<g></a>"))).isEqualTo("MALFORMED_FILE");
        assertThat(code(svg("<path d='M0 0L1'/>"))).isEqualTo("MALFORMED_FILE");
        assertThat(code(svg("<g id='a'><use href='#a'/></g>"))).isEqualTo("MALFORMED_FILE");
        assertThat(code(svg("<image/>"))).isEqualTo("EMPTY_INPUT");
        assertThat(code(svg("<g>".repeat(500) + "</g>".repeat(500)))).isEqualTo("LIMIT_EXCEEDED");
        assertThat(code("<!DOCTYPE svg [<!ENTITY a '" + "x".repeat(50_000) + "'>]>" + svg("&a;".repeat(300))))
                .isEqualTo("LIMIT_EXCEEDED");
    }

    @Test
    void stretchesTheRootAsItsAspectRatioSays() {
        String page =
                "<svg width='%s' height='%s' viewBox='0 0 100 100' preserveAspectRatio='%s'><path stroke='black' d='M0 0L10 10'/></svg>";
        List<String> assumptions = new ArrayList<>();
        byte[] bytes = page.formatted("200mm", "100mm", "none").getBytes(StandardCharsets.UTF_8);
        Drawing stretched = SvgReader.read(bytes, Options.DEFAULT, assumptions, new ArrayList<>());

        assertThat(lines(stretched)).containsExactly("0,0 10,5");
        assertThat(stretched.mmPerUnit()).isBetween(1.999, 2.001);
        assertThat(assumptions).anyMatch(note -> note.endsWith("the file's times 0.5"));
        assertThat(lines(file(page.formatted("301", "300.5", "none"), Options.DEFAULT)))
                .containsExactly("0,0 10,10");
        assertThat(file(page.formatted("200mm", "100mm", "xMidYMid"), Options.DEFAULT)
                        .mmPerUnit())
                .isBetween(0.999, 1.001);
        assertThat(file(page.formatted("200mm", "100mm", "xMidYMid slice"), Options.DEFAULT)
                        .mmPerUnit())
                .isBetween(1.999, 2.001);
    }

    @Test
    void takesTheUnitsInAStyledTransform() {
        String line = "<path d='M0 0H1' style='transform: translate(1in, 2px) rotate(%s)'/>";
        for (String quarter : List.of("90deg", "0.25turn", "100grad", "1.5708rad")) {
            assertThat(lines(read(line.formatted(quarter)))).containsExactly("96,2 96,3");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "<!-- Generator: Adobe Illustrator 24.1 --><svg viewBox='0 0 9 9'>|72|0",
                "<!-- Generator: Adobe Illustrator 24.1 --><svg width='9in' viewBox='0 0 9 9'>|1|0",
                "<svg inkscape:version='0.48.4 r9939' width='210mm'>|90|0",
                "<svg inkscape:version='0.92.3' width='300'>|96|0",
                "<svg width='300'>|96|1"
            })
    void aPixelIsAsLargeAsTheFilesAuthorMeant(String root, double perInch, int guesses) {
        List<Review> review = new ArrayList<>();
        Drawing drawing = SvgReader.read(
                (root + LINE + "</svg>").getBytes(StandardCharsets.UTF_8), Options.DEFAULT, new ArrayList<>(), review);
        assertThat(drawing.mmPerUnit()).isCloseTo(25.4 / perInch, within(1e-9));
        assertThat(review).hasSize(guesses);
    }

    @Test
    void aTransformTurnsAboutItsOrigin() {
        String line = "<path d='M10 0H20'/></g>";
        assertThat(lines(read("<g transform='rotate(90)' transform-origin='10 0'>" + line)))
                .containsExactly("10,0 10,10");
        assertThat(lines(read("<g style='transform:scale(2);transform-origin:top right'>" + line)))
                .containsExactly("-280,0 -260,0");
        assertThat(lines(read(
                        "<g style='transform:rotate(90deg);transform-origin:center;transform-box:fill-box'>" + line)))
                .containsExactly("15,-5 15,5");
    }

    @Test
    void aHighlightOnAFaceIsNoFace() {
        String faces =
                "<g stroke='none' fill='grey'><path d='M0 0l30-15 30 15-30 15z'/><path d='M0 0l30 15v20L0 20z'/><path d='M60 0L30 15v20l30-15z'/>";
        assertThat(lines(read(faces + "<path fill='white' d='M0 0l30-15 4 2L8 0z'/></g>")))
                .isEqualTo(lines(read(faces + "</g>")))
                .hasSize(12);
    }
}
