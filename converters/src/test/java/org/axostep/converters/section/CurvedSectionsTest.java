package org.axostep.converters.section;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.axostep.converters.Pipeline;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.brep.measure.FaceBounds;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.mesh.Tessellation;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.parts.FreeFormParts;
import org.axostep.converters.parts.SeamlessParts;
import org.axostep.converters.parts.Unhurried;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Cut;
import org.axostep.schemas.Job;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Result;
import org.axostep.schemas.Sections;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CurvedSectionsTest {
    private static final Vec3 X = new Vec3(1, 0, 0);
    private static final Vec3 Y = new Vec3(0, 1, 0);
    private static final Vec3 Z = new Vec3(0, 0, 1);
    private static final double PI = Math.PI;

    private static Message cut(Brep brep, Cut cut) {
        Job job = Job.of("part", Unhurried.builder().sections(List.of(cut)).build());
        return new SectionStage().apply(Message.of(job, new Solids(List.of(BrepModels.write(brep)), null)));
    }

    private static Sections.Section section(Brep brep, Cut cut) {
        return cut(brep, cut).body(Sections.class).sections().get(0);
    }

    private static double volume(Model half) {
        return half == null ? 0 : BrepMeasures.of(half).volume();
    }

    private static Brep solid(Csg csg) {
        return csg.solid(1e-3, Deadline.of(Unhurried.OPTIONS)).orElseThrow();
    }

    static List<SeamlessParts.Known> parts() {
        return SeamlessParts.all();
    }

    /** The divergence theorem on a tessellation gives the volume above a plane with no cut at all. */
    @ParameterizedTest
    @MethodSource("parts")
    void aHalfHasTheVolumeThatLiesAboveThePlane(SeamlessParts.Known part) {
        Random random = new Random(15);
        Tessellation mesh = Tessellation.of(part.brep(), 0.01, Deadline.of(Unhurried.OPTIONS));
        Vec3 centre = FaceBounds.of(part.brep()).centre();
        List<Cut> cuts = new ArrayList<>(
                List.of(Cut.of(centre, X), Cut.of(centre, Y), Cut.of(centre, Z), Cut.of(X.times(2), X)));
        for (int i = 0; i < 4; i++) {
            Supplier<Vec3> any = () -> new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
            cuts.add(Cut.of(centre.plus(any.get()), any.get()));
        }
        for (Cut cut : cuts) {
            Plane plane = Plane.through(requireNonNull(cut.point()), requireNonNull(cut.normal()));
            assertThat(volume(section(part.brep(), cut).above()))
                    .as("%s", cut)
                    .isCloseTo(above(mesh, plane), within(0.01 * part.area()));
        }
    }

    private static double above(Tessellation mesh, Plane plane) {
        double volume = 0;
        for (int[] t : mesh.triangles().stream().flatMap(List::stream).toList()) {
            List<Vec3> kept = new ArrayList<>();
            for (int i = 0; i < 3; i++) {
                Vec3 from = mesh.points().get(t[i]);
                Vec3 to = mesh.points().get(t[(i + 1) % 3]);
                if (plane.distance(from) > 0) {
                    kept.add(from.minus(plane.point(0, 0)));
                }
                if (plane.distance(from) > 0 != plane.distance(to) > 0) {
                    double share = plane.distance(from) / (plane.distance(from) - plane.distance(to));
                    kept.add(from.towards(to, share).minus(plane.point(0, 0)));
                }
            }
            for (int i = 2; i < kept.size(); i++) {
                volume += kept.get(0).dot(kept.get(i - 1).cross(kept.get(i))) / 6;
            }
        }
        return volume;
    }

    @Test
    void aCutThroughTheTipOfADrillPointIsExact() {
        Sections.Section section = section(SeamlessParts.drilled().brep(), Cut.of(Vec3.ZERO, Y));
        assertThat(section.area()).isCloseTo(400 - 96 - 12, within(1e-9));
        assertThat(requireNonNull(section.above()).faces()).hasSize(6);
        assertThat(requireNonNull(section.above()).tolerance()).isNull();
    }

    @Test
    void aHyperbolaLiesExactlyOnItsCone() {
        Message message = cut(SeamlessParts.drilled().brep(), Cut.of(Y, Y));
        Brep half = BrepModels.read(
                requireNonNull(message.body(Sections.class).sections().get(0).above()));
        Surface cone = SeamlessParts.drilled().brep().faces().get(2).surface();
        assertThat(half.edges().stream().filter(edge -> edge.curve() instanceof SplineCurve))
                .singleElement()
                .matches(edge -> Math.abs(cone.distance(edge.at(0.3))) < 1e-12);
        assertThat(message.assumptions()).isEmpty();
    }

    @Test
    void aSplineOnATorusHasItsToleranceStated() {
        assertThat(cut(SeamlessParts.ring().brep(), Cut.of(X.times(3), X)).assumptions())
                .singleElement()
                .asString()
                .contains("within 0.000001 mm");
    }

    @Test
    void aFaceInThePlaneJoinsTheCapAndIsNotHatched() {
        Brep shaft = solid(Csg.cylinder(Vec3.ZERO, Z.times(5), 10).plus(Csg.cylinder(Vec3.ZERO, Z.times(9), 4)));
        Sections.Section section = section(shaft, Cut.of(Z.times(5), Z));
        assertThat(section.area()).isCloseTo(16 * PI, within(1e-9));
        assertThat(requireNonNull(section.below()).faces()).hasSize(3);
    }

    @Test
    void aHoleThatTouchesThePlanePartsTheMaterialBesideIt() {
        Sections.Section section = section(SeamlessParts.tube().brep(), Cut.of(X.times(4), X));
        assertThat(section.area()).isCloseTo(40 * Math.sqrt(84), within(1e-9));
        assertThat(requireNonNull(section.above()).faces()).hasSize(4);
        assertThat(requireNonNull(section.below()).faces()).hasSize(6);
    }

    @Test
    void aSteppedCutIsDrawnAsOneRingAndTheUncutEdgesStayWhole() {
        Cut cut = new Cut(Z.times(5), Z, List.of(), List.of(new Cut.Step(new Vec3(0, 0, 15), X)));
        Sections.Section section = section(SeamlessParts.tube().brep(), cut);
        assertThat(section.area()).isCloseTo(84 * PI, within(1e-9));
        assertThat(section.regions())
                .singleElement()
                .matches(region -> region.outlines().size() == 2);
        assertThat(volume(section.below())).isCloseTo(840 * PI, within(1e-6));
        assertThat(requireNonNull(section.below()).faces()).hasSize(7);
        assertThat(requireNonNull(section.below()).edges().stream().filter(edge -> edge.from() == edge.to()))
                .hasSize(2);
    }

    @Test
    void aHalfSectionTakesAQuarterAway() {
        for (SeamlessParts.Known part :
                List.of(SeamlessParts.drilled(), SeamlessParts.rounded(), SeamlessParts.hollow())) {
            Cut cut = new Cut(Vec3.ZERO, Y, List.of(), List.of(new Cut.Step(Y.times(50), X)));
            assertThat(volume(section(part.brep(), cut).above()))
                    .as(part.name())
                    .isCloseTo(part.volume() / 4, within(1e-5));
        }
    }

    @Test
    void aStepWhoseCornerFallsOnAnEdgeLeavesTwoBodies() {
        Brep part = solid(Csg.box(Vec3.ZERO, new Vec3(20, 10, 4))
                .plus(Csg.box(Vec3.ZERO, new Vec3(10, 10, 9)))
                .minus(Csg.cylinder(new Vec3(5, 5, 0), new Vec3(5, 5, 9), 2)));
        Sections.Section section =
                section(part, new Cut(Z.times(4), Z, List.of(), List.of(new Cut.Step(new Vec3(10, 0, 1), X))));
        assertThat(requireNonNull(section.above()).solids()).hasSize(2);
        assertThat(volume(section.above())).isCloseTo(5 * (100 - 4 * PI) + 300, within(1e-6));
    }

    @Test
    void aPlaneAlongTheEndOfARoundedCornerMakesNoEdgeThere() {
        Brep quarter = solid(Csg.cylinder(Vec3.ZERO, Z.times(9), 4).common(Csg.box(Vec3.ZERO, new Vec3(9, 9, 9))));
        for (double height : new double[] {0, 9}) {
            assertThat(requireNonNull(
                                    section(quarter, Cut.of(Z.times(height), Z)).problem())
                            .code())
                    .isEqualTo("PLANE_MISSES");
        }
    }

    @Test
    void aFreeFormFaceIsCutWithinTheStatedTolerance() {
        Brep spindle = FreeFormParts.spindle();
        Message message = cut(spindle, Cut.of(Z.times(10), new Vec3(1, 0.2, 0.6)));
        assertThat(volume(message.body(Sections.class).sections().get(0).above()))
                .isCloseTo(BrepMeasures.of(spindle).volume() / 2, within(1e-3));
        assertThat(message.assumptions()).singleElement().asString().contains("free-form", "within 0.000001 mm");
    }

    @Test
    void aPlaneThatOnlyTouchesMisses() {
        Problem problem =
                section(SeamlessParts.ring().brep(), Cut.of(Z.times(2), Z)).problem();
        assertThat(requireNonNull(problem).message()).contains("wholly below", "from -4 to 0 mm");
    }

    @Test
    void theDrawingHasTrueArcs() {
        Job job = Job.of(
                "part",
                Unhurried.builder()
                        .sections(List.of(Cut.of(Vec3.ZERO, Y), Cut.of(Z, Z), Cut.of(Z.times(2), new Vec3(0, 0.05, 1))))
                        .build());
        Message start = Message.of(
                job, new Solids(List.of(BrepModels.write(SeamlessParts.rounded().brep())), null));
        Map<String, String> files = Pipeline.with().runUntil(start, "").body(Result.class).files().stream()
                .collect(Collectors.toMap(
                        Result.Output::name, file -> file.content().text()));
        assertThat(files.get("part.section1.dxf")).contains("AC1009").containsPattern("\n42\n0.41421356");
        assertThat(files.get("part.section1.svg")).contains("A2 2 ");
        assertThat(files.get("part.section2.dxf")).contains("CIRCLE");
        assertThat(files.get("part.section3.dxf")).contains("AC1015", "ELLIPSE");
    }
}
