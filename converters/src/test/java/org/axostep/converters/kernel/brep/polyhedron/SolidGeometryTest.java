package org.axostep.converters.kernel.brep.polyhedron;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.axostep.converters.kernel.mesh.Triangles;
import org.axostep.converters.kernel.view.HiddenLines;
import org.axostep.schemas.Face;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Model;
import org.axostep.schemas.Problem;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class SolidGeometryTest {
    private static final double TOLERANCE = 1e-7;

    @Test
    void holesPocketsAndBossesJoinTheBody() {
        Random random = new Random(1);
        for (int i = 0; i < 20; i++) {
            Model solid = new Shapes()
                    .box(0, 0, 0, 30, 10, 10)
                    .box(2, 2, 0, 4, 4, 10)
                    .box(10, 2, 5, 16, 8, 10)
                    .box(12, 4, 5, 14, 6, 10)
                    .box(20, 2, 10, 24, 6, 13)
                    .moved(Shapes.motion(random))
                    .solid();
            MassProperties mass = MassProperties.of(solid);
            assertThat(mass.volume()).isCloseTo(3000 - 40 - 180 + 20 + 48, within(1e-8));
            assertThat(mass.genus()).isEqualTo(1);
            assertThat(solid.faces()).hasSize(6 + 4 + 5 + 5 + 5);
            assertThat(solid.solids()).hasSize(1);
            assertThat(SelfIntersection.find(solid, TOLERANCE)).isEmpty();
        }
    }

    @Test
    void measuresABox() {
        MassProperties mass =
                MassProperties.of(new Shapes().box(1, 2, 3, 3, 5, 7).solid());
        assertThat(mass.area()).isCloseTo(52, within(1e-12));
        assertThat(mass.centroid().distance(new Vec3(2, 3.5, 5))).isLessThan(1e-12);
        assertThat(List.of(mass.min(), mass.max())).containsExactly(new Vec3(1, 2, 3), new Vec3(3, 5, 7));
    }

    @Test
    void tellsVoidsFromBodiesWhenTheFirstRaysGraze() {
        // Rays from the middles of the cubes' faces run along the faces and edges of the others.
        Model model = new Shapes()
                .box(0, 0, 0, 10, 10, 10)
                .box(1, 1, 1, 9, 9, 9)
                .box(5, 5, 5, 7, 7, 7)
                .box(5, 12, 5, 7, 14, 7)
                .solid();
        assertThat(model.solids()).extracting(s -> s.voids().size()).containsExactly(1, 0, 0);
        assertThat(MassProperties.of(model).volume()).isCloseTo(1000 - 512 + 16, within(1e-9));
    }

    @Test
    void refusesAnOpenShellWithItsEdges() {
        Model box = new Shapes().box(0, 0, 0, 1, 1, 1).loops();
        List<Problem> problems = problems(Model.of(box.points(), box.faces().subList(0, 5)));
        assertThat(problems).hasSize(4).allSatisfy(problem -> {
            assertThat(problem.code()).isEqualTo("OPEN_SHELL");
            assertThat(problem.at()).endsWith(1.0);
            assertThat(problem.to()).endsWith(1.0);
        });
    }

    @Test
    void refusesAOneSidedSurface() {
        Random random = new Random(2);
        List<Vec3> points = new ArrayList<>();
        List<Face> faces = new ArrayList<>();
        points.add(Vec3.ZERO);
        for (int i = 0; i < 5; i++) {
            points.add(Shapes.vector(random));
            faces.add(Face.of(List.of(0, 1 + i, 1 + (i + 1) % 5)));
            faces.add(Face.of(List.of(1 + i, 1 + (i + 1) % 5, 1 + (i + 3) % 5)));
        }
        assertThat(problems(Model.of(points, faces)).get(0).message()).contains("no inside");
    }

    private static List<Problem> problems(Model model) {
        return catchThrowableOfType(Refusal.class, () -> Shells.orient(model, TOLERANCE))
                .problems();
    }

    @Test
    void findsWhatCutsOrTouches() {
        for (Shapes shapes : List.of(
                new Shapes().box(0, 0, 0, 4, 4, 4).box(2, 2, 2, 6, 6, 6),
                new Shapes().box(0, 0, 0, 4, 4, 4).box(1, 1, 4, 2, 2, 5),
                new Shapes().box(0, 0, 0, 4, 4, 4).box(4, 4, 4, 5, 5, 5),
                new Shapes().prism(0, 1, 0, 0, 6, 0, 1, 2, 3, 2))) {
            assertThat(SelfIntersection.find(shapes.loops(), TOLERANCE)).isPresent();
        }
        Model apart =
                new Shapes().box(0, 0, 0, 4, 4, 4).box(1, 1, 4.001, 2, 2, 5).loops();
        assertThat(SelfIntersection.find(apart, TOLERANCE)).isEmpty();
    }

    @Test
    void findsFacesThatCrossBetweenSharedCornersAndAHoleOutsideItsFace() {
        List<Vec3> points = List.of(
                new Vec3(0, 0, -1),
                new Vec3(0, 0, 1),
                new Vec3(1, 0, 0),
                new Vec3(-1, 0, 0),
                new Vec3(0, 1, 0),
                new Vec3(0, -1, 0));
        Model crossed = Model.of(points, List.of(Face.of(List.of(0, 2, 1, 3)), Face.of(List.of(0, 4, 1, 5))));
        assertThat(SelfIntersection.find(crossed, TOLERANCE)).contains(Vec3.ZERO);
        Model boxes = new Shapes().box(0, 0, 0, 4, 4, 1).box(5, 0, 0, 6, 1, 1).loops();
        Face stray = Face.of(
                List.of(boxes.faces().get(5).outer(), boxes.faces().get(11).outer()), false);
        assertThat(SelfIntersection.find(Model.of(boxes.points(), List.of(stray)), TOLERANCE))
                .isPresent();
    }

    @Test
    void trianglesCloseUpAndKeepTheWinding() {
        Random random = new Random(3);
        for (int i = 0; i < 10; i++) {
            Shapes shapes = Shapes.plate(4).prism(5, 6, 0, 0, 2, 0, 4, 0, 4, 1, 1, 1, 1, 4, 0, 4);
            Model solid = (i == 0 ? shapes : shapes.moved(Shapes.motion(random))).solid();
            List<Face> triangles = new ArrayList<>();
            for (Face face : solid.faces()) {
                Triangles.of(solid.points(), face).forEach(t -> triangles.add(Face.of(List.of(t[0], t[1], t[2]))));
            }
            MassProperties whole = MassProperties.of(solid);
            MassProperties cut = MassProperties.of(Model.of(solid.points(), triangles));
            assertThat(cut.volume()).isCloseTo(whole.volume(), within(1e-8));
            assertThat(cut.area()).isCloseTo(whole.area(), within(1e-8));
            assertThat(Edges.of(triangles)).allMatch(edge -> edge.faces().size() == 2);
        }
    }

    @Test
    void aCubeHidesThreeEdges() {
        Model cube = new Shapes().box(0, 0, 0, 1, 1, 1).loops();
        for (Vec3 eye : List.of(new Vec3(1, 1, 1), new Vec3(3, -2, 1))) {
            HiddenLines lines = new HiddenLines(cube.points(), cube.faces(), eye, TOLERANCE);
            assertThat(Edges.of(cube.faces()))
                    .flatExtracting(e -> lines.hidden(
                            cube.points().get(e.from()), cube.points().get(e.to())))
                    .hasSize(3)
                    .containsOnly(new Graph.Span(0, 1));
        }
    }

    @Test
    void hiddenStretchesAgreeWithHiddenPoints() {
        Random random = new Random(4);
        Model plate = Shapes.plate(4).box(8, 8, 2, 12, 12, 15).nested();
        HiddenLines lines = new HiddenLines(plate.points(), plate.faces(), new Vec3(2, -3, 4), TOLERANCE);
        int partly = 0;
        for (Edges.Edge edge : Edges.of(plate.faces())) {
            Vec3 a = plate.points().get(edge.from());
            Vec3 b = plate.points().get(edge.to());
            List<Graph.Span> spans = lines.hidden(a, b);
            partly += spans.isEmpty() || spans.contains(new Graph.Span(0, 1)) ? 0 : 1;
            for (int i = 0; i < 5; i++) {
                double t = random.nextDouble();
                assertThat(spans.stream().anyMatch(s -> s.start() < t && t < s.end()))
                        .isEqualTo(lines.isHidden(a.towards(b, t)));
            }
        }
        assertThat(partly).isGreaterThan(16);
    }
}
