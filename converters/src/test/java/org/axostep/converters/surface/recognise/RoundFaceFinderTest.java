package org.axostep.converters.surface.recognise;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.axostep.converters.surface.recognise.Lathe.arc;
import static org.axostep.converters.surface.recognise.Lathe.extruded;
import static org.axostep.converters.surface.recognise.Lathe.joined;
import static org.axostep.converters.surface.recognise.Lathe.points;
import static org.axostep.converters.surface.recognise.Lathe.turned;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.Pipeline;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.parts.Unhurried;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.FaceKind;
import org.axostep.schemas.Job;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Review;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Surfaces;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoundFaceFinderTest {
    private static final Affine ASKEW =
            Affine.IDENTITY.moved(new Vec3(30, -7, 11)).rotated(new Vec3(1, 2, 3), 0.8);
    private static final List<Vec2> SPACER = points(4, 0, 10, 0, 10, 20, 4, 20, 4, 0);

    private static Message run(Mesh mesh, Options options) {
        Pipeline pipeline = Pipeline.with();
        Message surfaces = pipeline.stage("surface").process(Message.of(Job.of("part", options), mesh));
        assertThat(surfaces.body()).isInstanceOf(Surfaces.class);
        return pipeline.stage("orient").process(surfaces);
    }

    private static Model solid(List<List<Vec3>> triangles, Affine placement) {
        Message message = run(Lathe.mesh(triangles, placement), Unhurried.OPTIONS);
        assertThat(message.body()).isInstanceOf(Solids.class);
        return message.body(Solids.class).models().get(0);
    }

    /** The numbers of planes, cylinders, cones, spheres and tori. */
    private static List<Integer> kinds(Model model) {
        return Stream.of(FaceKind.PLANE, FaceKind.CYLINDER, FaceKind.CONE, FaceKind.SPHERE, FaceKind.TORUS)
                .map(kind -> (int) model.faces().stream()
                        .filter(face -> face.kind() == kind)
                        .count())
                .toList();
    }

    private static void assertPart(List<List<Vec3>> triangles, double volume, Integer... kinds) {
        for (Affine placement : List.of(Affine.IDENTITY, ASKEW)) {
            Model model = solid(triangles, placement);
            assertThat(kinds(model)).containsExactly(kinds);
            assertThat(BrepMeasures.of(model).volume()).isCloseTo(volume, within(1e-5 * volume));
            assertThat(model.review()).isEmpty();
        }
    }

    private static List<Cylinder> cylinders(Model model) {
        return BrepModels.read(model).faces().stream()
                .map(Brep.Face::surface)
                .filter(Cylinder.class::isInstance)
                .map(Cylinder.class::cast)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 13, 50, 360})
    void aSpacerHasFourFaces(int steps) {
        assertPart(turned(SPACER, steps), PI * 84 * 20, 2, 2, 0, 0, 0);
    }

    @Test
    void hexagonsAndOctagonsStay() {
        assertPart(turned(SPACER, 6), 1.5 * Math.sqrt(3) * 84 * 20, 14, 0, 0, 0, 0);
        assertPart(turned(SPACER, 8), 2 * Math.sqrt(2) * 84 * 20, 18, 0, 0, 0, 0);
    }

    @Test
    void aDecagonStaysAndIsMarked() {
        Model model = solid(turned(SPACER, 10), ASKEW);
        assertThat(kinds(model)).containsExactly(22, 0, 0, 0, 0);
        assertThat(model.review()).extracting(Review::code).containsExactly("FACETS_KEPT");
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 40})
    void conesSpheresAndToriComeBack(int steps) {
        assertPart(turned(points(0, 0, 6, 0, 6, 10, 0, 14), steps), PI * 36 * (10 + 4 / 3.0), 1, 1, 1, 0, 0);
        assertPart(turned(arc(0, 0, 9, -90, 90, steps / 2), steps), PI * 972, 0, 0, 0, 1, 0);
        assertPart(turned(arc(20, 0, 4, 0, 360, steps), steps), 2 * PI * PI * 320, 0, 0, 0, 0, 1);
        assertPart(turned(joined(points(0, -8, 3, -8), arc(0, 0, 3, 0, 90, steps / 4)), steps), PI * 90, 1, 1, 0, 1, 0);
        double cut = 2 * PI * (4 * 9 - PI * (8 + 8 / (3 * PI)));
        List<Vec2> filleted = joined(points(0, 0, 10, 0), arc(8, 8, 2, 0, 90, steps / 4), points(0, 10));
        assertPart(turned(filleted, steps), PI * 1000 - cut, 2, 1, 0, 0, 1);
    }

    @Test
    void shallowChamfersAtBothEndsAreNoTorus() {
        double volume = PI * (100 * 6 + 2 * 2 * (81 + 90 + 100) / 3.0);
        assertPart(turned(points(0, 0, 9, 0, 10, 2, 10, 8, 9, 10, 0, 10), 24), volume, 2, 1, 2, 0, 0);
    }

    @Test
    void aFlatOnAShaftStaysFlat() {
        double area = 50 * (Math.toRadians(320) + Math.sin(Math.toRadians(40)));
        assertPart(extruded(arc(0, 0, 10, 20, 340, 32), p -> 30), 30 * area, 3, 1, 0, 0, 0);
    }

    @Test
    void aSlantedEndIsAnEllipse() {
        List<List<Vec3>> peg = extruded(arc(0, 0, 5, 0, 345, 23), p -> 20 + p.x() / 2);
        assertPart(peg, PI * 500, 2, 1, 0, 0, 0);
        assertThat(solid(peg, ASKEW).edges())
                .extracting(edge -> edge.curve().kind())
                .containsExactlyInAnyOrder(EdgeKind.CIRCLE, EdgeKind.ELLIPSE);
    }

    @Test
    void roundedCornersAreExactlyTangentParallelAndEqual() {
        double r = Math.E;
        List<Vec2> outline = joined(
                arc(20, 10, r, 0, 90, 3),
                arc(-20, 10, r, 90, 180, 3),
                arc(-20, -10, r, 180, 270, 3),
                arc(20, -10, r, 270, 360, 3));
        Model model = solid(extruded(outline, p -> 5), ASKEW);
        assertThat(kinds(model)).containsExactly(6, 4, 0, 0, 0);
        List<Cylinder> corners = cylinders(model);
        Brep brep = BrepModels.read(model);
        for (Cylinder corner : corners) {
            assertThat(corner.radius()).isEqualTo(corners.get(0).radius()).isCloseTo(r, within(1e-4));
            assertThat(corner.frame().z().cross(corners.get(0).frame().z()).length())
                    .isLessThan(1e-12);
            assertThat(brep.faces())
                    .filteredOn(face -> face.surface() instanceof Plane plane
                            && Math.abs(plane.normal().dot(corner.frame().z())) < 1e-12
                            && Math.abs(plane.distance(corner.frame().origin()) + corner.radius()) < 1e-7)
                    .hasSize(2);
        }
    }

    @Test
    void aBoreIsExactlyCoaxial() {
        List<Cylinder> walls = cylinders(solid(turned(SPACER, 17), ASKEW));
        assertThat(walls.get(0).axis().distance(walls.get(1).frame().origin())).isLessThan(1e-12);
        assertThat(walls).extracting(Cylinder::radius).containsExactlyInAnyOrder(4.0, 10.0);
    }

    @Test
    void aBoreThatWouldBreakThroughAFlatWallStaysFacets() {
        // The bore's corners lie 10 from the axis, and the square's sides 9.8, between them.
        List<Vec2> bore = arc(0, 0, 10, 15, 345, 11);
        List<Vec2> square = bore.stream()
                .map(p -> p.times(9.8 / Math.max(Math.abs(p.x()), Math.abs(p.y()))))
                .toList();
        BiFunction<List<Vec2>, Double, List<Vec3>> at =
                (ring, z) -> ring.stream().map(p -> new Vec3(p.x(), p.y(), z)).toList();
        List<List<Vec3>> triangles = Lathe.skin(List.of(
                at.apply(bore, 0.0),
                at.apply(square, 0.0),
                at.apply(square, 5.0),
                at.apply(bore, 5.0),
                at.apply(bore, 0.0)));
        Model model = solid(triangles, Affine.IDENTITY);
        assertThat(cylinders(model)).isEmpty();
        assertThat(model.review()).extracting(Review::code).containsExactly("FACETS_KEPT");
    }

    @Test
    void aVoidStaysAVoid() {
        List<List<Vec3>> triangles = new ArrayList<>(turned(points(0, -9, 9, -9, 9, 9, 0, 9), 24));
        triangles.addAll(turned(arc(0, 0, 3, -90, 90, 8), 16));
        assertPart(triangles, PI * (81 * 18 - 36), 2, 1, 0, 1, 0);
    }

    @Test
    void aFreeFormEndStaysFacetsOnARoundShank() {
        // One end runs on from the shank almost smoothly, and the other meets it at a corner.
        for (double rise : new double[] {12, 1}) {
            List<Vec2> profile = joined(points(0, -10, 5, -10), arc(0, 0, 5, 0, 90, 6));
            List<List<Vec3>> triangles = turned(profile, 24).stream()
                    .map(t -> t.stream()
                            .map(p -> new Vec3(
                                    p.x(),
                                    p.y(),
                                    p.z() <= 0
                                            ? p.z()
                                            : rise
                                                    * Math.pow(p.z() / 5, rise > 1 ? 1 : 2)
                                                    * (1 + p.x() * p.x() * p.y() / 400 + p.x() / 30)))
                            .toList())
                    .toList();
            Model model = solid(triangles, ASKEW);
            assertThat(cylinders(model)).extracting(Cylinder::radius).containsExactly(5.0);
            assertThat(model.faces().size()).isGreaterThan(200);
            assertThat(model.review()).extracting(Review::code).containsExactly("FACETS_KEPT");
            assertThat(BrepMeasures.of(model).volume()).isBetween(PI * 250, PI * 25 * (10 + rise));
        }
    }

    @Test
    void anEllipticPrismStaysFacets() {
        List<Vec2> ellipse = arc(0, 0, 1, 0, 352.5, 47).stream()
                .map(p -> new Vec2(20 * p.x(), 12 * p.y()))
                .toList();
        Model model = solid(extruded(ellipse, p -> 5), Affine.IDENTITY);
        assertThat(kinds(model)).containsExactly(50, 0, 0, 0, 0);
        assertThat(model.review()).extracting(Review::code).containsExactly("FACETS_KEPT");
    }

    @Test
    void aVaseOfConesIsMarked() {
        List<Vec2> wall = IntStream.rangeClosed(0, 12)
                .mapToObj(i -> new Vec2(10 + 3 * Math.sin(0.45 * i), 3 * i))
                .toList();
        Model model = solid(turned(joined(points(0, 0), wall, points(0, 36)), 24), Affine.IDENTITY);
        assertThat(model.review()).extracting(Review::code).contains("FACETS_KEPT");
    }

    @Test
    void theReportGivesTheDeviationUnlessFacetsAreKept() {
        Mesh mesh = Lathe.mesh(turned(SPACER, 12), Affine.IDENTITY);
        assertThat(run(mesh, Unhurried.OPTIONS).assumptions()).anyMatch(note -> note.contains("deviation is 0.35 mm"));
        Model kept = run(mesh, Unhurried.builder().keepFacets(true).build())
                .body(Solids.class)
                .models()
                .get(0);
        assertThat(kinds(kept)).containsExactly(26, 0, 0, 0, 0);
        assertThat(kept.review()).isEmpty();
    }

    @Test
    void roundBodiesThatOverlapAreStillRefused() {
        List<List<Vec3>> triangles = new ArrayList<>(turned(SPACER, 24));
        turned(SPACER, 24)
                .forEach(t ->
                        triangles.add(Affine.IDENTITY.moved(new Vec3(9, 1, 3)).apply(t)));
        assertThat(run(Lathe.mesh(triangles, Affine.IDENTITY), Unhurried.OPTIONS)
                        .body(Rejection.class)
                        .problems())
                .extracting(Problem::code)
                .containsExactly("SELF_INTERSECTION");
    }

    /** Rounding tilts each rim by a hair, which must not make a fillet seem to reach along it into the next face. */
    @Test
    void filletsAreFoundWhereverThePartStands() {
        List<Vec2> outline = joined(arc(20, 10, 3, 0, 90, 5), arc(-20, 10, 3, 90, 180, 5), points(-23, -13, 23, -13));
        Random random = new Random(5);
        for (int i = 0; i < 25; i++) {
            Affine placement = Affine.IDENTITY
                    .moved(new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(90))
                    .rotated(new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()), 1 + i);

            assertThat(kinds(solid(extruded(outline, p -> 80), placement))).containsExactly(6, 2, 0, 0, 0);
        }
    }
}
