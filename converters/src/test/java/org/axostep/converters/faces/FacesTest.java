package org.axostep.converters.faces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.axostep.converters.Pipeline;
import org.axostep.converters.kernel.brep.polyhedron.Edges;
import org.axostep.converters.kernel.brep.polyhedron.MassProperties;
import org.axostep.converters.lift.Conversions;
import org.axostep.converters.parts.Drawings;
import org.axostep.converters.parts.Outlines;
import org.axostep.converters.parts.PartBuilder;
import org.axostep.converters.parts.Unhurried;
import org.axostep.converters.parts.Views;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Source;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FacesTest {
    private static final Model BLOCK = PartBuilder.block(80, 50, 30).build().model();

    @Test
    void aCubeInIsometricIsACubeThoughTwoCornersMeet() {
        Model cube = PartBuilder.block(40, 40, 40).build().model();
        List<Drawing.Line> star = new ArrayList<>();
        List<Vec2> ring = Outlines.regular(6, 40, Math.PI / 2);
        for (int i = 0; i < 6; i++) {
            star.add(line(ring.get(i), ring.get((i + 1) % 6)));
        }
        for (int i = 0; i < 3; i++) {
            star.add(line(ring.get(i), ring.get(i + 3)));
        }
        for (List<Drawing.Line> lines : List.of(
                Drawings.lines(cube, Views.ISOMETRIC, Drawings.Hidden.DASHED),
                Conversions.wireframe(cube, Views.ISOMETRIC::apply),
                star)) {
            assertThat(Conversions.isPart(
                            Conversions.solids(Conversions.convert(lines)).get(0), cube, 1e-6))
                    .isTrue();
        }
    }

    @Test
    void aPlateOfCubicHolesIsReadHoleByHole() {
        PartBuilder plate = PartBuilder.block(193, 151, 10);
        for (int i = 0; i < 20; i++) {
            assertThat(plate.hole(
                            new Vec3(21 + 37 * (i % 5), 19 + 33 * (i - i % 5) / 5.0, 10), Outlines.rectangle(10, 10)))
                    .isTrue();
        }
        Model part = plate.build().model();
        assertThat(Conversions.solids(
                        Conversions.convert(Drawings.lines(part, Views.ISOMETRIC, Drawings.Hidden.DASHED))))
                .singleElement()
                .matches(model -> Conversions.isPart(model, part, 1e-6));
    }

    @Test
    void aChamferSeenEdgeOnIsFound() {
        for (List<Vec2> profile : List.of(
                Outlines.of(0, 0, 55, 0, 55, 20, 35, 40, 0, 40), Outlines.of(0, 0, 55, 0, 55, 40, 20, 40, 0, 20))) {
            Model part = PartBuilder.prism(profile, 0, 70).build().model();
            assertThat(Conversions.isPart(
                            Conversions.solids(Conversions.convert(
                                            Drawings.lines(part, Views.ISOMETRIC, Drawings.Hidden.DASHED)))
                                    .get(0),
                            part,
                            1e-6))
                    .isTrue();
        }
    }

    @Test
    void edgesThatCrossOnTheSolidGetACorner() {
        // A post stands against a ramp, and sticks out above its slope: the post's edge 9-11 crosses the slope's edge
        // 5-4.
        List<Vec3> p = Stream.of(new double[][] {
                    {0, 0, 0},
                    {90, 0, 0},
                    {90, 45, 0},
                    {0, 45, 0},
                    {90, 20, 0},
                    {0, 20, 60},
                    {0, 45, 60},
                    {0, 0, 60},
                    {33, 0, 60},
                    {33, 20, 60},
                    {33, 0, 0},
                    {33, 20, 0}
                })
                .map(c -> new Vec3(c[0], c[1], c[2]))
                .toList();
        int[][] edges = {
            {0, 10}, {10, 11}, {11, 4}, {4, 2}, {2, 3}, {3, 0}, {0, 7}, {7, 8}, {8, 10}, {8, 9}, {9, 11}, {9, 5},
            {7, 5}, {5, 6}, {5, 4}, {6, 2}, {6, 3}
        };
        Axes view = Views.orthographic(25, 22);
        Model found = Conversions.solids(Conversions.convert(Stream.of(edges)
                        .map(e -> line(view.apply(p.get(e[0])), view.apply(p.get(e[1]))))
                        .toList()))
                .get(0);
        assertThat(MassProperties.of(found).volume()).isCloseTo(33 * 20 * 60 + 90 * 25 * 30, within(0.01));
    }

    @Test
    void aMissingEdgeIsReportedAtItsCorners() {
        List<Drawing.Line> lines = new ArrayList<>(Conversions.wireframe(BLOCK, Views.orthographic(25, 22)::apply));
        Drawing.Line missing = lines.remove(0);
        List<Problem> problems = Conversions.problems(
                Conversions.convert(lines, Unhurried.builder().drawnOnly(true).build()));
        assertThat(problems.get(0).code()).isEqualTo("HIDDEN_LINES_MISSING");
        assertThat(problems.subList(1, problems.size()))
                .hasSize(2)
                .allMatch(p -> p.code().equals("OPEN_CORNER"))
                .allMatch(p -> Stream.of(missing.from(), missing.to())
                        .anyMatch(end -> end.distance(new Vec2(p.at().get(0), p.at().get(1))) < 1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "30, 0", "30, 25"})
    void perspectivesAreRefused(double azimuth, double elevation) {
        Axes axes = Views.orthographic(azimuth, elevation);
        Vec3 aside = new Vec3(25, 0, -70);
        List<Drawing.Line> lines = Conversions.wireframe(
                BLOCK,
                p -> axes.apply(p.plus(aside))
                        .times(300 / (300 - axes.eye(false).dot(p.plus(aside)))));
        assertThat(Conversions.problems(Conversions.convert(lines)))
                .singleElement()
                .matches(p -> p.code().equals("PERSPECTIVE_VIEW") && p.at() != null);
    }

    @Test
    void aBoxWithTwoEdgesCrossedOverIsImpossible() {
        List<Drawing.Line> lines = new ArrayList<>();
        for (Edges.Edge edge : Edges.of(BLOCK.faces())) {
            Vec3 from = BLOCK.points().get(edge.from());
            Vec3 to = BLOCK.points().get(edge.to());
            boolean frontPost = from.y() == 0 && to.y() == 0 && from.z() != to.z();
            lines.add(line(
                    Views.ISOMETRIC.apply(frontPost ? new Vec3(from.x(), 0, 0) : from),
                    Views.ISOMETRIC.apply(frontPost ? new Vec3(80 - from.x(), 0, 30) : to)));
        }
        assertThat(Conversions.problems(Conversions.convert(lines)))
                .singleElement()
                .matches(p -> p.code().equals("IMPOSSIBLE_FIGURE") && p.at() != null);
    }

    @Test
    void anExactDrawingWithOneCornerAstrayIsNotBentToFit() {
        Model part = PartBuilder.prism(Outlines.of(0, 0, 70, 0, 70, 19, 27, 19, 27, 43, 0, 43), 0, 52)
                .build()
                .model();
        Vec3 astray = part.points().get(0);
        List<Drawing.Line> lines = Conversions.wireframe(
                part, p -> Views.ISOMETRIC.apply(p).plus(p.equals(astray) ? new Vec2(7, 2) : Vec2.ZERO));
        assertThat(Conversions.problems(Conversions.convert(lines)))
                .extracting(Problem::code)
                .containsExactly("IMPOSSIBLE_FIGURE");
    }

    @Test
    void runningOutOfTimeIsARejection() {
        Options hurried = Options.builder().timeLimit(1e-9).build();
        Message graph = Pipeline.with()
                .runUntil(
                        Message.of(
                                Job.of("part", Unhurried.OPTIONS),
                                Source.of(
                                        "part.dxf",
                                        Blob.ofText(Drawings.dxf(BLOCK, Views.ISOMETRIC, Drawings.Hidden.DASHED)))),
                        "faces");
        assertThat(Conversions.problems(new FacesStage().process(Message.of(Job.of("part", hurried), graph.body()))))
                .singleElement()
                .matches(p -> p.code().equals("TIME_LIMIT") && p.stage().equals("faces"));
    }

    @Test
    void aGraphWithAnEdgeToNowhereIsABadMessage() {
        Graph graph = new Graph(
                List.of(Vec2.ZERO, new Vec2(1, 1)),
                List.of(Graph.Edge.of(0, 7, List.of())),
                List.of(),
                0,
                false,
                false,
                1,
                List.of(),
                0);
        assertThat(Conversions.problems(new FacesStage().process(Message.of(Job.of("part", Unhurried.OPTIONS), graph))))
                .extracting(Problem::code)
                .containsExactly("BAD_MESSAGE");
    }

    private static Drawing.Line line(Vec2 from, Vec2 to) {
        return Drawing.Line.of(from, to, Drawing.Style.SOLID);
    }
}
