package org.axostep.converters.lift;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.axostep.converters.lift.Conversions.convert;
import static org.axostep.converters.lift.Conversions.solids;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.parts.Drawings;
import org.axostep.converters.parts.Drawings.Hidden;
import org.axostep.converters.parts.KnownPart;
import org.axostep.converters.parts.Outlines;
import org.axostep.converters.parts.PartBuilder;
import org.axostep.converters.parts.Views;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Model;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shapes that a search for right angles alone would get wrong, and features that overlap. */
class ShapesTest {
    private static final Axes VIEW = Views.orthographic(23, 31);

    private static void assertSolid(List<Line> lines, int faces, double volume) {
        Model best = solids(convert(lines)).get(0);
        assertThat(best.faces()).hasSize(faces);
        assertThat(BrepMeasures.of(best).volume()).isCloseTo(volume, withinPercentage(0.1));
    }

    private static Model box(double x, double y, double z, Vec3 at) {
        return moved(PartBuilder.block(x, y, z).build().model(), at);
    }

    private static Model moved(Model model, Vec3 by) {
        return model.with(model.points().stream().map(by::plus).toList(), model.faces(), model.solids());
    }

    private static List<Line> wires(Model... pieces) {
        return Stream.of(pieces)
                .flatMap(piece -> Conversions.wireframe(piece, VIEW::apply).stream())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"5, 12, DASHED", "5, 50, OMITTED", "6, 9, SOLID", "6, 60, OMITTED", "8, 15, DASHED"})
    void aRegularPrismIsNotShearedToGetARightAngle(int sides, double height, Hidden hidden) {
        KnownPart prism =
                PartBuilder.prism(Outlines.regular(sides, 20, 0.2), 2, height).build();
        assertSolid(Drawings.lines(prism.model(), VIEW, hidden), sides + 2, prism.volume());
    }

    @Test
    void aSymmetricProfileComesOutSymmetric() {
        KnownPart waisted = PartBuilder.prism(Outlines.of(0, 0, 40, 0, 31, 12, 40, 24, 0, 24, 9, 12), 2, 10)
                .build();
        assertSolid(Drawings.lines(waisted.model(), VIEW, Hidden.DASHED), 8, waisted.volume());
    }

    @Test
    void aSmallBoxLendsItsAxesToAPrismBesideIt() {
        KnownPart prism =
                PartBuilder.prism(Outlines.of(0, 0, 47, 9, 14, 38), 2, 16).build();
        assertSolid(wires(prism.model(), box(12, 9, 7, new Vec3(75, 20, 0))), 11, prism.volume() + 12 * 9 * 7);
    }

    @Test
    void aRegularSolidSeenAlongAMirrorIsRegular() {
        Model icosahedron = Polyhedra.icosahedron();
        double[] edges = Conversions.edgeLengths(
                solids(convert(Conversions.wireframe(icosahedron, Views.orthographic(0, 9)::apply)))
                        .get(0));
        assertThat(edges).hasSize(30);
        assertThat(edges[29]).isCloseTo(edges[0], withinPercentage(0.01));
    }

    @Test
    void theFrontOfAnOctahedronIsOfferedBeforeThePyramidThatDrawsTheSame() {
        List<Model> solids =
                solids(convert(Drawings.lines(Polyhedra.octahedron(), Views.orthographic(8, 15), Hidden.OMITTED)));
        assertThat(solids)
                .extracting(solid -> solid.faces().size())
                .startsWith(8)
                .contains(5);
    }

    @Test
    void aBossMayOverhangTheMouthOfAHole() {
        Model plate = box(90, 70, 12, Vec3.ZERO);
        List<Line> lines = wires(plate, box(20, 18, 12, new Vec3(21, 17, 0)), box(33, 29, 8, new Vec3(32, 26, 12)));
        assertThat(solids(convert(lines))).anySatisfy(solid -> {
            assertThat(solid.faces()).hasSize(16);
            assertThat(solid.solids()).hasSize(1);
            assertThat(BrepMeasures.of(solid).volume())
                    .isCloseTo(90 * 70 * 12 - 20 * 18 * 12 + 33 * 29 * 8, withinPercentage(0.1));
        });
    }

    @Test
    void aBossMayBridgeASlot() {
        KnownPart slotted = PartBuilder.prism(
                        Outlines.of(0, 0, 80, 0, 80, 25, 47, 25, 47, 11, 33, 11, 33, 25, 0, 25), 2, 50)
                .build();
        assertThat(solids(convert(wires(slotted.model(), box(41, 9, 17, new Vec3(19, 25, 14))))))
                .anySatisfy(solid -> {
                    assertThat(solid.faces()).hasSize(16);
                    assertThat(solid.solids()).hasSize(1);
                });
    }

    @Test
    void overlappingLoopsGiveTheSameSolidInEveryRun() {
        KnownPart slotted = PartBuilder.prism(
                        Outlines.of(0, 0, 80, 0, 80, 25, 47, 25, 47, 11, 33, 11, 33, 25, 0, 25), 2, 50)
                .build();
        assertThat(Stream.generate(() -> solids(convert(wires(slotted.model(), box(41, 9, 17, new Vec3(19, 25, 14))))))
                        .limit(8)
                        .distinct())
                .hasSize(1);
    }

    @Test
    void aPadWhoseSidesAreSeenEdgeOnIsFlatTopped() {
        PartBuilder block = PartBuilder.block(70, 70, 30);
        block.boss(new Vec3(35, 35, 30), Outlines.of(-16, -6, -6, -16, 16, 6, 6, 16), 3);
        assertSolid(
                Drawings.lines(block.build().model(), Views.ISOMETRIC, Hidden.OMITTED),
                11,
                block.build().volume());
    }

    @Test
    void theDiagonalsOfAMeshAreNoEdges() {
        List<Line> lines = new ArrayList<>(Drawings.lines(box(50, 35, 20, Vec3.ZERO), Views.ISOMETRIC, Hidden.OMITTED));
        for (Vec3 end : List.of(Vec3.ZERO, new Vec3(50, 35, 0), new Vec3(0, 35, 20))) {
            lines.add(Line.of(
                    Views.ISOMETRIC.apply(new Vec3(50, 0, 20)), Views.ISOMETRIC.apply(end), Drawing.Style.SOLID));
        }
        assertSolid(lines, 6, 35_000);
    }

    @Test
    void aFlatFigureWithFansOfLinesIsNoPerspective() {
        List<Line> lines = new ArrayList<>();
        for (Vec2 tip : Outlines.of(-150, 20, 260, 35)) {
            for (int i = 0; i < 5; i++) {
                Vec2 foot = new Vec2(50, 13 * i + i * i);
                Vec2 before = new Vec2(50, 13 * (i - 1) + (i - 1) * (i - 1));
                lines.add(Line.of(foot, foot.towards(tip, 0.2 + 0.01 * i * i), Drawing.Style.SOLID));
                if (i > 0) {
                    lines.add(Line.of(
                            foot.towards(tip, 0.2 + 0.01 * i * i),
                            before.towards(tip, 0.2 + 0.01 * (i - 1) * (i - 1)),
                            Drawing.Style.SOLID));
                }
            }
        }
        assertThat(Conversions.problems(convert(lines)))
                .extracting(Problem::code)
                .isNotEmpty()
                .doesNotContain("PERSPECTIVE_VIEW");
    }
}
