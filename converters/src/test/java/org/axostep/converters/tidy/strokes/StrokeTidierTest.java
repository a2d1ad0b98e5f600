package org.axostep.converters.tidy.strokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.lift.Conversions;
import org.axostep.converters.parts.Drawings;
import org.axostep.converters.parts.Drawings.Hidden;
import org.axostep.converters.parts.PartBuilder;
import org.axostep.converters.parts.RandomParts;
import org.axostep.converters.parts.Resemblance;
import org.axostep.converters.parts.Sketcher;
import org.axostep.converters.parts.Unhurried;
import org.axostep.converters.parts.Views;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Graph.Span;
import org.axostep.schemas.Json;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Strokes;
import org.axostep.schemas.Strokes.Stroke;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.junit.jupiter.api.Test;

class StrokeTidierTest {
    private static final Model BLOCK = PartBuilder.block(60, 40, 30).build().model();
    private static final Axes VIEW = Views.orthographic(30, 25);
    private static final List<Drawing.Line> BOX = Sketcher.onScreen(Drawings.lines(BLOCK, VIEW, Hidden.SOLID));

    private final List<String> assumptions = new ArrayList<>();

    private Graph tidy(Strokes strokes) {
        return StrokeTidier.tidy(strokes, Deadline.of(Unhurried.OPTIONS), assumptions);
    }

    private Graph tidy(Sketcher pen) {
        return tidy(pen.strokes());
    }

    private static boolean givesAnotherSolid(Sketcher hand, Model part) {
        String file = new String(Json.write(hand.strokes()), StandardCharsets.UTF_8);
        Message result = Conversions.convert("part.strokes.json", file, Unhurried.OPTIONS);
        boolean wrong = Conversions.isSilentlyWrong(
                result, solid -> Resemblance.holds(BrepModels.read(solid), BrepModels.read(part), 0.05));
        if (wrong) {
            assertThat(Conversions.reviews(result)).anyMatch(code -> !code.equals("SCALE_ASSUMED"));
        }
        return wrong;
    }

    private static Vec2 at(double x, double y) {
        return new Vec2(x, y);
    }

    private static List<Long> degrees(Graph graph) {
        return IntStream.range(0, graph.corners().size())
                .mapToObj(i -> graph.edges().stream()
                        .filter(edge -> edge.from() == i || edge.to() == i)
                        .count())
                .sorted()
                .toList();
    }

    private void assertBox(Sketcher pen) {
        assertThat(Likeness.same(tidy(pen), BOX)).isTrue();
    }

    private static List<Vec2> arc(Vec2 centre, double width, double height, int degrees) {
        return IntStream.rangeClosed(0, degrees / 3)
                .mapToObj(i -> centre.plus(
                        at(width * Math.cos(Math.toRadians(3 * i)), height * Math.sin(Math.toRadians(3 * i)))))
                .toList();
    }

    @Test
    void splitsAStrokeAtItsCorners() {
        Graph graph = tidy(new Sketcher(1, 2).draw(at(0, 0), at(300, 0), at(300, 200), at(0, 200), at(0, 0)));
        assertThat(degrees(graph)).containsExactly(2L, 2L, 2L, 2L);
        assertThat(graph.corners()).anyMatch(corner -> corner.distance(at(300, 200)) < 8);
        assertThat(graph.freehand()).isTrue();
        assertThat(graph.yDown()).isTrue();
    }

    @Test
    void readsAStrokeGivenByItsCornersAlone() {
        Graph graph = tidy(new Sketcher(1, 0).trace(List.of(at(0, 0), at(300, 0), at(300, 0), at(300, 200))));
        assertThat(degrees(graph)).containsExactly(1L, 1L, 2L);
        assertThat(graph.corners()).anyMatch(corner -> corner.distance(at(300, 0)) < 1);
    }

    @Test
    void aRestOfThePenMarksACornerTooFaintToSee() {
        List<Vec2> points = IntStream.rangeClosed(-100, 100)
                .mapToObj(x -> at(3 * x, 0.45 * Math.abs(x) - 13 * Math.sin(Math.abs(x) * Math.PI / 100)))
                .toList();
        List<Double> times = IntStream.rangeClosed(-100, 100)
                .mapToObj(x -> 8.0 * x + 20 * Math.max(-10, Math.min(10, x)))
                .toList();
        assertThat(tidy(new Strokes(List.of(new Stroke(points, List.of())))).edges())
                .hasSize(1);
        assertThat(tidy(new Strokes(List.of(new Stroke(points, times)))).edges())
                .hasSize(2);
    }

    @Test
    void mergesOvertracingWholeInPartAndToAndFro() {
        Vec2 a = at(0, 0);
        Vec2 b = at(500, 100);
        for (Sketcher pen : List.of(
                new Sketcher(1, 2).draw(a, b).draw(b, a).draw(a, b),
                new Sketcher(2, 2).draw(a, b).draw(a.towards(b, 0.3), a.towards(b, 0.7)),
                new Sketcher(3, 2)
                        .draw(a, a.towards(b, 0.4))
                        .draw(b, a.towards(b, 0.6))
                        .draw(a.towards(b, 0.3), b),
                new Sketcher(4, 2).draw(a, b, a, b))) {
            Graph graph = tidy(pen);
            assertThat(graph.edges()).hasSize(1);
            assertThat(Flat.size(graph.corners())).isCloseTo(a.distance(b), within(15.0));
        }
    }

    @Test
    void joinsDashesIntoHiddenLines() {
        Graph graph = tidy(new Sketcher(1, 2).sketch(Sketcher.onScreen(Drawings.lines(BLOCK, VIEW, Hidden.DASHED))));
        assertThat(Likeness.same(graph, BOX)).isTrue();
        assertThat(graph.edges().stream().flatMap(edge -> edge.hidden().stream()))
                .containsExactly(new Span(0, 1), new Span(0, 1), new Span(0, 1));
    }

    @Test
    void aLineThatGoesOnInDashesIsOneEdgePartlyHidden() {
        Graph graph = tidy(new Sketcher(1, 1).draw(at(0, 0), at(300, 0)).dashes(at(305, 0), at(600, 0)));
        assertThat(graph.edges())
                .singleElement()
                .satisfies(edge -> assertThat(edge.hidden())
                        .singleElement()
                        .satisfies(span -> assertThat(span.end() - span.start()).isCloseTo(0.5, within(0.05))));
    }

    @Test
    void theTeethOfARackAreNotDashes() {
        Sketcher pen = new Sketcher(1, 1).draw(at(0, 300), at(700, 300));
        IntStream.range(0, 5).forEach(i -> pen.draw(at(120 * i, 0), at(120 * i + 60, 0)));
        IntStream.range(0, 10).forEach(i -> pen.draw(at(60 * i, 0), at(60 * i, 100)));
        assertThat(tidy(pen).edges()).hasSize(16).allMatch(edge -> edge.hidden().isEmpty());
    }

    @Test
    void splitsALineOfAWireframeWhereAnotherEndsOnIt() {
        // The first stroke draws two edges, and only the line that ends between them shows it.
        Vec2[] p = {at(0, 0), at(300, 0), at(600, 0), at(50, 400), at(460, 250), at(550, 400)};
        Sketcher pen = new Sketcher(1, 2)
                .draw(p[0], p[2])
                .draw(p[0], at(300, -200), p[2])
                .draw(at(300, -200), p[1])
                .draw(p[0], p[3], p[5], p[2])
                .draw(p[3], p[4], p[5])
                .draw(p[4], at(300, -200));
        Graph graph = tidy(pen);
        assertThat(degrees(graph)).containsExactly(3L, 3L, 3L, 3L, 3L, 3L, 4L);
    }

    @Test
    void leavesALineWholeWhereAnotherPassesBehindIt() {
        Graph graph = tidy(new Sketcher(1, 2)
                .draw(at(0, 0), at(400, 0), at(400, 300), at(0, 300), at(0, 0))
                .draw(at(200, 0), at(200, -150), at(600, -150), at(600, 150), at(400, 150)));
        assertThat(degrees(graph)).containsExactly(1L, 1L, 2L, 2L, 2L, 2L, 2L, 2L, 2L);
        List<Vec2> corners = graph.corners();
        long onABar = corners.stream()
                .filter(corner -> graph.edges().stream().anyMatch(edge -> {
                    Vec2 a = corners.get(edge.from());
                    Vec2 b = corners.get(edge.to());
                    return Math.abs(Flat.share(corner, a, b) - 0.5) < 0.1
                            && Flat.distanceToSegment(corner, a, b) < 1e-6;
                }))
                .count();
        assertThat(onABar).isEqualTo(2);
    }

    @Test
    void keepsApartCornersThatAreCloserThanTheGapsElsewhere() {
        List<Drawing.Line> cube = Sketcher.onScreen(Drawings.lines(
                PartBuilder.block(40, 40, 40).build().model(), Views.orthographic(43.8, 35.3), Hidden.SOLID));
        Sketcher pen = new Sketcher(1, 1);
        Vec2 centre = cube.stream()
                .map(Drawing.Line::from)
                .reduce(Vec2::plus)
                .orElseThrow()
                .times(1.0 / 12);
        for (Drawing.Line line : cube) {
            boolean outer = Math.min(line.from().distance(centre), line.to().distance(centre)) > 200;
            pen.draw(line.from(), line.from().towards(line.to(), outer ? 0.95 : 1));
        }
        assertThat(Likeness.same(tidy(pen), cube)).isTrue();
    }

    @Test
    void aScribbleErasesWhatWasDrawnBeforeItAndNothingAfter() {
        Vec2 from = BOX.get(0).from();
        Vec2 to = BOX.get(0).to();
        Sketcher erased = new Sketcher(1, 2).sketch(BOX).scribble(from.towards(to, 0.1), from.towards(to, 0.9), 15, 12);
        assertThat(degrees(tidy(erased))).containsExactly(2L, 2L, 3L, 3L, 3L, 3L, 3L, 3L);
        assertThat(assumptions).containsExactly("1 line scribbled out");
        assertBox(erased.draw(erased.place(from), erased.place(to)));
    }

    @Test
    void aScribbleOnPartOfALineOrInLoopsErasesIt() {
        Vec2 from = at(900, 0);
        Vec2 to = at(900, 400);
        assertBox(new Sketcher(1, 2)
                .sketch(BOX)
                .draw(from, to)
                .draw(to, from)
                .scribble(at(900, 150), at(900, 230), 25, 9));
        List<Vec2> loops = new ArrayList<>(arc(from, 30, 30, 3600));
        IntStream.range(0, loops.size()).forEach(i -> loops.set(i, loops.get(i).plus(at(0, i / 3.0))));
        assertBox(new Sketcher(2, 2).sketch(BOX).draw(from, to).trace(loops));
    }

    @Test
    void aLineDrawnToAndFroOrInManyShortStrokesIsOneEdge() {
        Vec2 a = BOX.get(0).from();
        Vec2 b = BOX.get(0).to();
        Sketcher bold = new Sketcher(1, 1.5).sketch(BOX.subList(1, BOX.size()));
        assertBox(bold.draw(a, b, a, b, a, b, a, b));
        for (int seed = 0; seed < 5; seed++) {
            Sketcher feathery = new Sketcher(seed, 1.5);
            for (Drawing.Line line : BOX) {
                for (int i = 0; i < 4; i++) {
                    feathery.draw(
                            line.from().towards(line.to(), 0.22 * i),
                            line.from().towards(line.to(), 0.22 * i + 0.34));
                }
            }
            assertBox(feathery);
        }
    }

    @Test
    void aStairDrawnInOneStrokeIsNoScribble() {
        Sketcher pen = new Sketcher(1, 1).draw(at(0, -30), at(320, 290));
        Vec2[] stair = IntStream.range(0, 9)
                .mapToObj(i -> at((i + 1) / 2 * 80, i / 2 * 80))
                .toArray(Vec2[]::new);
        pen.draw(stair);
        for (Vec2 corner : stair) {
            pen.draw(corner, corner.plus(at(300, -170)));
        }
        assertThat(tidy(pen).edges()).hasSize(18);
    }

    @Test
    void ignoresDotsAndHooks() {
        Sketcher pen = new Sketcher(1, 2)
                .trace(List.of(at(5000, 5000), at(5001, 5000)))
                .trace(List.of(at(300, 0)));
        for (Drawing.Line line : BOX) {
            pen.draw(line.from(), line.to(), line.to().plus(at(9, -9)));
        }
        assertBox(pen);
    }

    @Test
    void refusesDotsAlone() {
        Sketcher pen = new Sketcher(1, 0).trace(List.of(at(3, 4))).trace(List.of(at(30, 40), at(30, 40)));
        assertThat(assertThrows(Refusal.class, () -> tidy(pen))
                        .problems()
                        .get(0)
                        .code())
                .isEqualTo("EMPTY_INPUT");
    }

    @Test
    void refusesEndlessInk() {
        Sketcher pen = new Sketcher(1, 0)
                .trace(IntStream.range(0, 3000)
                        .mapToObj(i -> at(i % 2 * 500, i / 30.0))
                        .toList());
        assertThat(assertThrows(Refusal.class, () -> tidy(pen))
                        .problems()
                        .get(0)
                        .code())
                .isEqualTo("LIMIT_EXCEEDED");
    }

    @Test
    void refusesAPageOfRandomLinesByItsLimit() {
        Random random = new Random(1);
        List<Strokes.Stroke> lines = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            Vec2 from = at(random.nextInt(1000), random.nextInt(1000));
            lines.add(new Strokes.Stroke(List.of(from, at(random.nextInt(1000), random.nextInt(1000))), List.of()));
        }
        Refusal refusal = assertThrows(
                Refusal.class,
                () -> StrokeTidier.tidy(new Strokes(lines), Deadline.of(Unhurried.OPTIONS), new ArrayList<>()));
        assertThat(refusal.problems().get(0).code()).isEqualTo("LIMIT_EXCEEDED");
        assertThat(refusal).hasMessageContaining("more than 400 different lines");
    }

    @Test
    void keepsEllipsesAndRefusesStrayArcsUnlessTheyAreScribbledOut() {
        Vec2 centre = at(1000, 0);
        for (List<Vec2> ellipse : List.of(arc(centre, 80, 80, 360), arc(centre, 120, 70, 360))) {
            Sketcher pen = new Sketcher(1, 2).sketch(BOX).trace(ellipse);
            assertBox(pen);
            assertThat(tidy(pen).views().get(0).traces())
                    .extracting(Trace::kind)
                    .containsExactly(EdgeKind.ELLIPSE);
            assertThat(tidy(pen.scribble(at(1000, -160), at(1000, 160), 160, 14))
                            .views())
                    .isEmpty();
        }
        for (List<Vec2> curve : List.of(arc(centre, 120, 70, 200), arc(centre, 150, 150, 99))) {
            Sketcher pen = new Sketcher(1, 2).sketch(BOX).trace(curve);
            assertThat(assertThrows(Refusal.class, () -> tidy(pen)).problems())
                    .singleElement()
                    .satisfies(problem -> {
                        assertThat(problem.code()).isEqualTo("CURVED_EDGE");
                        assertThat(problem.at().get(0)).isBetween(850.0, 1150.0);
                    });
            assertBox(pen.scribble(at(1000, -160), at(1000, 160), 160, 14));
        }
    }

    @Test
    void anUnfinishedSketchGainsOneEdgeWithEachLine() {
        for (int seed = 0; seed < 5; seed++) {
            Sketcher pen = new Sketcher(seed, 2);
            for (int count = 1; count <= BOX.size(); count++) {
                List<Drawing.Line> drawn = BOX.subList(0, count);
                pen.draw(drawn.get(count - 1).from(), drawn.get(count - 1).to());
                assertThat(Likeness.same(tidy(pen), drawn))
                        .as("seed %d, %d lines", seed, count)
                        .isTrue();
            }
        }
    }

    @Test
    void needsNeitherTimesNorPixels() {
        for (double scale : new double[] {1e-3, 1e4}) {
            Graph graph = tidy(new Strokes(new Sketcher(3, 3)
                    .sketch(BOX).strokes().strokes().stream()
                            .map(stroke -> new Stroke(
                                    stroke.points().stream()
                                            .map(p -> p.times(scale))
                                            .toList(),
                                    List.of()))
                            .toList()));
            assertThat(degrees(graph)).hasSize(8).containsOnly(3L);
        }
    }

    @Test
    void statesAboutTheNoiseThatTheHandMade() {
        for (double miss : new double[] {2, 6}) {
            double noise = IntStream.range(0, 8)
                    .mapToDouble(
                            seed -> tidy(new Sketcher(seed, miss).sketch(BOX)).noise())
                    .average()
                    .orElseThrow();
            assertThat(noise).isBetween(miss, 2.5 * miss);
        }
    }

    @Test
    void recoversTheEdgesOfRandomParts() {
        Random random = new Random(1);
        RandomParts parts = RandomParts.irregular(1);
        int[] right = new int[2];
        List<String> wrong = new ArrayList<>();
        for (int count = 0; count < 30; ) {
            Model model = parts.next().model();
            Axes view = Views.trimetric(random);
            List<Drawing.Line> edges = Sketcher.onScreen(Drawings.lines(model, view, Hidden.SOLID));
            if (edges.stream().allMatch(edge -> edge.from().distance(edge.to()) > 30)) {
                count++;
                List<Drawing.Line> dashed = Sketcher.onScreen(Drawings.lines(model, view, Hidden.DASHED));
                for (int kind = 0; kind < 2; kind++) {
                    Sketcher hand = new Sketcher(count, 2).sketch(kind == 0 ? edges : dashed);
                    if (Likeness.same(tidy(hand), edges)) {
                        right[kind]++;
                    } else if (givesAnotherSolid(hand, model)) {
                        wrong.add(count + (kind == 0 ? " as a wireframe" : " with dashes"));
                    }
                }
            }
        }
        // These two come out wrong, and are marked for review. No other sketch may.
        assertThat(wrong).as("converted and wrong").isSubsetOf("23 with dashes", "24 with dashes");
        assertThat(right[0]).as("of 30 wireframes").isGreaterThanOrEqualTo(26);
        assertThat(right[1]).as("of 30 with dashes").isGreaterThanOrEqualTo(22);
    }
}
