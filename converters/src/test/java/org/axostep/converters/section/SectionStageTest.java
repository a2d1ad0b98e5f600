package org.axostep.converters.section;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.axostep.converters.kernel.brep.polyhedron.HalfEdges;
import org.axostep.converters.kernel.brep.polyhedron.MassProperties;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.parts.KnownPart;
import org.axostep.converters.parts.Outlines;
import org.axostep.converters.parts.PartBuilder;
import org.axostep.converters.parts.RandomParts;
import org.axostep.schemas.Cut;
import org.axostep.schemas.Face;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Sections;
import org.axostep.schemas.Sections.Section;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class SectionStageTest {
    private static final Vec3 X = new Vec3(1, 0, 0);
    private static final Vec3 Z = new Vec3(0, 0, 1);
    private static final Model BLOCK = PartBuilder.block(40, 30, 20).build().model();

    @Test
    void aboveIsWhereTheNormalPoints() {
        Section section = cut(BLOCK, level(5));
        assertHalf(section.above(), 1, 6, 18_000);
        assertHalf(section.below(), 1, 6, 6000);
        assertThat(section.area()).isEqualTo(1200);
        assertThat(section.regions().get(0).loops().get(0)).hasSize(4);
    }

    @Test
    void aPlaneThroughThreeCornersCutsOffATetrahedron() {
        List<Vec3> corners = List.of(new Vec3(40, 0, 0), new Vec3(0, 30, 0), new Vec3(0, 0, 20));
        Section section = cut(BLOCK, new Cut(null, null, corners, List.of()));
        assertHalf(section.below(), 1, 4, 4000);
        assertHalf(section.above(), 1, 7, 20_000);
    }

    @Test
    void aPlaneAlongTwoEdgesGivesTwoWedges() {
        Section section = cut(BLOCK, Cut.of(Vec3.ZERO, new Vec3(3, -4, 0)));
        assertHalf(section.below(), 1, 5, 12_000);
        assertThat(section.area()).isCloseTo(1000, within(1e-9));
    }

    @Test
    void aFaceInThePlaneJoinsTheCapButIsNoCutMaterial() {
        Model channel = PartBuilder.prism(Outlines.of(0, 0, 30, 0, 30, 20, 20, 20, 20, 5, 10, 5, 10, 20, 0, 20), 0, 7)
                .build()
                .model();
        Section section = cut(channel, level(5));
        assertHalf(section.below(), 1, 6, 30 * 5 * 7);
        assertHalf(section.above(), 2, 12, 20 * 15 * 7);
        assertThat(Objects.requireNonNull(section.below()).points()).hasSize(8);
        assertThat(section.regions()).hasSize(2);
        assertThat(section.area()).isEqualTo(140);
    }

    @Test
    void aHalfFallsApartAlongTheBottomOfAGroove() {
        Model grooved = PartBuilder.prism(Outlines.of(0, 0, 20, 0, 20, 15, 10, 5, 0, 15), 0, 4)
                .build()
                .model();
        Section section = cut(grooved, level(5));
        assertHalf(section.above(), 2, 10, 400);
        assertHalf(section.below(), 1, 6, 400);
        assertThat(section.regions()).hasSize(1);
    }

    @Test
    void anIslandMayStandInAHole() {
        Model moat = Lattices.cubes(p -> p.z() < 3 && ring(p) <= 2 && (p.z() == 0 || ring(p) != 1));
        Section section = cut(moat, level(2));
        assertThat(section.regions().stream()
                        .map(r -> r.loops().stream().map(Flat::area).toList()))
                .containsExactlyInAnyOrder(List.of(25.0, -9.0), List.of(1.0));
        assertHalf(section.above(), 2, 16, 17);
    }

    @Test
    void aVoidStaysWithItsBodyOrIsOpened() {
        Model towers = Lattices.cubes(p -> p.y() < 3 && (p.x() != 3 || p.z() == 0) && !p.equals(new Vec3(5, 1, 4)));
        Model above = Objects.requireNonNull(cut(towers, level(2)).above());
        assertHalf(above, 2, 18, 89);
        for (Model.Solid solid : above.solids()) {
            double x = above.points()
                    .get(above.faces().get(solid.outer().get(0)).outer().get(0))
                    .x();
            assertThat(solid.voids()).hasSize(x > 3 ? 1 : 0);
        }
        Section alongItsCeiling = cut(towers, level(5));
        assertHalf(alongItsCeiling.above(), 2, 12, 36);
        assertThat(Objects.requireNonNull(alongItsCeiling.below())
                        .solids()
                        .get(0)
                        .voids())
                .isEmpty();
        assertThat(alongItsCeiling.area()).isEqualTo(17);
    }

    @Test
    void aSteppedCutIsDrawnAsOneSection() {
        List<Cut.Step> steps = List.of(new Cut.Step(new Vec3(30, 0, 5), X), new Cut.Step(new Vec3(10, 0, 15), X));
        Section section = cut(BLOCK, new Cut(Z.times(5), Z, List.of(), steps));
        assertHalf(section.below(), 1, 10, 12_000);
        assertHalf(section.above(), 1, 10, 12_000);
        assertThat(section.area()).isEqualTo(1200);
        assertThat(section.regions()).hasSize(1);
        assertThat(section.regions().get(0).loops().get(0)).hasSize(4);
    }

    @Test
    void aStepOutOfTheSolidTakesAQuarter() {
        Section section = cut(BLOCK, new Cut(Z.times(10), Z, List.of(), List.of(new Cut.Step(new Vec3(20, 0, 99), X))));
        assertHalf(section.above(), 1, 6, 6000);
        assertHalf(section.below(), 1, 8, 18_000);
        assertThat(section.area()).isEqualTo(600);
    }

    @Test
    void aPlaneThatMissesOrOnlyTouchesSaysSo() {
        for (Cut cut : List.of(level(25), level(20), level(20 - 1e-7), Cut.of(Vec3.ZERO, new Vec3(-1, -1, -1)))) {
            Section section = cut(BLOCK, cut);
            Problem problem = Objects.requireNonNull(section.problem());
            assertThat(problem.code()).isEqualTo("PLANE_MISSES");
            assertThat(problem.message()).contains("wholly below");
            assertThat(section.below()).isNull();
        }
        assertThat(Objects.requireNonNull(cut(BLOCK, level(-2)).problem()).message())
                .contains("wholly above", "from 2 to 22 mm");
    }

    @Test
    void aPlaneBetweenBodiesPartsThem() {
        Section section = cut(Lattices.cubes(p -> p.x() + p.y() == 0 && p.z() != 2), level(2.5));
        assertHalf(section.below(), 1, 6, 2);
        assertHalf(section.above(), 1, 6, 4);
        assertThat(section.problem()).isNotNull();
    }

    @Test
    void aPlaneTypedToAFewDigitsLiesInTheFaceThatItGrazes() {
        Model ledge = PartBuilder.prism(Outlines.of(0, 0, 60, 0, 60, 10, 30, 10, 30, 40, 0, 40), 0, 50)
                .build()
                .model();
        Job job = Job.of(
                "part",
                Options.builder()
                        .sections(List.of(Cut.of(new Vec3(25, 45, 10), new Vec3(2e-6, 1e-6, 1))))
                        .build());
        Message message = new SectionStage().apply(Message.of(job, new Solids(List.of(ledge), null)));
        assertHalf(message.body(Sections.class).sections().get(0).below(), 1, 6, 30_000);
        assertThat(message.assumptions()).singleElement().asString().contains("section 1", "turned");
        assertHalf(cut(ledge, level(10 - 1e-4)).above(), 1, 8, 45_000.3);
    }

    @Test
    void badCutsAreRefused() {
        Cut.Step step = new Cut.Step(X, X);
        for (Cut cut : List.of(
                Cut.of(X, Vec3.ZERO),
                Cut.of(X.times(Double.NaN), Z),
                new Cut(X, null, List.of(), List.of()),
                new Cut(null, null, List.of(X, X.times(2), X.times(3)), List.of()),
                new Cut(Z, Z, List.of(), List.of(new Cut.Step(X, Z))),
                new Cut(Z, Z, List.of(), List.of(step, step)),
                new Cut(Z, Z, List.of(), List.of(step, new Cut.Step(Z, new Vec3(0, 1, 0)))))) {
            assertThatThrownBy(() -> cut(BLOCK, cut))
                    .isInstanceOf(Refusal.class)
                    .hasMessageStartingWith("Section 1 ");
        }
    }

    @Test
    void theHalvesOfRandomPartsAddUp() {
        Random random = new Random(1);
        RandomParts parts = RandomParts.round(1);
        for (int i = 0; i < 100; i++) {
            KnownPart part = parts.next();
            Model model = part.model();
            Vec3 corner = model.points().get(random.nextInt(model.points().size()));
            Vec3 any = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
            Face face = model.faces().get(random.nextInt(model.faces().size()));
            Vec3 onFace = model.points().get(face.outer().get(0));
            Vec3 normal = Plane.of(model.points(), face.outer()).normal();
            Vec3 edge = model.points().get(face.outer().get(1)).minus(onFace);
            Vec3 centre = MassProperties.of(model).centroid();
            for (Cut cut : List.of(
                    Cut.of(centre, any),
                    Cut.of(corner, any),
                    Cut.of(onFace, edge.cross(any)),
                    Cut.of(onFace, normal),
                    Cut.of(onFace, normal.plus(any.times(Math.pow(10, -5 - 3 * random.nextDouble())))),
                    new Cut(onFace, normal, List.of(), List.of(new Cut.Step(corner, edge))))) {
                assertAddsUp(model, cut);
            }
        }
    }

    @Test
    void theHalvesAddUpWhereEverythingCoincides() {
        Random random = new Random(2);
        for (int i = 0; i < 30; i++) {
            Model terrain = Lattices.terrain(random);
            for (int j = 0; j < 12; j++) {
                assertAddsUp(terrain, Lattices.cut(random, j % 4));
            }
        }
    }

    private static void assertAddsUp(Model model, Cut cut) {
        Section section = cut(model, cut);
        MassProperties whole = MassProperties.of(model);
        Plane plane = Plane.through(Objects.requireNonNull(cut.point()), Objects.requireNonNull(cut.normal()));
        if (section.above() == null || section.below() == null) {
            assertThat(section.problem()).isNotNull();
            if (cut.steps().isEmpty()) {
                double side = Math.signum(plane.distance(whole.centroid()));
                assertThat(model.points()).allMatch(p -> side * plane.distance(p) > -2e-3);
            }
            return;
        }
        MassProperties above = closed(section.above());
        MassProperties below = closed(section.below());
        assertThat(above.volume() + below.volume())
                .as("%s", cut)
                .isCloseTo(whole.volume(), within(1e-6 * whole.volume()));
        if (cut.steps().isEmpty()) {
            assertThat(section.above().points()).allMatch(p -> plane.distance(p) > -2e-3);
            assertThat(section.below().points()).allMatch(p -> plane.distance(p) < 2e-3);
            assertThat(above.area() + below.area() - whole.area())
                    .as("%s", cut)
                    .isCloseTo(2 * section.area(), within(1e-6 * whole.area()));
        }
    }

    private static void assertHalf(@Nullable Model half, int bodies, int faces, double volume) {
        Model model = Objects.requireNonNull(half);
        assertThat(closed(model).volume()).isCloseTo(volume, within(1e-8));
        assertThat(model.solids()).hasSize(bodies);
        assertThat(model.faces()).hasSize(faces);
    }

    private static MassProperties closed(Model half) {
        HalfEdges sides = new HalfEdges(half.faces());
        for (int side = 0; side < sides.count(); side++) {
            assertThat(sides.isPaired(side) && !sides.runsWithMate(side))
                    .as("each edge is used once each way")
                    .isTrue();
        }
        return MassProperties.of(half);
    }

    private static double ring(Vec3 cube) {
        return Math.max(Math.abs(cube.x() - 2), Math.abs(cube.y() - 2));
    }

    private static Cut level(double z) {
        return Cut.of(Z.times(z), Z);
    }

    private static Section cut(Model model, Cut cut) {
        Job job = Job.of("part", Options.builder().sections(List.of(cut)).build());
        return new SectionStage()
                .apply(Message.of(job, new Solids(List.of(model), null)))
                .body(Sections.class)
                .sections()
                .get(0);
    }
}
