package org.axostep.converters.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.axostep.converters.Pipeline;
import org.axostep.converters.kernel.brep.polyhedron.Edges;
import org.axostep.converters.kernel.brep.polyhedron.MassProperties;
import org.axostep.converters.kernel.brep.polyhedron.PlanarFaces;
import org.axostep.converters.kernel.brep.polyhedron.Shapes;
import org.axostep.converters.parts.KnownPart;
import org.axostep.converters.parts.RandomParts;
import org.axostep.converters.parts.Soups;
import org.axostep.converters.parts.Unhurried;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.Body;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Face;
import org.axostep.schemas.Job;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Rejection;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class MeshSurfaceTest {
    private static final int PARTS = Integer.getInteger("parts", 30);
    /** Half a unit in the last place of a float below 512. */
    private static final double SINGLE = Math.ulp(256f) / 2;

    private static final Model CUBE = new Shapes().box(0, 0, 0, 2, 2, 2).loops();

    private static Message run(Body body) {
        return run(body, Unhurried.OPTIONS);
    }

    private static Message run(Body body, Options options) {
        Message start = Message.of(Job.of("part", options), body);
        Pipeline pipeline = Pipeline.with();
        Message surfaces = pipeline.stage("surface").process(start);
        return surfaces.body() instanceof Rejection
                ? surfaces
                : pipeline.stage("orient").process(surfaces);
    }

    private static Message run(Mesh.Shape shape) {
        return run(new Mesh(List.of(shape), null));
    }

    private static Model solid(Mesh.Shape shape) {
        Body body = run(shape).body();
        assertThat(body)
                .isInstanceOfSatisfying(
                        Solids.class, s -> assertThat(s.models()).hasSize(1));
        return ((Solids) body).models().get(0);
    }

    private static List<Problem> problems(Mesh.Shape shape) {
        return run(shape).body(Rejection.class).problems();
    }

    private static Mesh.Shape indexed(Model model) {
        return new Mesh.Shape(model.points(), model.faces(), List.of(), 0);
    }

    private static Mesh.Shape loose(List<List<Vec3>> triangles, UnaryOperator<Vec3> place, double precision) {
        List<Vec3> points = new ArrayList<>();
        List<Face> faces = new ArrayList<>();
        for (List<Vec3> triangle : triangles) {
            faces.add(Face.of(List.of(points.size(), points.size() + 1, points.size() + 2)));
            triangle.forEach(p -> points.add(place.apply(p)));
        }
        return new Mesh.Shape(points, faces, List.of(), precision);
    }

    private static Mesh.Shape loose(Model model) {
        return loose(Soups.triangles(model, 1), p -> p, 0);
    }

    private static Mesh.Shape wires(Model model) {
        List<Vec3> points = new ArrayList<>();
        List<Mesh.Wire> wires = new ArrayList<>();
        for (Edges.Edge edge : Edges.of(model.faces())) {
            wires.add(new Mesh.Wire(EdgeKind.LINE, points.size(), points.size() + 1));
            points.add(model.points().get(edge.from()));
            points.add(model.points().get(edge.to()));
        }
        return new Mesh.Shape(points, List.of(), wires, SINGLE);
    }

    private static UnaryOperator<Vec3> turnedInSinglePrecision(Random random) {
        UnaryOperator<Vec3> motion = Shapes.motion(random);
        return point -> {
            Vec3 p = motion.apply(point);
            return new Vec3((float) p.x(), (float) p.y(), (float) p.z());
        };
    }

    private static void assertIsPart(Model solid, KnownPart part, double percent) {
        assertThat(solid.faces()).as("%s", part).hasSize(part.faces());
        assertThat(solid.points()).as("%s", part).hasSameSizeAs(part.model().points());
        assertThat(MassProperties.of(solid).volume()).isCloseTo(part.volume(), withinPercentage(percent));
        assertThat(MassProperties.of(solid).genus()).isEqualTo(part.genus());
        assertThat(solid.faces()).allMatch(face -> PlanarFaces.warp(solid.points(), face) < 1e-8);
    }

    @Test
    void turnedPartsInSinglePrecisionGiveWholeExactFaces() {
        Random random = new Random(1);
        RandomParts parts = RandomParts.irregular(1);
        for (int i = 0; i < PARTS; i++) {
            KnownPart part = parts.next();
            List<List<Vec3>> triangles = Soups.triangles(part.model(), i);
            assertIsPart(solid(loose(triangles, turnedInSinglePrecision(random), SINGLE)), part, 1e-3);
        }
    }

    @Test
    void mendsJunctionsRepeatsAndTrianglesWithoutArea() {
        Random random = new Random(2);
        RandomParts parts = RandomParts.round(2);
        for (int i = 0; i < PARTS; i++) {
            KnownPart part = parts.next();
            List<List<Vec3>> triangles = new ArrayList<>(Soups.triangles(part.model(), i));
            for (int k = 0; k < 20; k++) {
                List<Vec3> t = triangles.remove(random.nextInt(triangles.size()));
                Vec3 on = t.get(0).towards(t.get(1), (1 + random.nextInt(4)) / 5.0);
                triangles.add(List.of(t.get(0), on, t.get(2)));
                triangles.add(List.of(t.get(1), on, t.get(2)));
            }
            for (int k = 0; k < 3; k++) {
                List<Vec3> t = triangles.get(random.nextInt(triangles.size()));
                triangles.add(List.of(t.get(2), t.get(1), t.get(0)));
                triangles.add(List.of(t.get(0), t.get(0), t.get(1)));
                triangles.add(List.of(t.get(0), t.get(0).towards(t.get(1), 0.37), t.get(1)));
            }
            Collections.shuffle(triangles, random);
            assertIsPart(solid(loose(triangles, turnedInSinglePrecision(random), SINGLE)), part, 1e-3);
        }
    }

    @Test
    void closesHairlineCracksAndSaysSo() {
        Random random = new Random(3);
        RandomParts parts = RandomParts.irregular(3);
        for (int i = 0; i < PARTS; i++) {
            KnownPart part = parts.next();
            Message result = run(loose(
                    Soups.triangles(part.model(), i),
                    p -> p.plus(Shapes.vector(random).unit().times(2e-4)),
                    0));
            assertIsPart(result.body(Solids.class).models().get(0), part, 0.05);
            assertThat(result.assumptions()).anyMatch(note -> note.startsWith("gaps of up to 0.000"));
        }
    }

    @Test
    void curvedPatchesDoNotSpoilTheFlatFacesAroundThem() {
        // The block makes the tolerance so wide that facets near the ball's poles merge into patches that are not flat.
        Model block = new Shapes().box(100, 0, 0, 800, 20, 20).loops();
        List<List<Vec3>> triangles = new ArrayList<>(Soups.triangles(block, 1));
        int n = 72;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                triangles.add(List.of(onBall(i, j, n), onBall(i + 1, j, n), onBall(i + 1, j + 1, n)));
                triangles.add(List.of(onBall(i, j, n), onBall(i + 1, j + 1, n), onBall(i, j + 1, n)));
            }
        }
        Mesh mesh = new Mesh(List.of(loose(triangles, turnedInSinglePrecision(new Random(6)), 0)), null);
        assertThat(run(mesh).body(Solids.class).models().get(0).faces()).hasSize(7);
        Message result = run(mesh, Unhurried.builder().keepFacets(true).build());
        Model model = result.body(Solids.class).models().get(0);
        assertThat(result.assumptions()).anyMatch(note -> note.startsWith("left as triangles"));
        assertThat(model.solids()).hasSize(2).anyMatch(solid -> solid.outer().size() == 6);
        assertThat(model.faces()).hasSizeLessThan(n * n * 11 / 10);
        assertThat(MassProperties.of(model).volume())
                .isCloseTo(700 * 20 * 20 + Math.PI * 4 / 3 * 50 * 50 * 50, withinPercentage(0.2));
    }

    private static Vec3 onBall(int row, int column, int n) {
        double down = Math.PI * row / n;
        double round = 2 * Math.PI * column / n;
        return new Vec3(Math.sin(down) * Math.cos(round), Math.sin(down) * Math.sin(round), Math.cos(down)).times(50);
    }

    @Test
    void wireframesGiveFacesWithHoles() {
        Random random = new Random(4);
        for (RandomParts parts : List.of(RandomParts.irregular(4), RandomParts.round(4))) {
            for (int i = 0; i < PARTS; i++) {
                KnownPart part = parts.next();
                List<Vec3> turned = part.model().points().stream()
                        .map(turnedInSinglePrecision(random))
                        .toList();
                assertIsPart(solid(wires(Model.of(turned, part.model().faces()))), part, 1e-3);
            }
        }
    }

    @Test
    void offersEachSolidThatHasTheWireframe() {
        // A block with a bevelled square tunnel, which could run along any of the three axes.
        Model boxes = new Shapes().box(0, 0, 0, 6, 6, 6).box(2, 2, 2, 4, 4, 4).loops();
        Mesh.Shape frame = wires(boxes);
        List<Vec3> points = new ArrayList<>(frame.points());
        List<Mesh.Wire> wires = new ArrayList<>(frame.wires());
        for (int corner = 0; corner < 8; corner++) {
            wires.add(new Mesh.Wire(EdgeKind.LINE, points.size(), points.size() + 1));
            points.addAll(List.of(boxes.points().get(corner), boxes.points().get(corner + 8)));
        }
        assertThat(run(new Mesh.Shape(points, List.of(), wires, 0))
                        .body(Solids.class)
                        .models())
                .hasSize(3)
                .allMatch(model -> MassProperties.of(model).genus() == 1);
    }

    @Test
    void refusesAWireframeThatLacksAnEdge() {
        Mesh.Shape frame = wires(CUBE);
        assertThat(problems(
                        new Mesh.Shape(frame.points(), List.of(), frame.wires().subList(1, 12), 0)))
                .extracting(Problem::code)
                .containsExactly("OPEN_CORNER", "OPEN_CORNER");
    }

    @Test
    void keepsBodiesAndVoids() {
        Model model = solid(loose(new Shapes()
                .box(0, 0, 0, 9, 9, 9)
                .box(1, 1, 1, 3, 3, 3)
                .box(20, 0, 0, 21, 1, 1)
                .loops()));
        assertThat(model.solids()).extracting(s -> s.voids().size()).containsExactlyInAnyOrder(1, 0);
        assertThat(MassProperties.of(model).volume()).isCloseTo(729 - 8 + 1, within(1e-9));
        assertThat(model.assumptions()).singleElement().asString().contains("void");
    }

    @Test
    void bodiesThatTheFileKeepsApartMayTouchButNotOverlap() {
        Model touching = solid(indexed(Shapes.plate(1)
                .box(10, 0, 0, 12, 10, 2)
                .box(10, 0, 2, 12, 10, 9)
                .box(10.5, 1, 3, 11.5, 2, 4)
                .moved(Shapes.motion(new Random(5)))
                .nested()));
        assertThat(touching.solids()).hasSize(3);
        assertThat(MassProperties.of(touching).volume()).isCloseTo(168 + 40 + 140 - 1, within(1e-9));
        for (Shapes shapes : List.of(
                new Shapes().box(0, 0, 0, 2, 2, 2).box(0, 0, 1.99, 2, 2, 4),
                new Shapes().box(0, 0, 0, 2, 2, 2).box(0, 0, 0, 2, 2, 2),
                new Shapes().box(0, 0, 0, 4, 4, 4).box(1, 1, 0, 2, 2, 1))) {
            assertThat(problems(indexed(shapes.loops())).get(0).code()).isEqualTo("SELF_INTERSECTION");
        }
    }

    @Test
    void refusesAnOpenMeshWithItsEdges() {
        List<List<Vec3>> triangles = Soups.triangles(CUBE, 1);
        assertThat(problems(loose(triangles.subList(1, 12), p -> p, 0)))
                .hasSize(3)
                .allMatch(problem -> problem.code().equals("OPEN_SHELL"))
                .flatExtracting(Problem::at, Problem::to)
                .hasSameElementsAs(triangles.get(0).stream()
                        .map(p -> List.of(p.x(), p.y(), p.z()))
                        .toList());
    }

    @Test
    void refusesCubesThatShareAnEdgeOrACorner() {
        assertThat(problems(loose(
                        new Shapes().box(0, 0, 0, 1, 1, 1).box(1, 1, 0, 2, 2, 1).loops())))
                .singleElement()
                .satisfies(problem -> assertThat(List.of(problem.code(), problem.at(), problem.to()))
                        .containsExactlyInAnyOrder("NON_MANIFOLD", List.of(1.0, 1.0, 0.0), List.of(1.0, 1.0, 1.0)));
        assertThat(problems(loose(
                        new Shapes().box(0, 0, 0, 1, 1, 1).box(1, 1, 1, 2, 2, 2).loops())))
                .singleElement()
                .satisfies(problem -> assertThat(problem.at()).containsExactly(1.0, 1.0, 1.0));
    }

    @Test
    void cutsAWarpedPolygonAndFlattensANearlyFlatOne() {
        List<Vec3> points = new ArrayList<>(CUBE.points());
        points.set(5, new Vec3(2, 2, 2.5));
        Message warped = run(indexed(Model.of(points, CUBE.faces())));
        assertThat(warped.body(Solids.class).models().get(0).faces()).hasSize(7);
        assertThat(warped.assumptions()).containsExactly("cut into triangles for not being flat: 1 polygon");
        points.set(5, new Vec3(2, 2, 2.001));
        assertThat(solid(indexed(Model.of(points, CUBE.faces()))).faces()).hasSize(6);
    }

    @Test
    void aStepLowerThanTheRoundingIsKept() {
        Model plate = new Shapes()
                .box(0, 0, 0, 500, 500, 5)
                .box(100, 100, 5, 200, 200, 5.01)
                .nested();
        Message result = run(loose(Soups.triangles(plate, 1), p -> p, 0.005));
        assertThat(result.body(Solids.class).models().get(0).faces()).hasSize(11);
        assertThat(result.assumptions()).singleElement().asString().contains("within 0.02 mm of one plane");
    }

    @Test
    void aHoleMayTouchTheOutlineAtACorner() {
        // A pyramid pit in the top of a block, with one corner at the block's own.
        List<Vec3> points = new ArrayList<>(CUBE.points());
        points.addAll(List.of(new Vec3(1.5, 0.5, 2), new Vec3(0.5, 1.5, 2), new Vec3(0.7, 0.7, 1)));
        List<Face> faces = new ArrayList<>(CUBE.faces().subList(0, 5));
        faces.add(Face.of(List.of(1, 3, 5, 7, 1, 9, 8)));
        faces.addAll(List.of(Face.of(List.of(1, 8, 10)), Face.of(List.of(8, 9, 10)), Face.of(List.of(9, 1, 10))));
        Model pitted = solid(loose(solid(indexed(Model.of(points, faces)))));
        assertThat(pitted.faces()).hasSize(9);
        assertThat(MassProperties.of(pitted).volume()).isCloseTo(8 - 1 / 3.0, within(1e-12));
        assertThat(MassProperties.of(pitted).genus()).isZero();
    }

    @Test
    void shapesOfAnAssemblyKeepTheirIndexAndARefusalNamesThePart() {
        List<Vec3> rotation = List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));
        Assembly assembly = new Assembly(
                0,
                List.of(
                        new Assembly.Placed("lid", 1, "cover", rotation, Vec3.ZERO),
                        new Assembly.Placed("base", 0, "plate", rotation, Vec3.ZERO)));
        Mesh.Shape plate = loose(Shapes.plate(1).nested());
        assertThat(run(new Mesh(List.of(plate, loose(CUBE)), assembly))
                        .body(Solids.class)
                        .models())
                .extracting(model -> model.faces().size())
                .containsExactly(10, 6);
        Model crossed = new Shapes().prism(0, 1, 0, 0, 6, 0, 1, 2, 3, 2).loops();
        for (Model bad : List.of(Model.of(CUBE.points(), CUBE.faces().subList(0, 5)), crossed)) {
            assertThat(run(new Mesh(List.of(plate, indexed(bad)), assembly))
                            .body(Rejection.class)
                            .problems())
                    .allMatch(problem -> problem.message().startsWith("Part 'lid' (cover): "));
        }
    }
}
