package org.axostep.converters.faces.visible;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.axostep.converters.lift.Conversions.convert;
import static org.axostep.converters.lift.Conversions.isPart;
import static org.axostep.converters.lift.Conversions.problems;
import static org.axostep.converters.lift.Conversions.solids;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.axostep.converters.Pipeline;
import org.axostep.converters.lift.Conversions;
import org.axostep.converters.parts.Drawings;
import org.axostep.converters.parts.Drawings.Hidden;
import org.axostep.converters.parts.Outlines;
import org.axostep.converters.parts.PartBuilder;
import org.axostep.converters.parts.RandomParts;
import org.axostep.converters.parts.Unhurried;
import org.axostep.converters.parts.Views;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Face;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Job;
import org.axostep.schemas.Loops;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Source;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class BackCompleterTest {
    private static final double EXACT = 1e-5;
    private static final Vec3 TOP = new Vec3(31, 24, 40);

    @Test
    void closesABlockAndMarksItsThreeHiddenFaces() {
        Model block = block().build().model();
        Loops.Reading reading = complete(visible(block)).readings().get(0);
        assertThat(reading.completed()).isTrue();
        assertThat(reading.faces()).hasSize(6).filteredOn(Face::inferred).hasSize(3);
        assertThat(reading.assumptions()).anyMatch(words -> words.contains("inferred"));
        assertOnly(block, visible(block));
    }

    @Test
    void extrudesASlotADovetailAndAGroovePastWhatHidesThem() {
        for (List<Vec2> profile : List.of(
                Outlines.of(0, 0, 70, 0, 70, 43, 47, 43, 47, 12, 31, 12, 31, 43, 0, 43),
                Outlines.of(0, 0, 70, 0, 70, 43, 44, 43, 51, 22, 24, 22, 31, 43, 0, 43),
                Outlines.of(0, 0, 70, 0, 70, 43, 47, 43, 38, 11, 29, 43, 0, 43))) {
            Model part = PartBuilder.prism(profile, 0, 52).build().model();
            assertOnly(part, visible(part));
        }
    }

    @Test
    void closesAChamferThatIsSeenEdgeOn() {
        Model part = PartBuilder.prism(Outlines.of(12, 0, 70, 0, 70, 47, 0, 47, 0, 12), 2, 33)
                .build()
                .model();
        Model turned = PartBuilder.prism(Outlines.of(0, 0, 70, 0, 70, 35, 58, 47, 0, 47), 2, 33)
                .build()
                .model();
        assertOnly(part, visible(part));
        assertOnly(turned, visible(turned));
    }

    @Test
    void joinsTwoGroovesThatCrossInOneHiddenCorner() {
        List<List<Vec3>> faces = new ArrayList<>();
        for (int x : new int[] {-1, 1}) {
            for (int y : new int[] {-1, 1}) {
                faces.add(corners(x, y, 35, 28, 40, 6, 28, 40, 6, 11, 40, 35, 11, 40));
                faces.add(corners(x, y, 6, 28, 40, 0, 28, 13, 0, 0, 13, 6, 11, 40));
                faces.add(corners(x, y, 35, 11, 40, 35, 0, 13, 0, 0, 13, 6, 11, 40));
            }
            faces.add(
                    corners(x, 1, 35, 28, 0, 35, 28, 40, 35, 11, 40, 35, 0, 13, 35, -11, 40, 35, -28, 40, 35, -28, 0));
            faces.add(corners(1, x, 35, 28, 0, 35, 28, 40, 6, 28, 40, 0, 28, 13, -6, 28, 40, -35, 28, 40, -35, 28, 0));
        }
        faces.add(corners(1, 1, 35, 28, 0, -35, 28, 0, -35, -28, 0, 35, -28, 0));
        List<Vec3> points = faces.stream().flatMap(List::stream).distinct().toList();
        Model part = Model.of(
                points,
                faces.stream()
                        .map(face -> Face.of(face.stream().map(points::indexOf).toList()))
                        .toList());
        assertOnly(part, visible(part));
    }

    @Test
    void tellsBossesFromPockets() {
        PartBuilder boss = block();
        PartBuilder pocket = block();
        assertThat(boss.boss(TOP, Outlines.rectangle(22, 17), 26)).isTrue();
        assertThat(pocket.pocket(TOP, Outlines.rectangle(22, 17), 7)).isTrue();
        for (PartBuilder part : List.of(boss, pocket)) {
            Model model = part.build().model();
            assertOnly(model, visible(model));
        }
    }

    @Test
    void seesTheBackgroundThroughTheHolesOfAThinPlate() {
        Model plate = RandomParts.irregular(0).plate(4).model();
        assertOnly(plate, visible(plate));
    }

    @Test
    void offersThroughAndBlindForAHoleWhoseEndIsHidden() {
        for (List<Vec2> outline :
                List.of(Outlines.rectangle(13, 11), Outlines.regular(3, 9, 0.2), Outlines.regular(3, 9, 1.2))) {
            PartBuilder part = block();
            assertThat(part.hole(TOP, outline)).isTrue();
            Model through = part.build().model();
            List<Model> solids = solids(convert(visible(through)));
            assertThat(solids).hasSize(2);
            assertThat(isPart(solids.get(0), through, EXACT)).isTrue();
            assertThat(solids.get(1).faces()).hasSize(through.faces().size() + 1);
        }
    }

    @Test
    void takesThePocketsDepthFromItsDashesWhenNoOthersAreDrawn() {
        PartBuilder part = block();
        assertThat(part.pocket(TOP, Outlines.rectangle(13, 11), 23)).isTrue();
        Model model = part.build().model();
        Vec2 backCorner = Views.ISOMETRIC.apply(new Vec3(0, 55, 0));
        List<Line> lines = Drawings.lines(model, Views.ISOMETRIC, Hidden.DASHED).stream()
                .filter(line ->
                        line.from().distance(backCorner) > EXACT && line.to().distance(backCorner) > EXACT)
                .toList();
        assertThat(lines)
                .hasSize(Drawings.lines(model, Views.ISOMETRIC, Hidden.DASHED).size() - 3);
        assertOnly(model, lines);
    }

    @Test
    void aWireframeThatLacksAnEdgeIsItselfOrRefused() {
        PartBuilder part = PartBuilder.prism(Outlines.of(0, 0, 70, 0, 70, 43, 41, 43, 41, 19, 0, 19), 0, 52);
        assertThat(part.cutCorner(new Vec3(52, 41, 43), new Vec3(14, 11, 9))).isTrue();
        Model model = part.build().model();
        for (Hidden hidden : List.of(Hidden.DASHED, Hidden.SOLID)) {
            List<Line> whole = Drawings.lines(model, Views.ISOMETRIC, hidden);
            for (Line missing : whole) {
                Message result = convert(
                        whole.stream().filter(line -> !line.equals(missing)).toList());
                if (problems(result).isEmpty()) {
                    assertThat(solids(result)).as("without %s", missing).allMatch(solid -> isPart(solid, model, EXACT));
                }
            }
        }
    }

    @Test
    void aPyramidThatLacksItsOnlyCrossingEdgeIsRefused() {
        List<Line> lines = path(0, 90, 24, 0, 72, 1, 100, 26, 0, 90, 61, 45, 100, 26);
        lines.addAll(path(24, 0, 27, 25, 0, 90, 72, 1));
        assertRefused(lines, ProblemCode.OPEN_CORNER);
    }

    @Test
    void findsMostRandomPartsOfWhichEveryFaceShows() {
        RandomParts parts = RandomParts.irregular(7);
        int right = 0;
        List<Integer> wrong = new ArrayList<>();
        for (int tried = 0; tried < 20; ) {
            Model part = parts.next().model();
            if (Drawings.everyFaceShows(part, Views.ISOMETRIC)) {
                Message result = convert(visible(part));
                right += problems(result).isEmpty() && isPart(solids(result).get(0), part, EXACT) ? 1 : 0;
                if (Conversions.isSilentlyWrong(result, solid -> isPart(solid, part, EXACT))) {
                    assertThat(Conversions.reviews(result)).contains("BACK_INFERRED");
                    wrong.add(tried);
                }
                tried++;
            }
        }
        // These two get another back than their own, and say that it is a guess. No other part may.
        assertThat(wrong).as("converted and wrong").isSubsetOf(3, 6);
        assertThat(right).isGreaterThanOrEqualTo(16);
    }

    @Test
    void squaresUpAnImpreciseDrawing() {
        Model step = PartBuilder.prism(Outlines.of(0, 0, 70, 0, 70, 43, 41, 43, 41, 19, 0, 19), 0, 52)
                .build()
                .model();
        List<Line> lines = visible(step).stream()
                .map(line -> Line.of(shaken(line.from()), shaken(line.to()), Style.SOLID))
                .toList();
        Message lifted =
                Pipeline.with().runUntil(Message.of(Job.of("part", Unhurried.OPTIONS), complete(lines)), "write");
        assertThat(isPart(solids(lifted).get(0), step, 0.04)).isTrue();
    }

    @Test
    void worksInOtherViews() {
        Model step = PartBuilder.prism(Outlines.of(0, 0, 70, 0, 70, 43, 41, 43, 41, 19, 0, 19), 0, 52)
                .build()
                .model();
        for (Axes view : List.of(Views.CABINET, Views.MILITARY, Views.orthographic(25, 20))) {
            Options given = Unhurried.builder().axes(view).build();
            Message result = convert("part.dxf", Drawings.dxf(step, view, Hidden.OMITTED), given);
            assertThat(isPart(solids(result).get(0), step, EXACT)).isTrue();
        }
    }

    @Test
    void theBackOfAnIcosahedronRepeatsItsFront() {
        double golden = (1 + Math.sqrt(5)) / 2;
        List<Vec3> corners = new ArrayList<>();
        for (double a : new double[] {-1, 1}) {
            for (double b : new double[] {-golden, golden}) {
                Collections.addAll(corners, new Vec3(0, a, b), new Vec3(a, b, 0), new Vec3(b, 0, a));
            }
        }
        Axes view = Views.orthographic(25, 14);
        List<Line> lines = new ArrayList<>();
        for (int i = 0; i < corners.size(); i++) {
            for (Vec3 b : corners.subList(0, i)) {
                Vec3 a = corners.get(i);
                if (a.distance(b) < 2.1
                        && corners.stream()
                                .anyMatch(c -> Math.abs(c.distance(a) - 2) + Math.abs(c.distance(b) - 2) < 0.1
                                        && a.plus(b).plus(c).dot(view.eye(false)) > 0)) {
                    lines.add(Line.of(view.apply(a.times(20)), view.apply(b.times(20)), Style.SOLID));
                }
            }
        }
        Model solid = solids(convert(lines)).get(0);
        assertThat(solid.faces()).hasSize(20);
        double[] lengths = Conversions.edgeLengths(solid);
        assertThat(lengths[lengths.length - 1] / lengths[0]).isLessThan(1.01);
    }

    @Test
    void refusesFlatFigures() {
        List<Line> house = path(0, 0, 60, 0, 60, 40, 0, 40, 0, 0);
        house.addAll(path(0, 40, 25, 62, 60, 40));
        List<Line> elevation = path(0, 0, 60, 0, 60, 30, 50, 40, 0, 40, 0, 0);
        elevation.addAll(path(10, 10, 30, 10, 30, 25, 10, 25, 10, 10));
        assertRefused(house, ProblemCode.FLAT_DRAWING);
        assertRefused(elevation, ProblemCode.FLAT_DRAWING);
    }

    @Test
    void refusesThePenroseTriangle() {
        List<Line> lines = new ArrayList<>();
        double[][] arm = {{6, 1}, {6, 0}, {1, 0}, {1, 4}, {3, 2}};
        for (int turn = 0; turn < 3; turn++) {
            for (int i = 1; i < arm.length; i++) {
                lines.add(Line.of(onGrid(arm[i - 1], turn), onGrid(arm[i], turn), Style.SOLID));
            }
        }
        assertRefused(lines, ProblemCode.IMPOSSIBLE_FIGURE);
    }

    @Test
    void refusesALooseEndAndNamesItsPlace() {
        List<Line> lines = new ArrayList<>(visible(block().build().model()));
        Vec2 end = Views.ISOMETRIC.apply(TOP);
        lines.add(Line.of(Views.ISOMETRIC.apply(new Vec3(70, 0, 40)), end, Style.SOLID));
        Problem problem = problems(convert(lines)).get(0);
        assertThat(problem.code()).isEqualTo("OPEN_CORNER");
        assertThat(new Vec2(problem.at().get(0), problem.at().get(1)).distance(end))
                .isLessThan(1e-3);
    }

    @Test
    void refusesMoreFacesThanItsLimit() {
        assertThatThrownBy(() ->
                        complete(visible(RandomParts.irregular(0).plate(80).model())))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("150 visible faces");
    }

    @Test
    void infersNothingWhenTheJobForbidsIt() {
        Options drawnOnly = Unhurried.builder().drawnOnly(true).build();
        assertThat(problems(convert(visible(block().build().model()), drawnOnly))
                        .get(0)
                        .code())
                .isEqualTo("HIDDEN_LINES_MISSING");
    }

    private static PartBuilder block() {
        return PartBuilder.block(70, 55, 40);
    }

    private static List<Line> visible(Model part) {
        return Drawings.lines(part, Views.ISOMETRIC, Hidden.OMITTED);
    }

    private static Loops complete(List<Line> lines) {
        Message start =
                Message.of(Job.of("part", Unhurried.OPTIONS), Source.of("part.dxf", Blob.ofText(Drawings.dxf(lines))));
        Graph graph = Pipeline.with().runUntil(start, "faces").body(Graph.class);
        return BackCompleter.complete(graph, Unhurried.OPTIONS, Deadline.of(Unhurried.OPTIONS));
    }

    private static void assertOnly(Model part, List<Line> lines) {
        assertThat(solids(convert(lines))).singleElement().matches(solid -> isPart(solid, part, EXACT));
    }

    private static void assertRefused(List<Line> lines, ProblemCode code) {
        assertThat(problems(convert(lines)).get(0).code()).isEqualTo(code.name());
    }

    /** Points from their coordinates, with a sign for X and for Y. */
    private static List<Vec3> corners(int signX, int signY, int... xyz) {
        return IntStream.range(0, xyz.length / 3)
                .mapToObj(i -> new Vec3(signX * xyz[3 * i], signY * xyz[3 * i + 1], xyz[3 * i + 2]))
                .toList();
    }

    private static Vec2 shaken(Vec2 point) {
        return point.plus(
                new Vec2(Math.sin(point.x() + 2 * point.y()), Math.cos(3 * point.x() - point.y())).times(0.6));
    }

    private static List<Line> path(double... xy) {
        List<Vec2> points = Outlines.of(xy);
        List<Line> lines = new ArrayList<>();
        for (int i = 1; i < points.size(); i++) {
            lines.add(Line.of(points.get(i - 1), points.get(i), Style.SOLID));
        }
        return lines;
    }

    /** A point of a triangular grid, turned by thirds of a turn about the centre of the triangle of side 7. */
    private static Vec2 onGrid(double[] at, int turns) {
        return turns == 0
                ? new Vec2(at[0] + at[1] / 2, at[1] * Math.sqrt(0.75)).times(10)
                : onGrid(new double[] {7 - at[0] - at[1], at[0]}, turns - 1);
    }
}
