package org.axostep.converters.tidy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.axostep.converters.parts.Drawings.Hidden;
import org.axostep.schemas.Drawing.Dimension;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Measure;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Vec2;
import org.junit.jupiter.api.Test;

class AnnotationTest {
    private static final String BLOCK = "8/12";
    private static final Measure HEIGHT = new Measure(new Vec2(0, 0), new Vec2(0, 30), 75);

    private static Pen framed(Pen pen) {
        return pen.box(-200, -150, 220, 147)
                .box(-190, -140, 210, 137)
                .path(60, -140, 60, -100, 210, -100)
                .path(60, -120, 210, -120)
                .text(70, -115, "Bracket", 0);
    }

    @Test
    void bordersTitleBlocksAndLogosAreSetAsideAndReported() {
        Pen pen = framed(Pen.block()).add(Pen.block(), 0.1, 180, -132).ellipse(100, -130, 4, 4);
        assertThat(pen.counts()).isEqualTo(BLOCK);
        assertThat(String.join(" ", pen.tidy().assumptions())).contains("border and title block", "text");
        assertThat(framed(Pen.block(Hidden.OMITTED)).counts()).isEqualTo("7/9");
    }

    @Test
    void aPictorialViewIsToldFromTheFlatOnesBesideIt() {
        Pen pen = framed(Pen.block())
                .box(-170, -60, -110, -30)
                .path(Style.HIDDEN, "", -140, -60, -140, -30)
                .box(-90, -60, -50, -30)
                .ellipse(-70, -45, 6, 6)
                // A chamfered top has corners of three lines, like a pictorial view.
                .box(-170, 0, -110, 40)
                .box(-165, 5, -115, 35)
                .path(-170, 0, -165, 5)
                .path(-110, 0, -115, 5)
                .path(-110, 40, -115, 35)
                .path(-170, 40, -165, 35);
        assertThat(pen.graph().views())
                .extracting(view -> view.kind().name())
                .containsExactlyInAnyOrder("PICTORIAL", "FLAT", "FLAT", "FLAT");
    }

    @Test
    void separateBodiesStay() {
        assertThat(framed(Pen.block())
                        .add(Pen.block(), 1, -120, 0)
                        .add(Pen.block(), 0.1, 0, 90)
                        .counts())
                .isEqualTo("24/36");
    }

    @Test
    void anOutlineThatShowsLittleDepthIsNotDroppedForAFigureInsideOrBesideIt() {
        Pen pen = Pen.block()
                .path(-90, 0, -70, 60, -20, 90, 40, 110, 110, 90, 160, 50, 170, 0, 130, -70, 40, -100, -50, -70, -90, 0)
                .path(130, -70, -50, -70);
        assertThat(pen.counts()).isEqualTo("18/23");
        pen.lines.subList(0, 12).clear();
        assertThat(pen.add(Pen.block(), 1, 300, 0).counts()).isEqualTo("18/23");
    }

    @Test
    void flatAndEmptyDrawingsAreRefused() {
        assertThat(framed(new Pen(List.of()))
                        .box(0, 0, 60, 30)
                        .box(10, 50, 80, 90)
                        .counts())
                .isEqualTo("FLAT_DRAWING");
        assertThat(new Pen(List.of()).path(Style.CENTRE, "", 0, 0, 1, 1).counts())
                .isEqualTo("EMPTY_INPUT");
        assertThat(new Pen(List.of()).path(1, 1, 1, 1).counts()).isEqualTo("EMPTY_INPUT");
    }

    @Test
    void centreLinesHatchingLeadersAndAxesAreSetAside() {
        Pen pen = Pen.block()
                .path(Style.CENTRE, "", 40, -50, 40, 70)
                .path(Style.SOLID, "A-ANNO-DIMS", 0, 0, -20, -20)
                .path(0, 30, -15, 50, -25, 50)
                .text(-36, 50, "Deburr", 0)
                .path(-50, -30, -60, -30, -60, -20)
                .path(-60, -30, -66, -36)
                .text(-48, -30, "X", 0);
        for (int x = 5; x < 50; x += 5) {
            pen.path(x, -x * Math.tan(Math.PI / 6), x, 30 - x * Math.tan(Math.PI / 6));
        }
        for (int y = -45; y < 60; y += 15) {
            pen.path(63, y, 63, y + 11).path(63, y + 12, 63, y + 14);
        }
        assertThat(pen.counts()).isEqualTo(BLOCK);
    }

    @Test
    void aPartOnALayerWithAnAnnotationsNameStays() {
        Pen shaft = new Pen(Pen.block().lines.stream()
                .map(line -> new Line(line.kind(), line.from(), line.to(), line.style(), "Eje"))
                .toList());
        assertThat(shaft.counts()).isEqualTo(BLOCK);
        assertThat(Pen.block().path(Style.SOLID, "Eje", 0, 0, -20, -20).counts())
                .isEqualTo(BLOCK);
    }

    @Test
    void aHatchBoundaryDoesNotTakeTheEdgeUnderItAway() {
        assertThat(new Pen(List.of())
                        .path(Style.SOLID, "HATCH", 0, 0, 0, 30)
                        .add(Pen.block(), 1, 0, 0)
                        .counts())
                .isEqualTo(BLOCK);
    }

    @Test
    void aLooseLineAtACornerIsLeftForTheFacesStage() {
        assertThat(Pen.block().path(0, 0, -20, -20).counts()).isEqualTo("9/13");
    }

    @Test
    void explodedDimensionsAreReadAndRemoved() {
        Pen offset = Pen.block()
                .path(-2, 0, -14, 0)
                .path(-2, 30, -14, 30)
                .path(-12, 2.5, -12, 27.5)
                .text(-13, 14, "75", 75);
        Pen touching = Pen.block()
                .path(0, 0, -14, 0)
                .path(0, 30, -14, 30)
                .path(-12, 0, -12, 3, -12, 12)
                .path(-12, 18, -12, 30)
                .path(-12.5, 3, -12, 0, -11.5, 3)
                .path(-12.5, 27, -12, 30, -11.5, 27, -12.5, 27)
                .text(-13, 14, "75", 75);
        Pen slanted = Pen.block(Hidden.OMITTED)
                .path(-0.6, 0.35, -13.86, 8)
                .path(-0.6, 30.35, -13.86, 38)
                .path(-12.12, 7, -12.12, 37)
                .path(-13.12, 6, -11.12, 8)
                .path(-13.12, 36, -11.12, 38)
                .text(-14, 21, "75", 75);
        for (Pen pen : List.of(offset, touching, slanted)) {
            assertThat(pen.counts()).isEqualTo(pen.equals(slanted) ? "7/9" : BLOCK);
            assertThat(pen.graph().dimensions()).singleElement().satisfies(measure -> {
                assertThat(measure.mm()).isEqualTo(75);
                assertThat(measure.from().distance(measure.to())).isCloseTo(30, within(1e-9));
            });
            assertThat(pen.graph().correction()).isLessThan(1e-9);
        }
    }

    @Test
    void aTypedDimensionIsATrueLengthAndAMeasuredOneIsTheSheetsScale() {
        Pen pen = Pen.block();
        pen.dimensions.add(new Dimension(HEIGHT.from(), HEIGHT.to(), 60, false));
        assertThat(pen.graph().mmPerUnit()).isEqualTo(2);
        assertThat(pen.graph().dimensions()).extracting(Measure::mm).containsExactly(60.0); // an isometric is full size
        pen.dimensions.add(new Dimension(HEIGHT.from(), HEIGHT.to(), HEIGHT.mm(), true));
        pen.dimensions.add(new Dimension(new Vec2(200, 0), new Vec2(200, 30), 99, true));
        assertThat(pen.graph().dimensions()).containsExactly(HEIGHT);
        assertThat(pen.tidy().assumptions()).anyMatch(text -> text.contains("not used: 1"));
    }

    @Test
    void curvesThatDoNotSayTheirStyleAreRefusedWithTheirPlace() {
        Problem problem = Pen.block()
                .ellipse(43, 25, 10, 6)
                .tidy()
                .body(Rejection.class)
                .problems()
                .get(0);
        assertThat(problem.code()).isEqualTo("CURVED_EDGE");
        assertThat(problem.at()).first().isEqualTo(33.0);
        assertThat(Pen.block()
                        .ellipse(150, 0, 20, 11)
                        .ellipse(150, 40, 20, 11)
                        .path(130, 0, 130, 40)
                        .counts())
                .isEqualTo("CURVED_EDGE");
        assertThat(new Pen(List.of()).ellipse(0, 0, 5, 5).counts()).isEqualTo("CURVED_EDGE");
    }

    @Test
    void chordsOnThePartMakeAViewOfTraces() {
        double[] flattened = new double[2 * 101];
        Arrays.setAll(
                flattened,
                i -> i % 2 == 0 ? 43 + 10 * Math.cos(i * Math.PI / 100) : 25 + 6 * Math.sin((i - 1) * Math.PI / 100));
        Graph graph = Pen.block()
                .path(flattened)
                .box(-60, -80, 200, 120)
                .box(120, -80, 200, -50)
                .graph();
        assertThat(graph.corners()).isEmpty();
        assertThat(graph.views()).hasSize(1);
        assertThat(graph.views().get(0).traces())
                .hasSize(13)
                .filteredOn(trace -> trace.conic() != null)
                .hasSize(1);
    }

    @Test
    void balloonsAndTheirDotsAreNoEdges() {
        Pen pen = Pen.block()
                .ellipse(-25, 50, 5, 5)
                .text(-26, 49, "1", 1)
                .path(-21.5, 46.5, 20, 10)
                .ellipse(20, 10, 0.5, 0.5);
        assertThat(pen.counts()).isEqualTo(BLOCK);
    }

    @Test
    void aDashedDimensionWithJoinedCornersAndLooseArrowheadsIsRead() {
        Pen pen = Pen.block()
                .path(Style.HIDDEN, "", 0, 0, -9, 0, -9, 30, 0, 30)
                .path(-10, 2.4, -9, 0.4, -8, 2.4)
                .path(-10, 27.6, -9, 29.6, -8, 27.6)
                .text(-11, 15, "30", 30);
        assertThat(pen.counts()).isEqualTo("8/12");
        assertThat(pen.graph().dimensions()).extracting(Measure::mm).containsExactly(30.0);
    }
}
