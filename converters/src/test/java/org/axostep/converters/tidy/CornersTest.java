package org.axostep.converters.tidy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.lift.Conversions;
import org.axostep.converters.parts.Drawings;
import org.axostep.converters.parts.Drawings.Hidden;
import org.axostep.converters.parts.KnownPart;
import org.axostep.converters.parts.PartBuilder;
import org.axostep.converters.parts.RandomParts;
import org.axostep.converters.parts.Resemblance;
import org.axostep.converters.parts.Views;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Graph.Span;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec2;
import org.junit.jupiter.api.Test;

class CornersTest {
    private static final int PARTS = Integer.getInteger("parts", 25);

    /** Checks that random parts give the same graph after each line is replaced by a rougher drawing of it. */
    private static void assertSameGraph(BiFunction<Line, Random, List<Line>> roughen, double within) {
        assertThat(differing(roughen, within)).isEmpty();
    }

    private static List<String> differing(BiFunction<Line, Random, List<Line>> roughen, double within) {
        List<String> wrong = new ArrayList<>();
        for (int seed = 0; seed < PARTS; seed++) {
            Random random = new Random(seed);
            Model part = RandomParts.round(seed).next().model();
            Pen clean = new Pen(Drawings.lines(part, Views.orthographic(35, 27), Hidden.DASHED));
            Pen rough = new Pen(clean.lines.stream()
                    .flatMap(line -> roughen.apply(line, random).stream())
                    .toList());
            List<Vec2> corners = clean.graph().corners();
            if (!rough.counts().equals(clean.counts())
                    || !rough.graph().corners().stream()
                            .allMatch(p -> corners.stream().anyMatch(q -> p.distance(q) <= within))) {
                wrong.add(seed + ": " + rough.counts() + " for " + clean.counts());
                // A few graphs may differ, but none of them may end as a wrong solid.
                assertThat(Conversions.isSilentlyWrong(
                                Conversions.convert(rough.lines),
                                solid -> Resemblance.holds(BrepModels.read(solid), BrepModels.read(part), 0.005)))
                        .as("part %d is converted and wrong", seed)
                        .isFalse();
            }
        }
        return wrong;
    }

    private static Line part(Line line, double from, double to, Style style) {
        return Line.of(line.from().towards(line.to(), from), line.from().towards(line.to(), to), style);
    }

    private static double length(Line line) {
        return line.from().distance(line.to());
    }

    @Test
    void cleanDrawingsGiveThePartsCorners() {
        for (int seed = 0; seed < PARTS; seed++) {
            KnownPart part = RandomParts.irregular(seed).next();
            Graph graph =
                    new Pen(Drawings.lines(part.model(), Views.trimetric(new Random(seed)), Hidden.DASHED)).graph();
            assertThat(graph.corners())
                    .as("seed %d", seed)
                    .hasSameSizeAs(part.model().points());
            assertThat(graph.noise()).isLessThan(1e-4);
        }
    }

    @Test
    void drawingsWithoutHiddenLinesLoseNothingAndMoveNothing() {
        for (int seed = 0; seed < 2 * PARTS; seed++) {
            KnownPart part = (seed % 2 == 0 ? RandomParts.round(seed) : RandomParts.irregular(seed)).next();
            Message tidied = new Pen(Drawings.lines(
                            part.model(), seed % 3 == 0 ? Views.CABINET : Views.ISOMETRIC, Hidden.OMITTED))
                    .tidy();
            assertThat(tidied.body()).as("seed %d", seed).isInstanceOf(Graph.class);
            assertThat(tidied.assumptions()).as("seed %d", seed).isEmpty();
        }
    }

    @Test
    void gapsAndOvershootsCloseWhereTheLinesMeet() {
        assertSameGraph(
                (line, random) -> {
                    double most = Math.min(0.1, 0.1 / length(line));
                    return List.of(part(
                            line, random.nextDouble(-most, most), 1 + random.nextDouble(-most, most), line.style()));
                },
                1e-6);
    }

    @Test
    void aFewWideGapsClose() {
        assertSameGraph(
                (line, random) -> List.of(
                        length(line) > 10 && random.nextInt(12) == 0
                                ? part(line, random.nextDouble(-0.5, 0.5) / length(line), 1, line.style())
                                : line),
                1e-6);
    }

    @Test
    void scatteredEndsAndDuplicatesMerge() {
        assertSameGraph(
                (line, random) -> Stream.of(line, part(line, 1, 0, line.style()), part(line, 0, 0.4, line.style()))
                        .limit(length(line) > 5 ? random.nextInt(1, 4) : 1)
                        .map(copy -> Line.of(shaken(copy.from(), random), shaken(copy.to(), random), copy.style()))
                        .toList(),
                0.1);
    }

    private static Vec2 shaken(Vec2 p, Random random) {
        return p.plus(new Vec2(random.nextDouble(-0.02, 0.02), random.nextDouble(-0.02, 0.02)));
    }

    @Test
    void roundedCoordinatesLeaveNoKinks() {
        UnaryOperator<Vec2> round = p -> new Vec2(Math.rint(p.x() * 100) / 100, Math.rint(p.y() * 100) / 100);
        assertSameGraph(
                (line, random) -> List.of(Line.of(round.apply(line.from()), round.apply(line.to()), line.style())),
                0.02);
        // Now and then two corners lie as close together as the ends are scattered.
        assertThat(differing(
                        (line, random) -> List.of(Line.of(
                                round.apply(shaken(line.from(), random)),
                                round.apply(shaken(line.to(), random)),
                                line.style())),
                        0.1))
                .hasSizeLessThanOrEqualTo(PARTS / 25);
    }

    @Test
    void dashesDrawnAsShortLinesBecomeHiddenEdges() {
        BiFunction<Line, Random, List<Line>> explode = (line, random) -> {
            List<Line> dashes = new ArrayList<>();
            for (double at = 0; line.style() == Style.HIDDEN && at < length(line); at += 3) {
                dashes.add(part(line, at / length(line), Math.min(1, (at + 2) / length(line)), Style.SOLID));
            }
            return dashes.isEmpty() ? List.of(line) : dashes;
        };
        // Where corners lie closer together than a dash is long, the dashes may not tell them apart.
        assertThat(differing(explode, 1e-6)).hasSizeLessThanOrEqualTo(PARTS / 10);
        Pen pen = new Pen(Pen.block().lines.stream()
                .flatMap(line -> explode.apply(line, new Random(0)).stream())
                .toList());
        assertThat(pen.graph().edges())
                .filteredOn(edge -> edge.hidden().equals(List.of(new Span(0, 1))))
                .hasSize(3);
    }

    @Test
    void piecesJoinAndSolidWinsOverDashes() {
        Pen pen = Pen.block();
        pen.lines.removeIf(line -> line.from().x() == 0 && line.to().x() == 0);
        Graph graph = pen.path(0, 0, 0, 9)
                .path(Style.HIDDEN, "", 0, 6, 0, 24)
                .path(0, 15, 0, 30)
                .graph();
        assertThat(graph.edges()).hasSize(12).anyMatch(edge -> edge.hidden().equals(List.of(new Span(0.3, 0.5))));
    }

    @Test
    void fourEndsInTwoLinesAreACrossing() {
        Graph graph = new Pen(List.of())
                .box(0, 0, 10, 10)
                .path(0, 0, 5, 5, 10, 10)
                .path(0, 10, 5, 5, 10, 0)
                .graph();
        assertThat(graph.edges()).hasSize(6);
        assertThat(graph.crossings()).containsExactly(new Vec2(5, 5));
    }

    @Test
    void overlappingEdgesBetweenCornersStayApart() {
        assertThat(Pen.block().add(Pen.block(), 1, 0, 10).counts()).isEqualTo("16/24");
    }

    @Test
    void tinyFeaturesOfAnExactDrawingStay() {
        Pen foil = new Pen(
                Drawings.lines(PartBuilder.block(60, 40, 0.005).build().model(), Views.ISOMETRIC, Hidden.SOLID));
        assertThat(foil.counts()).isEqualTo("8/12");
        assertThat(Pen.block(Hidden.OMITTED)
                        .add(Pen.block(Hidden.OMITTED), 0.5, 0.01, 0)
                        .graph()
                        .correction())
                .isLessThan(1e-9);
    }

    @Test
    void theRimOfAThinWallIsNoGap() {
        Pen tube = new Pen(List.of())
                .box(0, 0, 6, 6)
                .box(0.6, 0.6, 5.4, 5.4)
                .path(0, 6, 90, 46, 96, 46, 96, 40, 6, 0)
                .path(6, 6, 96, 46);
        assertThat(tube.counts()).isEqualTo("11/13");
    }

    @Test
    void tenThousandLinesKeepEveryHole() {
        Pen plate = new Pen(Drawings.lines(RandomParts.irregular(1).plate(850).model(), Views.ISOMETRIC, Hidden.SOLID));
        assertThat(plate.graph().edges()).hasSize(12 * 851);
    }

    @Test
    void aCornerThatOneFaceDrawsALittleOffIsOneCorner() {
        Pen faces = new Pen(List.of())
                .path(0, 0.15, 30, 15, 30, -10, 0, -25, 0, 0.15)
                .path(0, 0.15, -20, 10, -20, -15, 0, -25)
                .path(0, 0, 30, 15, 10, 25, -20, 10, 0, 0);
        assertThat(faces.counts()).isEqualTo("7/9");
    }
}
