package org.axostep.converters.read.dxf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.axostep.converters.read.dxf.Dxf.entities;
import static org.axostep.converters.read.dxf.Dxf.line;
import static org.axostep.converters.read.dxf.Dxf.section;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.axostep.schemas.Body;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Face;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Review;
import org.axostep.schemas.Unit;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DxfReaderTest {
    private static final String LINE = line(1, 2, 3, 4, "");

    private final List<String> assumptions = new ArrayList<>();
    private final List<Review> review = new ArrayList<>();

    private Body read(byte[] bytes, Options options) {
        return DxfReader.read(bytes, options, assumptions, review);
    }

    private Body read(String tags, Options options) {
        return read(Dxf.text(tags).getBytes(StandardCharsets.UTF_8), options);
    }

    private Drawing drawing(String tags) {
        return (Drawing) read(tags, Options.DEFAULT);
    }

    private Mesh.Shape shape(String tags) {
        return ((Mesh) read(tags, Options.DEFAULT)).shapes().get(0);
    }

    private Problem refusal(byte[] bytes) {
        return catchThrowableOfType(Refusal.class, () -> read(bytes, Options.DEFAULT))
                .problems()
                .get(0);
    }

    private String code(String tags) {
        return refusal(Dxf.text(tags).getBytes(StandardCharsets.UTF_8)).code();
    }

    private static void assertLine(Line line, double x1, double y1, double x2, double y2) {
        assertThat(new double[] {
                    line.from().x(), line.from().y(), line.to().x(), line.to().y()
                })
                .containsExactly(new double[] {x1, y1, x2, y2}, within(1e-9));
    }

    @Test
    void everyEncodingAndLineEndingGivesTheSameDrawing() {
        String tags = section("HEADER", "9=$INSUNITS|70=1")
                + entities(line(1.5, 2, 3, 4, "8=Líneas ocultas|1001=APP|1070=3"));
        Drawing expected = drawing(tags);
        assertThat(expected.mmPerUnit()).isEqualTo(25.4);
        assertThat(expected.lines().get(0).style()).isEqualTo(Style.HIDDEN);
        String text = Dxf.text(tags);
        for (byte[] bytes : List.of(
                Dxf.binary(tags, true),
                Dxf.binary(tags, false),
                ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_8),
                text.replace('\n', '\r').getBytes(StandardCharsets.ISO_8859_1),
                ("999\ncomment\n" + text.replace("í", "\\U+00ED").replace('.', ','))
                        .getBytes(StandardCharsets.US_ASCII),
                text.strip().getBytes(StandardCharsets.UTF_16))) {
            assertThat(read(bytes, Options.DEFAULT)).isEqualTo(expected);
        }
    }

    @Test
    void layerNamesAreReadInTheDeclaredCodePage() {
        for (List<String> sample : List.of(
                List.of("ANSI_1251", "windows-1251", "Невидимые"),
                List.of("ANSI_932", "windows-31j", "隠れ線"),
                List.of("DOS850", "IBM850", "Arêtes cachées"))) {
            String tags = section("HEADER", "9=$DWGCODEPAGE|3=" + sample.get(0))
                    + entities(line(0, 0, 1, 1, "8=" + sample.get(2)));
            Line line = ((Drawing) read(Dxf.text(tags).getBytes(Charset.forName(sample.get(1))), Options.DEFAULT))
                    .lines()
                    .get(0);
            assertThat(line.layer()).isEqualTo(sample.get(2));
            assertThat(line.style()).isEqualTo(Style.HIDDEN);
        }
    }

    @Test
    void insertsNestScaleTurnMirrorAndRepeat() {
        String blocks = section(
                "BLOCKS",
                "0=BLOCK|2=inner|10=1|20=0|" + line(1, 0, 2, 1, "") + "0=ENDBLK|"
                        + "0=BLOCK|2=OUTER|0=INSERT|2=INNER|10=5|20=0|41=-2|42=3|0=ENDBLK");
        List<Line> lines = drawing(blocks
                        + entities("0=INSERT|2=outer|10=100|20=0|50=90|41=2|42=2|70=2|44=7|"
                                + "0=INSERT|2=INNER|10=10|20=0|210=0|220=0|230=-1"))
                .lines();
        assertThat(lines).hasSize(3);
        assertLine(lines.get(0), 100, 10, 94, 6);
        assertLine(lines.get(1), 100, 17, 94, 13);
        assertLine(lines.get(2), -10, 0, -11, 1);
    }

    @Test
    void polylinesFollowTheirExtrusionButLinesDoNot() {
        String down = "|210=0|220=0|230=-1|";
        List<Line> lines = drawing(entities("0=LWPOLYLINE|70=1|10=1|20=0|10=2|20=0|10=2|20=3" + down + "0=POLYLINE"
                        + down + "0=VERTEX|10=1|20=5|0=VERTEX|10=2|20=6|0=SEQEND|" + line(1, 2, 3, 4, down)))
                .lines();
        assertThat(lines).hasSize(5);
        assertLine(lines.get(2), -2, 3, -1, 0);
        assertLine(lines.get(3), -1, 5, -2, 6);
        assertLine(lines.get(4), 1, 2, 3, 4);
    }

    @Test
    void linetypesComeFromTheEntityItsLayerOrItsBlock() {
        String tables = section(
                "TABLES", "0=LTYPE|2=ISO02|49=12|49=-3|0=LTYPE|2=ISO04|49=24|49=-3|49=0|49=-3|0=LAYER|2=A|6=ISO02");
        String blocks = section(
                "BLOCKS", "0=BLOCK|2=B|" + line(0, 0, 1, 1, "6=ByBlock") + line(0, 0, 1, 1, "8=0") + "0=ENDBLK");
        assertThat(drawing(tables
                                + blocks
                                + entities(line(0, 0, 1, 1, "8=a") + line(0, 0, 1, 1, "8=A|6=Continuous")
                                        + line(0, 0, 1, 1, "6=ISO04")
                                        + "0=INSERT|2=B|6=HIDDEN2|0=INSERT|2=B|8=A|6=Continuous"))
                        .lines())
                .extracting(Line::style)
                .containsExactly(
                        Style.HIDDEN, Style.SOLID, Style.CENTRE, Style.HIDDEN, Style.SOLID, Style.SOLID, Style.HIDDEN);
    }

    @Test
    void onlyWhatShowsInModelSpaceIsRead() {
        String tables = section("TABLES", "0=LAYER|2=COLD|70=1|0=LAYER|2=OFF|62=-7");
        String blocks =
                section("BLOCKS", "0=BLOCK|2=B|" + line(0, 0, 1, 1, "8=SHOWN") + line(0, 0, 1, 1, "8=0") + "0=ENDBLK");
        assertThat(drawing(tables
                                + blocks
                                + entities(line(0, 0, 1, 1, "8=COLD") + line(0, 0, 1, 1, "67=1")
                                        + line(0, 0, 1, 1, "60=1") + "0=INSERT|2=B|8=COLD|0=INSERT|2=B|8=OFF|0=HATCH"))
                        .lines())
                .extracting(Line::layer)
                .containsExactly("SHOWN");
        assertThat(assumptions).contains("set aside: frozen and switched-off layers, hatching, paper space");
        assertThat(drawing(entities(line(0, 0, 1, 1, "67=1"))).lines()).hasSize(1);
    }

    @Test
    void theJobChoosesLayersAndUnits() {
        String tags = section("HEADER", "9=$INSUNITS|70=1")
                + entities(line(0, 0, 1, 1, "8=Part") + line(0, 0, 1, 1, "8=Back") + LINE);
        Drawing drawing = (Drawing) read(
                tags,
                Options.builder()
                        .layers(List.of("PART", "back"))
                        .hiddenLayers(List.of("BACK"))
                        .units(Unit.CM)
                        .build());
        assertThat(drawing.lines()).extracting(Line::style).containsExactly(Style.SOLID, Style.HIDDEN);
        assertThat(drawing.mmPerUnit()).isEqualTo(10);
        assertThatThrownBy(() ->
                        read(tags, Options.builder().layers(List.of("Prat")).build()))
                .hasMessageContaining("0, Back, Part");
    }

    @Test
    void dimensionsStateTheirTextOrTheirScaledLength() {
        String aligned = "0=DIMENSION|70=33|13=0|23=0|14=3|24=4|";
        assertThat(drawing(section("HEADER", "9=$INSUNITS|70=1")
                                + section("TABLES", "0=DIMSTYLE|2=HALF|144=2|0=DIMSTYLE|2=METRIC|144=25.4")
                                + entities(LINE + aligned + "1=<> TYP|" + aligned + "3=HALF|" + aligned + "3=METRIC|"
                                        + aligned + "3=METRIC|1=80|"
                                        + aligned + "1001=ACAD|1000=DSTYLE|1070=144|1040=4|" + aligned
                                        + "1=\\A1;2{\\H0.7x;\\S1/2;}\"|"
                                        + aligned + "1=L|0=DIMENSION|70=32|50=0|13=0|23=0|14=3|24=4"))
                        .dimensions())
                .extracting(d -> Math.round(d.mm() * 10) + (d.typed() ? " typed" : ""))
                .containsExactly("1270", "2540", "1270", "800 typed", "5080", "635 typed");
    }

    @Test
    void curvesAreKeptApartFromLinesUnlessTheyAreStraight() {
        Drawing drawing = drawing(entities("0=LWPOLYLINE|10=0|20=0|42=1|10=2|20=0|0=ARC|10=0|20=0|40=1|50=270|51=90|"
                + "0=ELLIPSE|10=0|20=0|11=2|21=0|40=0.5|0=SPLINE|71=2|40=0|40=0|40=0|40=1|40=1|40=2|40=2|40=2|"
                + "10=0|20=0|10=1|20=0|10=2|20=0|10=2|20=1|10=2|20=2"));
        assertThat(drawing.lines()).hasSize(2);
        assertThat(drawing.curves())
                .extracting(c -> Math.round(c.points().get(8).x()) + " "
                        + Math.round(c.points().get(8).y()))
                .containsExactly("1 -1", "1 0", "-2 0");
    }

    @Test
    void facesOfEveryKindGiveAMeshInMillimetres() {
        String corners =
                "0=VERTEX|70=192|10=0|20=0|0=VERTEX|70=192|10=1|20=0|0=VERTEX|70=192|10=0|20=1|0=VERTEX|70=192|10=0|20=0|30=1|";
        Mesh.Shape shape = shape(
                section("HEADER", "9=$INSUNITS|70=5")
                        + entities(
                                LINE
                                        + "0=3DFACE|10=0|20=0|11=1|21=0|12=0|22=1|13=0|23=1|"
                                        + "0=POLYLINE|70=64|" + corners + "0=VERTEX|70=128|71=1|72=-2|73=4|0=SEQEND|"
                                        + "0=POLYLINE|70=16|71=2|72=2|" + corners + "0=SEQEND|"
                                        + "0=MESH|91=0|92=3|10=0|20=0|30=1|10=1|20=0|30=0|10=0|20=1|30=0|93=4|90=3|90=0|90=1|90=2|94=0|90=0"));
        assertThat(shape.faces())
                .extracting(Face::outer)
                .containsExactly(List.of(0, 1, 2), List.of(3, 4, 5), List.of(6, 7, 8, 9), List.of(10, 11, 12));
        assertThat(shape.points().subList(3, 5)).isEqualTo(shape.points().subList(0, 2));
        assertThat(shape.points().get(5)).isEqualTo(new Vec3(0, 0, 10));
    }

    @Test
    void linesAreAWireframeOnlyIfTheyAreTrulySpatial() {
        assertThat(shape(entities(line(0, 0, 1, 0, "") + line(0, 0, 0, 1, "") + line(0, 0, 0, 0, "31=1")))
                        .wires())
                .hasSize(3);
        assertLine(
                drawing(entities(line(1, 2, 3, 4, "30=5|31=5") + LINE)).lines().get(0), 1, 2, 3, 4);
        assertLine(
                drawing(entities(line(0, 7, 3, 7, "31=4") + line(0, 7, 1, 7, "")))
                        .lines()
                        .get(0),
                0,
                0,
                3,
                4);
        assertThat(drawing(entities(line(0, 0, 9, 0, "31=3") + line(9, 0, 9, 9, "") + line(9, 9, 0, 0, "")))
                        .lines())
                .hasSize(3);
    }

    @Test
    void badFilesAreRefusedByCause() {
        assertThat(code("0=SECTION|2=ENTITIES|" + LINE)).isEqualTo("TRUNCATED_FILE");
        assertThat(code(entities("0=TEXT|1=words"))).isEqualTo("EMPTY_INPUT");
        assertThat(code(entities("0=3DSOLID"))).isEqualTo("UNSUPPORTED_FORMAT");
        assertThat(code(entities("0=INSERT|2=ABSENT"))).isEqualTo("MALFORMED_FILE");
        assertThat(code(section("BLOCKS", "0=BLOCK|2=A|0=INSERT|2=A|0=ENDBLK") + entities("0=INSERT|2=A")))
                .isEqualTo("MALFORMED_FILE");
        assertThat(refusal("AC1032\0\0".getBytes(StandardCharsets.US_ASCII)).message())
                .contains("DWG");
        assertThat(refusal(Dxf.text(entities("0=LINE|10=NaN|20=0|11=1|21=1")).getBytes(StandardCharsets.UTF_8))
                        .message())
                .contains("line 8");
    }

    @Test
    void expansionAndNestingAreLimited() {
        StringBuilder chain = new StringBuilder();
        for (int i = 0; i < 200; i++) {
            chain.append("0=BLOCK|2=B" + i + "|0=INSERT|2=B" + (i + 1) + "|0=ENDBLK|");
        }
        assertThat(code(section("BLOCKS", chain.toString()) + entities("0=INSERT|2=B0")))
                .isEqualTo("LIMIT_EXCEEDED");
        assertThat(code(section("BLOCKS", "0=BLOCK|2=A|0=ENDBLK") + entities("0=INSERT|2=A|70=30000|71=30000")))
                .isEqualTo("LIMIT_EXCEEDED");
    }

    @Test
    void theUnitIsNamedByTheHeaderOrMarkedAsAGuess() {
        assertThat(drawing(section("HEADER", "9=$INSUNITS|70=21|9=$MEASUREMENT|70=1") + entities(LINE))
                        .mmPerUnit())
                .isCloseTo(304.8006, within(1e-4));
        assertThat(drawing(section("HEADER", "9=$INSUNITS|70=15") + entities(LINE))
                        .mmPerUnit())
                .isEqualTo(10_000);
        assertThat(review).isEmpty();
        assertThat(drawing(section("HEADER", "9=$INSUNITS|70=0|9=$MEASUREMENT|70=0") + entities(LINE))
                        .mmPerUnit())
                .isEqualTo(25.4);
        assertThat(review).extracting(Review::code).containsExactly("UNIT_ASSUMED");
    }

    @Test
    void layersThatAreNotPlottedAndUndefinedBlocksAreSetAsideByName() {
        Drawing drawing = drawing(section("TABLES", "0=LAYER|2=Aids|290=0")
                + entities(LINE + line(0, 0, 9, 9, "8=AIDS") + "0=INSERT|2=FRAME"));
        assertThat(drawing.lines()).hasSize(1);
        assertThat(assumptions).contains("set aside: layers that are not plotted, the undefined block FRAME");
    }

    @ParameterizedTest
    @CsvSource({"1, 108", "0, 140"})
    void aClippedBlockShowsOnlyWithinItsBoundary(int enabled, double right) {
        // Clipped while it stood at x = 50, and then moved to 100 and doubled.
        String filter = "0=SPATIAL_FILTER|5=C|70=2|10=49|20=-1|10=54|20=1|71=" + enabled
                + "|40=1|40=0|40=0|40=-50|40=0|40=1|40=0|40=0|40=0|40=0|40=1|40=0" + "|40=0".repeat(12);
        Drawing drawing = drawing(section(
                        "BLOCKS", "0=BLOCK|2=B|" + line(0, 0, 20, 0, "") + line(0, 5, 1, 5, "") + "0=ENDBLK")
                + section("OBJECTS", "0=DICTIONARY|5=A|3=ACAD_FILTER|360=B|0=DICTIONARY|5=B|3=SPATIAL|360=C|" + filter)
                + entities("0=INSERT|360=A|2=B|10=100|20=0|41=2|42=2"));
        assertThat(drawing.lines()).hasSize(2 - enabled);
        assertLine(drawing.lines().get(0), 100, 0, right, 0);
    }

    @Test
    void edgesOfAViewThatKeptTheirDepthAreADrawing() {
        String face = line(0, 0, 9, 3, "30=0|31=4")
                + line(9, 3, 9, 8, "30=4|31=9")
                + line(9, 8, 0, 5, "30=9|31=5")
                + line(0, 5, 0, 0, "30=5|31=0");
        assertThat(drawing(entities(face + line(0, 0, -6, 2, "30=0|31=7"))).lines())
                .hasSize(5);
    }

    @Test
    void aDimensionThatCannotBeReadIsNamed() {
        String dimension = "0=DIMENSION|70=1|13=1|23=2|14=3|24=4|1=";
        assertThat(drawing(section("HEADER", "9=$INSUNITS|70=4")
                                + entities(LINE + dimension + "see table|" + dimension + "%%c8|" + dimension + "1,200"))
                        .dimensions())
                .extracting(Drawing.Dimension::mm)
                .containsExactly(1.2, 1200.0);
        assertThat(review)
                .singleElement()
                .extracting(Review::message)
                .asString()
                .contains("\"see table\"");
    }
}
