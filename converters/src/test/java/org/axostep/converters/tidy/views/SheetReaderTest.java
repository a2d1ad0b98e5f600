package org.axostep.converters.tidy.views;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.parts.PrintedSheet;
import org.axostep.converters.parts.Unhurried;
import org.axostep.converters.read.ReadStage;
import org.axostep.converters.support.Decimals;
import org.axostep.converters.tidy.TidyStage;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Callout;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Options;
import org.axostep.schemas.Part;
import org.axostep.schemas.PartView;
import org.axostep.schemas.PartView.Kind;
import org.axostep.schemas.SheetNotes;
import org.axostep.schemas.Source;
import org.axostep.schemas.Trace;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SheetReaderTest {
    private static Message tidy(String name, byte[] file, Options options) {
        return new TidyStage()
                .apply(new ReadStage().apply(Message.of(Job.of("part", options), Source.of(name, Blob.of(file)))));
    }

    private static Graph tidy(PrintedSheet sheet) {
        return tidy("part.pdf", sheet.pdf(), Unhurried.OPTIONS).body(Graph.class);
    }

    private static Graph tidy(String name, String text, Options options) {
        return tidy(name, text.getBytes(StandardCharsets.UTF_8), options).body(Graph.class);
    }

    /** A plate of 100 × 60 on paper, with a hole. */
    private static PrintedSheet plate(String scale) {
        return new PrintedSheet().frame(scale).box(60, 90, 160, 150).hole(90, 120, 10);
    }

    private static long count(PartView view, Style style) {
        return view.traces().stream().filter(trace -> trace.style() == style).count();
    }

    private static List<String> callouts(Graph graph) {
        return graph.views().stream()
                .flatMap(view -> view.callouts().stream())
                .map(callout -> callout.kind().name().charAt(0) + Decimals.figures(callout.mm(), 5))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"0.25,false", "0.5,false", "0.5,true"})
    void viewsAreFoundAmongAnnotationWithOrWithoutThinPens(double thin, boolean openArrows) {
        PrintedSheet sheet = new PrintedSheet();
        sheet.thin = thin;
        sheet.openArrows = openArrows;
        Graph graph = tidy(sheet.angleBracket());
        assertThat(graph.views())
                .extracting(view -> view.kind() + " " + count(view, Style.SOLID) + "+" + count(view, Style.HIDDEN)
                        + " at " + view.scale())
                .containsExactly("FLAT 7+2 at 1.0", "FLAT 6+4 at 1.0", "FLAT 6+4 at 1.0");
        assertThat(callouts(graph))
                .containsExactlyInAnyOrder("L80", "L45", "L50", "L50", "L20", "L27", "L8", "L8", "D9", "D20");
        assertThat(graph.notes()).isEqualTo(new SheetNotes(true, null));
    }

    @Test
    void theTitleBlockFillsWhatTheJobLeavesOpen() {
        Options options = Unhurried.builder()
                .part(new Part(null, "C", null, null, null, null, null, null))
                .build();
        assertThat(tidy("part.pdf", new PrintedSheet().angleBracket().pdf(), options)
                        .job()
                        .options()
                        .part())
                .isEqualTo(new Part("AB-120", "C", "Angle bracket", null, null, null, null, null));
    }

    @ParameterizedTest
    @CsvSource({"1:1,200,120,0.5,200", "1:2,7.874,4.724,0.5,200", "1:1,103.1,61.86,0.97,103.1"})
    void dimensionsSetTheScaleAndUnit(String stated, String length, String width, double scale, double mm) {
        PartView view = tidy(plate(stated).across(60, 160, 90, 75, length).upright(90, 150, 60, 45, width))
                .views()
                .get(0);
        assertThat(view.scale()).isCloseTo(scale, within(1e-3));
        assertThat(view.callouts().stream().mapToDouble(Callout::mm).max().orElseThrow())
                .isCloseTo(mm, within(0.01));
    }

    @Test
    void aDimensionThatDisagreesIsKeptAndOutvoted() {
        Graph graph = tidy(plate("1:1")
                .across(60, 160, 90, 75, "100")
                .upright(90, 150, 60, 45, "60")
                .across(60, 90, 150, 160, "35"));
        assertThat(graph.views().get(0).scale()).isEqualTo(1);
        assertThat(callouts(graph)).contains("L35");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "t=2,5|2.5",
                "THICKNESS: 3 mm|3",
                "1/8\" THK|3.175",
                "4 mm birch plywood|4",
                "Blechdicke 1,5|1.5",
                "WALL THICKNESS 2|",
                "SHEET 1 OF 2|"
            })
    void aNoteMayGiveTheThickness(String note, @Nullable Double thickness) {
        assertThat(requireNonNull(
                                tidy(plate("1:1").across(60, 160, 90, 75, "100").text(180, 60, note, 4))
                                        .notes())
                        .thickness())
                .isEqualTo(thickness);
    }

    @ParameterizedTest
    @CsvSource({"205,true", "245,false"})
    void theSymbolGivesTheProjection(double circles, boolean third) {
        PrintedSheet sheet = plate("1:1").across(60, 160, 90, 75, "100");
        double x = 225 + (circles - 225) / 2;
        sheet.edge(221, 32, 229, 30, 229, 38, 221, 36, 221, 32)
                .circle(0.5, x, 34, 4)
                .circle(0.5, x, 34, 2);
        assertThat(requireNonNull(tidy(sheet).notes()).thirdAngle()).isEqualTo(third);
    }

    @Test
    void hatchingMakesASectionAndACaptionADetail() {
        PrintedSheet sheet = plate("1:1").across(60, 160, 90, 75, "100").box(180, 90, 190, 150);
        for (double y = 92; y < 139; y += 4) {
            sheet.line(0.25, "", 180, y, 190, y + 10);
        }
        sheet.box(215, 155, 265, 185).text(222, 146, "DETAIL A (5:1)", 4);
        List<PartView> views = tidy(sheet).views();
        assertThat(views)
                .extracting(view -> view.kind() + " " + view.scale())
                .containsExactly("FLAT 1.0", "SECTION 1.0", "DETAIL 5.0");
        assertThat(views.get(1).traces()).hasSize(4);
        assertThat(views.get(1).hatching()).hasSize(12);
    }

    @Test
    void shortParallelMarksAreNoHatching() {
        PrintedSheet sheet = plate("1:1").across(60, 160, 90, 75, "100");
        for (double x = 110; x < 150; x += 4) {
            sheet.line(0.25, "", x, 100, x + 2, 103);
        }
        assertThat(tidy(sheet).views()).extracting(PartView::kind).containsExactly(Kind.FLAT);
    }

    @Test
    void anArrowServesTwoDimensionsOfAChain() {
        PrintedSheet sheet = plate("1:1")
                .across(65, 155, 90, 75, "90")
                .line(0.25, "", 52, 75, 65, 75)
                .line(0.25, "", 60, 89, 60, 73);
        assertThat(callouts(tidy(sheet.arrow(60, 75, 1, 0).text(61, 76, "5", 4.5))))
                .containsExactlyInAnyOrder("L90", "L5");
    }

    @Test
    void aChamferedPlateIsNotPictorial() {
        PrintedSheet sheet = plate("1:1").across(60, 160, 90, 75, "100").box(62, 92, 158, 148);
        sheet.edge(60, 90, 62, 92)
                .edge(160, 90, 158, 92)
                .edge(160, 150, 158, 148)
                .edge(60, 150, 62, 148);
        assertThat(tidy(sheet).views()).extracting(PartView::kind).containsExactly(Kind.FLAT);
    }

    @Test
    void aBrokenViewIsDrawnOutToItsDimension() {
        PrintedSheet sheet = new PrintedSheet()
                .frame("1:1")
                .edge(100, 100, 50, 100, 50, 120, 100, 120)
                .edge(108, 100, 160, 100, 160, 120, 108, 120);
        sheet.line(0.25, "", 98, 96, 102, 104, 98, 116, 102, 124).line(0.25, "", 106, 96, 110, 104, 106, 116, 110, 124);
        sheet.hole(150, 110, 4).upright(100, 120, 50, 38, "20");
        assertThatThrownBy(() -> tidy(sheet)).hasMessageContaining("broken");
        PartView view = tidy(sheet.across(50, 160, 100, 85, "900")).views().get(0);
        assertThat(count(view, Style.SOLID)).isEqualTo(5);
        assertThat(Flat.bounds(view.traces().stream().map(Trace::first).toList())
                                .getWidth()
                        / PrintedSheet.POINTS)
                .isCloseTo(900, within(0.01));
    }

    @Test
    void hiddenLinesThatEndInAGapOrHaveOneDashAreMended() {
        PrintedSheet sheet =
                new PrintedSheet().frame("1:1").box(60, 90, 160, 150).across(60, 160, 90, 75, "100");
        for (double y = 90; y < 113; y += 6) {
            sheet.line(0.25, "", 100, y, 100, y + 4);
        }
        sheet.line(0.25, "", 105, 113.5, 101, 113.5);
        for (double y = 113.5; y > 90; y -= 6) {
            sheet.line(0.25, "", 105, y, 105, y - 4);
        }
        assertThat(tidy(sheet).views().get(0).traces())
                .filteredOn(trace -> trace.style() == Style.HIDDEN)
                .extracting(trace -> Decimals.figures(trace.first().distance(trace.last()) / PrintedSheet.POINTS, 3))
                .containsExactlyInAnyOrder("23.5", "23.5", "5");
    }

    @Test
    void signsThatAreDrawnAsLinesJoinTheirNumbers() {
        PrintedSheet sheet = plate("1:1").across(60, 160, 90, 75, "100").leader(97.071, 127.071, 30, "    ");
        sheet.circle(0.25, 130, 159.8, 1.3)
                .line(0.25, "", 129.1, 158, 130.9, 161.6)
                .text(132, 158.2, "20", 4.5);
        sheet.line(0.25, "", 139, 161.4, 142, 161.4)
                .line(0.25, "", 140.5, 161.4, 140.5, 158.2)
                .line(0.25, "", 139.4, 159.9, 140.5, 158.2, 141.6, 159.9);
        assertThat(tidy(sheet.text(143, 158.2, "6", 4.5)).views().get(0).callouts())
                .extracting(Callout::text)
                .contains("Ø20 ↧6");
    }

    @Test
    void digitsThatAreDrawnAsLinesGiveTheScale() {
        PrintedSheet sheet = new PrintedSheet().box(60, 90, 160, 150).across(60, 160, 90, 75, "");
        Options thick = Unhurried.builder().thickness(3.0).build();
        assertThatThrownBy(() -> tidy("part.pdf", sheet.pdf(), thick)).hasMessageContaining("none can be read");
        sheet.line(
                0.25, "", 106, 78.7, 106.3, 79.3, 107, 79.5, 107.6, 79.3, 107.9, 78.7, 107.6, 77.9, 106, 76, 108, 76);
        sheet.line(
                0.25, "", 110.7, 79.5, 109.2, 79.5, 109, 77.9, 110, 78.2, 110.7, 77.9, 111, 77.1, 110.7, 76.3, 110, 76,
                109, 76.4);
        sheet.line(
                0.25, "", 112.6, 76, 112, 76.8, 112, 78.7, 112.6, 79.5, 113.4, 79.5, 114, 78.7, 114, 76.8, 113.4, 76,
                112.6, 76);
        assertThat(callouts(tidy(sheet))).containsExactly("L250");
    }

    private static String dxf(String... entities) {
        return ("0 SECTION 2 ENTITIES " + String.join(" ", entities) + " 0 ENDSEC 0 EOF ").replace(' ', '\n');
    }

    private static String rectangle(int left, int right) {
        return "0 LWPOLYLINE 70 1 10 %d 20 0 10 %d 20 0 10 %d 20 40 10 %d 20 40".formatted(left, right, right, left);
    }

    @Test
    void aCuttingFileIsAFlatViewOnceItHasAThickness() {
        String file = dxf(rectangle(0, 60), "0 CIRCLE 10 20 20 20 40 5");
        Graph graph = tidy("part.dxf", file, Unhurried.builder().thickness(3.0).build());
        assertThat(graph.views())
                .singleElement()
                .satisfies(view -> assertThat(view.traces()).hasSize(5));
        assertThat(graph.notes()).isEqualTo(new SheetNotes(null, 3.0));
        assertThatThrownBy(() -> tidy("part.dxf", file, Unhurried.OPTIONS)).hasMessageContaining("thickness");
    }

    @Test
    void dxfDimensionsAndHatchesAreRead() {
        String factor = " 1001 ACAD 1070 144 1040 2";
        Graph graph = tidy(
                "part.dxf",
                dxf(
                        rectangle(0, 60),
                        rectangle(80, 90),
                        "0 CIRCLE 10 20 20 20 40 5",
                        "0 DIMENSION 70 0 13 0 23 0 14 60 24 40" + factor,
                        "0 DIMENSION 70 3 10 15 20 20 15 25 25 20" + factor,
                        "0 DIMENSION 70 4 1 R10,0 10 20 20 20 15 20 25 25",
                        "0 HATCH 70 0 91 1 92 2 72 0 73 1 93 4 10 80 20 0 10 90 20 0 10 90 20 40 10 80 20 40 97 0 75 0"),
                Unhurried.OPTIONS);
        assertThat(graph.views())
                .extracting(view -> view.kind() + " " + view.scale())
                .containsExactly("FLAT 0.5", "SECTION 0.5");
        assertThat(callouts(graph)).containsExactly("L120", "D20", "R10");
    }

    @Test
    void anSvgSheetIsReadByItsPensAndArrowheads() {
        Graph graph = tidy("part.svg", """
                <svg xmlns="http://www.w3.org/2000/svg" width="297mm" height="210mm" viewBox="0 0 297 210">
                <g fill="none" stroke="black" stroke-width="0.7"><rect x="5" y="5" width="287" height="200"/>
                <rect x="50" y="50" width="80" height="40"/><rect x="170" y="50" width="10" height="40"/></g>
                <path fill="none" stroke="black" stroke-width="0.35" d="M29 50H49M29 90H49M31 50V90"/>
                <path fill="black" d="M31 50l.5 3h-1zM31 90l.5 -3h-1z"/>
                <text transform="translate(30 70) rotate(-90)" font-size="5" text-anchor="middle">20</text></svg>""", Unhurried.OPTIONS);
        assertThat(graph.views())
                .extracting(view -> view.traces().size() + " at " + view.scale())
                .containsExactly("4 at 2.0", "4 at 2.0");
    }
}
