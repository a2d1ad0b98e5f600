package org.axostep.converters.lift;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.axostep.converters.kernel.brep.polyhedron.MassProperties;
import org.axostep.converters.parts.Drawings;
import org.axostep.converters.parts.KnownPart;
import org.axostep.converters.parts.Outlines;
import org.axostep.converters.parts.PartBuilder;
import org.axostep.converters.parts.RandomParts;
import org.axostep.converters.parts.Unhurried;
import org.axostep.converters.parts.Views;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Measure;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiftTest {
    private static final Axes TRIMETRIC = Views.orthographic(25, 22);
    private static final Model BLOCK = PartBuilder.block(80, 50, 30).build().model();

    @Test
    void regularSolidsComeOutRegular() {
        for (Model solid : List.of(Polyhedra.dodecahedron(), Polyhedra.icosahedron(), Polyhedra.octahedron())) {
            Model found = best(Conversions.wireframe(solid, TRIMETRIC::apply));
            double[] lengths = Conversions.edgeLengths(found);
            assertThat(found.faces()).hasSameSizeAs(solid.faces());
            assertThat(lengths[0]).isCloseTo(Conversions.edgeLengths(solid)[0], within(1e-5));
            assertThat(lengths[lengths.length - 1]).isCloseTo(lengths[0], within(1e-7));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 6})
    void rightPyramidsAndRegularPrismsKeepTheirVolume(int sides) {
        for (Model solid : List.of(
                Polyhedra.pyramid(sides, 55),
                PartBuilder.prism(Outlines.regular(sides, 30, 0.2), 2, 45)
                        .build()
                        .model())) {
            assertThat(volume(best(Conversions.wireframe(solid, TRIMETRIC::apply))))
                    .isCloseTo(volume(solid), within(1.0));
        }
    }

    @Test
    void dashesTellAPocketFromABossAndAWireframeOffersBoth() {
        PartBuilder builder = PartBuilder.block(80, 50, 30);
        assertThat(builder.boss(new Vec3(41, 23, 30), Outlines.rectangle(17, 13), 8))
                .isTrue();
        Model bossed = builder.build().model();

        assertThat(Conversions.solids(
                        Conversions.convert(Drawings.lines(bossed, Views.ISOMETRIC, Drawings.Hidden.DASHED))))
                .singleElement()
                .matches(model -> Conversions.isPart(model, bossed, 1e-6));

        List<Model> readings =
                Conversions.solids(Conversions.convert(Conversions.wireframe(bossed, Views.ISOMETRIC::apply)));
        assertThat(volume(readings.get(0))).isLessThan(volume(BLOCK));
        assertThat(readings).anyMatch(model -> Conversions.isPart(model, bossed, 1e-6));
    }

    @Test
    void dashesShowAViewFromBelow() {
        PartBuilder builder = PartBuilder.block(80, 50, 30);
        assertThat(builder.notchCorner(new Vec3(80, 0, 0), new Vec3(23, 17, 9))).isTrue();
        Model part = builder.build().model();
        Model found = best(Drawings.lines(part, Views.orthographic(25, -22), Drawings.Hidden.DASHED));
        assertThat(Conversions.isPart(found, part, 1e-6)).isTrue();
        assertThat(found.assumptions()).anyMatch(text -> text.endsWith("from below"));
    }

    @Test
    void theProjectionMapsTheSolidBack() {
        List<Drawing.Line> lines =
                Conversions.wireframe(BLOCK, p -> TRIMETRIC.apply(p).plus(new Vec2(500, -70)));
        Model found = best(lines);
        for (Vec3 point : found.points()) {
            Vec2 drawn = found.projection().apply(point);
            assertThat(lines)
                    .anyMatch(line ->
                            line.from().distance(drawn) < 1e-6 || line.to().distance(drawn) < 1e-6);
        }
    }

    @Test
    void anObliqueViewWithoutAxesIsReadAsCabinetAndSaysSo() {
        Model found = best(Conversions.wireframe(BLOCK, Views.CABINET::apply));
        assertThat(Conversions.isPart(found, BLOCK, 1e-6)).isTrue();
        assertThat(found.assumptions()).anyMatch(text -> text.contains("cabinet"));
        assertThat(Conversions.isPart(best(Conversions.wireframe(BLOCK, Views.MILITARY::apply)), BLOCK, 1e-6))
                .isTrue();
    }

    @Test
    void aKnownLengthSetsTheSizeAndOneOnTheRecedingAxisOnlyThat() {
        Options twice = Unhurried.builder()
                .lengths(List.of(measure(Views.ISOMETRIC, new Vec3(80, 0, 0), 160)))
                .build();
        assertThat(volume(Conversions.solids(
                                Conversions.convert(Conversions.wireframe(BLOCK, Views.ISOMETRIC::apply), twice))
                        .get(0)))
                .isCloseTo(8 * volume(BLOCK), within(0.01));

        Options depth = Unhurried.builder()
                .lengths(List.of(measure(Views.CAVALIER, new Vec3(0, 50, 0), 50)))
                .build();
        assertThat(Conversions.isPart(
                        Conversions.solids(
                                        Conversions.convert(Conversions.wireframe(BLOCK, Views.CAVALIER::apply), depth))
                                .get(0),
                        BLOCK,
                        1e-6))
                .isTrue();
    }

    @Test
    void lengthsThatContradictEachOtherAreRefused() {
        Measure other =
                new Measure(Views.ISOMETRIC.apply(new Vec3(0, 0, 30)), Views.ISOMETRIC.apply(new Vec3(80, 0, 30)), 95);
        Options options = Unhurried.builder()
                .lengths(List.of(measure(Views.ISOMETRIC, new Vec3(80, 0, 0), 80), other))
                .build();
        assertThat(Conversions.problems(
                        Conversions.convert(Conversions.wireframe(BLOCK, Views.ISOMETRIC::apply), options)))
                .extracting(Problem::code)
                .containsExactly("CONFLICTING_DIMENSIONS");
    }

    @Test
    void impreciseCornersGiveAnExactlySquareSolidAndTheCorrectionIsReported() {
        Random random = new Random(7);
        Map<Vec3, Vec2> drawn = new HashMap<>();
        BLOCK.points()
                .forEach(p -> drawn.put(
                        p, TRIMETRIC.apply(p).plus(new Vec2(random.nextGaussian(), random.nextGaussian()).times(0.2))));
        Model found = best(Conversions.wireframe(BLOCK, drawn::get));
        assertThat(Conversions.isPart(found, BLOCK, 0.03)).isTrue();
        for (int axis = 0; axis < 3; axis++) {
            int along = axis;
            assertThat(found.points().stream().map(p -> p.get(along)).distinct())
                    .hasSize(2);
        }
        assertThat(found.assumptions()).anyMatch(text -> text.contains("largest correction"));
    }

    @Test
    void roundedCoordinatesGiveTheRoundSizesBack() {
        Model part = PartBuilder.prism(Outlines.of(0, 0, 65, 0, 65, 20, 40, 37.5, 0, 37.5), 0, 85)
                .build()
                .model();
        Model found = best(Conversions.wireframe(part, p -> {
            Vec2 drawn = Views.ISOMETRIC.apply(p);
            return new Vec2(Math.rint(100 * drawn.x() + 0.3) / 100, Math.rint(100 * drawn.y() + 0.3) / 100);
        }));
        assertThat(Conversions.isPart(found, part, 1e-10)).isTrue();
    }

    @Test
    void aShallowCreaseInARoughDrawingIsNotIronedOut() {
        Model part = PartBuilder.prism(Outlines.of(0, 0, 90, 0, 90, 30, 45, 35, 0, 35), 0, 60)
                .build()
                .model();
        Random random = new Random(3);
        Map<Vec3, Vec2> drawn = new HashMap<>();
        part.points()
                .forEach(p -> drawn.put(
                        p, TRIMETRIC.apply(p).plus(new Vec2(random.nextGaussian(), random.nextGaussian()).times(0.4))));
        assertThat(best(Conversions.wireframe(part, drawn::get)).faces()).hasSize(7);
    }

    @Test
    void aPartThatIsSquareButForASlipIsOfferedBothWays() {
        Model drafted = PartBuilder.prism(Outlines.of(0, 0, 50, 0, 49.85, 30, 0, 30), 0, 80)
                .build()
                .model();
        List<Model> solids =
                Conversions.solids(Conversions.convert(Conversions.wireframe(drafted, Views.ISOMETRIC::apply)));
        assertThat(solids).hasSize(2);
        assertThat(solids.get(0).points().stream().map(Vec3::y).distinct()).hasSize(2);
        assertThat(Conversions.isPart(solids.get(1), drafted, 1e-6)).isTrue();
    }

    @Test
    void aBossFixesTheRoofThatItStandsOn() {
        Vec3 apex = new Vec3(71, 29, 44);
        List<Vec3> house =
                new ArrayList<>(PartBuilder.block(110, 90, 30).build().model().points());
        house.add(apex);
        List<Vec3> chimney = new ArrayList<>();
        for (Vec2 p : Outlines.of(22, 30, 31, 30, 31, 37, 22, 37)) {
            chimney.addAll(List.of(new Vec3(p.x(), p.y(), 30 + 14 * p.x() / apex.x()), new Vec3(p.x(), p.y(), 63)));
        }
        List<Drawing.Line> lines =
                new ArrayList<>(Conversions.wireframe(Polyhedra.hull(house), Views.ISOMETRIC::apply));
        lines.addAll(Conversions.wireframe(Polyhedra.hull(chimney), Views.ISOMETRIC::apply));
        double volume = volume(Polyhedra.hull(house)) + volume(Polyhedra.hull(chimney));
        assertThat(Conversions.solids(Conversions.convert(lines)))
                .anyMatch(model -> Math.abs(volume(model) - volume) < 0.01);
    }

    @Test
    void separateBodiesStandOnOneGround() {
        List<Drawing.Line> lines = new ArrayList<>(Conversions.wireframe(BLOCK, Views.ISOMETRIC::apply));
        lines.addAll(Conversions.wireframe(
                PartBuilder.block(21, 33, 47).build().model(),
                p -> Views.ISOMETRIC.apply(p.plus(new Vec3(120, 70, 0)))));
        Model found = best(lines);
        assertThat(found.solids()).hasSize(2);
        assertThat(found.points().stream().filter(p -> Math.abs(p.z()) < 1e-6)).hasSize(8);
        assertThat(found.assumptions()).anyMatch(text -> text.contains("separate body"));
    }

    @Test
    void aPlateOfManyHolesKeepsThemAll() {
        KnownPart plate = RandomParts.irregular(9).plate(60);
        assertThat(MassProperties.of(best(Drawings.lines(plate.model(), TRIMETRIC, Drawings.Hidden.DASHED)))
                        .genus())
                .isEqualTo(60);
    }

    private static Measure measure(Axes view, Vec3 end, double mm) {
        return new Measure(Vec2.ZERO, view.apply(end), mm);
    }

    private static Model best(List<Drawing.Line> lines) {
        return Conversions.solids(Conversions.convert(lines)).get(0);
    }

    private static double volume(Model model) {
        return MassProperties.of(model).volume();
    }
}
