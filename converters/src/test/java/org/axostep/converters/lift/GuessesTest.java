package org.axostep.converters.lift;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.axostep.converters.lift.Conversions.convert;
import static org.axostep.converters.lift.Conversions.solids;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.axostep.converters.Pipeline;
import org.axostep.converters.parts.Drawings;
import org.axostep.converters.parts.Drawings.Hidden;
import org.axostep.converters.parts.Outlines;
import org.axostep.converters.parts.PartBuilder;
import org.axostep.converters.parts.Views;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Report;
import org.axostep.schemas.Result;
import org.axostep.schemas.Review;
import org.axostep.schemas.Unit;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

/** What fixes a part's size and shape, and what is listed for review when nothing does. */
class GuessesTest {
    private static final Options MM = Options.builder().units(Unit.MM).build();
    private static final Model ROUND = PartBuilder.block(60, 45, 20).build().model();
    private static final Model ODD =
            PartBuilder.block(61.37, 44.21, 20.73).build().model();
    private static final Axes EXPORTED = Views.orthographic(45, Math.toDegrees(Math.atan(Math.sqrt(0.5))));

    private static Report report(List<Line> lines, List<Drawing.Dimension> dimensions, Options options) {
        Drawing drawing = new Drawing(lines, false, 1, List.of(), dimensions, List.of());
        return Pipeline.with()
                .runUntil(Message.of(Job.of("part", options), drawing), "")
                .body(Result.class)
                .report();
    }

    private static Report report(Model part, Axes view, Hidden hidden, Options options) {
        return report(Drawings.lines(part, view, hidden), List.of(), options);
    }

    private static void assertResult(Report report, double volume, String... codes) {
        assertThat(report.problems()).isEmpty();
        assertThat(report.solutions().get(0).volume()).isCloseTo(volume, withinPercentage(0.1));
        assertThat(report.review()).extracting(Review::code).containsExactlyInAnyOrder(codes);
    }

    @Test
    void roundSizesFixAnIsometricEitherWay() {
        assertResult(report(ROUND, Views.ISOMETRIC, Hidden.DASHED, MM), 54_000);
        assertResult(report(ROUND, EXPORTED, Hidden.DASHED, MM), 54_000);
    }

    @Test
    void anIsometricOfOddSizesIsAGuessUnlessTheJobSays() {
        double volume = 61.37 * 44.21 * 20.73;
        assertResult(report(ODD, Views.ISOMETRIC, Hidden.DASHED, MM), volume, "SCALE_ASSUMED");
        assertResult(
                report(
                        ODD,
                        EXPORTED,
                        Hidden.DASHED,
                        MM.toBuilder().trueProjection(true).build()),
                volume);
        assertResult(report(ODD, Views.orthographic(25, 20), Hidden.DASHED, MM), volume);
    }

    @Test
    void aFlatViewSizesAPictorialViewOfAnotherScale() {
        List<Line> lines = new ArrayList<>(Drawings.lines(
                ODD,
                new Axes(
                        EXPORTED.x().times(0.5),
                        EXPORTED.y().times(0.5),
                        EXPORTED.z().times(0.5)),
                Hidden.DASHED));
        List<Vec2> plan = Outlines.of(100, 50, 161.37, 50, 161.37, 94.21, 100, 94.21);
        IntStream.range(0, 4).forEach(i -> lines.add(Line.of(plan.get(i), plan.get((i + 1) % 4), Drawing.Style.SOLID)));
        assertResult(report(lines, List.of(), MM), 61.37 * 44.21 * 20.73);
    }

    @Test
    void anObliqueViewNeedsItsRecedingScale() {
        assertResult(report(ROUND, Views.CABINET, Hidden.DASHED, MM), 54_000, "RECEDING_SCALE_ASSUMED");
        assertResult(
                report(
                        ROUND,
                        Views.CAVALIER,
                        Hidden.DASHED,
                        MM.toBuilder().axes(Views.CAVALIER).build()),
                54_000);
    }

    @Test
    void givenAxesSettleTheUnit() {
        List<Line> lines = Drawings.lines(ROUND, Views.ISOMETRIC, Hidden.DASHED);
        String pixels = Drawings.svg(lines).replace("mm", "");
        assertThat(convert("part.svg", pixels, Options.DEFAULT).review())
                .extracting(Review::code)
                .containsExactly("UNIT_ASSUMED");
        Axes down = new Axes(new Vec2(Math.sqrt(0.75), 0.5), new Vec2(Math.sqrt(0.75), -0.5), new Vec2(0, -1));
        Message sized = convert("part.svg", pixels, Options.builder().axes(down).build());
        assertThat(solids(sized)).hasSize(1);
        assertThat(sized.review()).isEmpty();
    }

    @Test
    void aMissingBackIsAGuessAndNoHiddenLineIsCited() {
        Report report = report(ROUND, Views.ISOMETRIC, Hidden.OMITTED, MM);
        assertResult(report, 54_000, "BACK_INFERRED");
        assertThat(report.assumptions()).noneMatch(words -> words.contains("hidden lines show"));
    }

    @Test
    void withoutDashesOnlyAHandedPartIsInDoubt() {
        assertResult(report(ROUND, Views.ISOMETRIC, Hidden.SOLID, MM), 54_000);
        PartBuilder handed = PartBuilder.block(60, 45, 20);
        handed.notchCorner(new Vec3(60, 0, 20), new Vec3(13, 17, 6));
        assertResult(
                report(handed.build().model(), Views.ISOMETRIC, Hidden.SOLID, MM),
                54_000 - 13 * 17 * 6,
                "SHAPE_ASSUMED");
    }

    @Test
    void aStrayLineOnThePartIsListed() {
        List<Line> lines = new ArrayList<>(Drawings.lines(ROUND, Views.ISOMETRIC, Hidden.DASHED));
        lines.add(Line.of(new Vec2(20, -3), new Vec2(30, -8), Drawing.Style.SOLID));
        assertResult(report(lines, List.of(), MM), 54_000, "LINES_UNEXPLAINED");
    }

    @Test
    void aWarpedDrawingIsACompromise() {
        UnaryOperator<Vec2> warp = p -> p.plus(new Vec2(Math.sin(p.y() / 7), Math.cos(p.x() / 9)).times(0.3));
        List<Line> lines = Drawings.lines(ROUND, Views.ISOMETRIC, Hidden.DASHED).stream()
                .map(line -> Line.of(warp.apply(line.from()), warp.apply(line.to()), line.style()))
                .toList();
        assertThat(report(lines, List.of(), MM).review())
                .extracting(Review::code)
                .contains("COMPROMISE");
    }

    @Test
    void aCommaThatMayGroupThousandsGivesBothSizesUnlessAnotherDimensionTells() {
        List<Line> lines = Drawings.lines(ROUND, Views.ISOMETRIC, Hidden.DASHED);
        Vec2 end = Views.ISOMETRIC.x().times(60);
        List<Drawing.Dimension> both = new ArrayList<>(List.of(
                new Drawing.Dimension(Vec2.ZERO, end, 1.2, true), new Drawing.Dimension(Vec2.ZERO, end, 1200, true)));
        Report open = report(lines, both, MM);
        assertResult(open, 54_000 * 8000.0, "OTHER_READINGS");
        assertThat(open.solutions().get(1).volume()).isCloseTo(0.432, withinPercentage(0.1));
        both.add(new Drawing.Dimension(Vec2.ZERO, new Vec2(0, 20), 0.4, true));
        assertResult(report(lines, both, MM), 0.432);
    }
}
