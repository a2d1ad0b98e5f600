package org.axostep.converters.kernel.build;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.brep.measure.FaceBounds;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.parts.Unhurried;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class CsgTest {
    private static final Csg BLOCK = Csg.box(Vec3.ZERO, v(40, 30, 10));

    private static Vec3 v(double x, double y, double z) {
        return new Vec3(x, y, z);
    }

    private static Profile polygon(double... xy) {
        return Profile.polygon(IntStream.range(0, xy.length / 2)
                .mapToObj(i -> new Vec2(xy[2 * i], xy[2 * i + 1]))
                .toList());
    }

    private static Profile.Piece line(double x0, double y0, double x1, double y1) {
        return Profile.Piece.line(new Vec2(x0, y0), new Vec2(x1, y1));
    }

    private static Brep solid(Csg csg) {
        Brep solid = csg.solid(1e-3, Deadline.of(Unhurried.OPTIONS)).orElseThrow();
        for (Brep.Face face : solid.faces()) {
            for (Face.Use use : face.uses()) {
                for (double share : new double[] {0, 0.3, 0.55, 1}) {
                    assertThat(face.surface()
                                    .distance(solid.edges().get(use.edge()).at(share)))
                            .isCloseTo(0, within(2e-6));
                }
            }
        }
        return solid;
    }

    private static void check(Csg csg, int faces, double volume, double slack) {
        Brep solid = solid(csg);
        assertThat(solid.faces()).hasSize(faces);
        assertThat(BrepMeasures.of(solid).volume()).isCloseTo(volume, within(slack));
    }

    @Test
    void aCounterboredHoleHasWholeFacesAndFullCircles() {
        Csg csg = BLOCK.minus(Csg.cylinder(v(10, 10, 0), v(10, 10, 10), 3))
                .minus(Csg.cylinder(v(10, 10, 6), v(10, 10, 12), 5));
        check(csg, 9, 12000 - PI * (9 * 6 + 25 * 4), 1e-6);
        assertThat(solid(csg).edges()).hasSize(16);
    }

    @Test
    void aLugThatIsNearlyTangentBecomesExactlySo() {
        check(
                BLOCK.plus(Csg.cylinder(v(40, 15.0002, 0.0003), v(40, 15.0002, 10), 15.0004)),
                6,
                12000 + PI * 225 * 5,
                1);
    }

    @Test
    void aBossThatTouchesTheSidesLeavesCusps() {
        check(BLOCK.plus(Csg.cylinder(v(40, 15, 0), v(40, 15, 20), 15)), 7, 12000 + PI * 225 * 15, 1e-6);
    }

    @Test
    void aTurnedPartHasConesToriAndADome() {
        Profile profile = new Profile(List.of(
                line(0, 3, 4, 0),
                line(4, 0, 20, 0),
                line(20, 0, 20, 5),
                line(20, 5, 12, 5),
                Profile.Piece.arc(new Vec2(12, 7), 2, -PI / 2, -PI / 2),
                line(10, 7, 10, 20),
                Profile.Piece.arc(new Vec2(0, 20), 10, 0, PI / 2),
                line(0, 30, 0, 3)));
        double fillet = 2 * PI * (4 * 11 - PI * (12 - 8 / (3 * PI)));
        check(
                Csg.revolved(Affine.frame(v(1, 2, 3), v(1, 1, 0)), profile),
                7,
                PI * (2000 - 16 + 1500 + 2000 / 3.0) + fillet,
                1e-5);
    }

    @Test
    void equalCylindersCrossInEllipses() {
        Csg csg = Csg.cylinder(v(-9, 0, 0), v(9, 0, 0), 3).plus(Csg.cylinder(v(0, -9, 0), v(0, 9, 0), 3));
        check(csg, 8, 2 * PI * 9 * 18 - 16 * 27 / 3.0, 1e-6);
    }

    @Test
    void aClosedPocketIsAVoid() {
        Brep solid = solid(BLOCK.minus(Csg.cylinder(v(9, 9, 2), v(9, 9, 6), 3)));
        assertThat(solid.solids())
                .singleElement()
                .satisfies(body -> assertThat(body.voids()).hasSize(1));
        assertThat(BrepMeasures.of(solid).volume()).isCloseTo(12000 - 36 * PI, within(1e-6));
    }

    @Test
    void aHoleThatTouchesASideGivesNoSolid() {
        assertThat(BLOCK.minus(Csg.cylinder(v(3, 10, -1), v(3, 10, 11), 3)).solid(1e-3, Deadline.of(Unhurried.OPTIONS)))
                .isEmpty();
    }

    @Test
    void randomRecipesHaveTheVolumeThatTheirPointsSay() {

        int count = Integer.getInteger("axostep.parts", 25);
        for (int seed = 0; seed < count; seed++) {
            Random random = new Random(seed);
            Csg csg = seed % 2 == 0
                    ? BLOCK
                    : Csg.revolved(
                            Affine.frame(v(0, 15, 5), v(1, 0, 0)), polygon(0, 0, 10, 0, 13, 3, 13, 20, 8, 40, 0, 40));
            for (int i = 0; i < 3; i++) {
                Vec3 at = v(3 + random.nextInt(34), 3 + random.nextInt(24), 1 + random.nextInt(8));
                Vec3 way =
                        List.of(v(1, 0, 0), v(0, 1, 0), v(0, 0, 1), v(1, 0, 2)).get(random.nextInt(4));
                double radius = 2.25 + random.nextInt(4) + 0.2 * i;
                Csg tool = switch (random.nextInt(3)) {
                    case 0 -> Csg.box(at.plus(v(0.1, 0.1, 0.1).times(i + 1)), at.plus(v(9.5, 30, 12)));
                    case 1 -> Csg.cylinder(at, at.plus(way.times(25)), radius);
                    default -> Csg.revolved(Affine.frame(at, way), polygon(0, 0.1, radius, 2, radius, 30, 0, 30));
                };
                csg = random.nextInt(4) == 0 ? csg.plus(tool) : csg.minus(tool);
            }

            Brep solid = solid(csg);
            Bounds box = FaceBounds.of(solid);
            Vec3 size = box.max().minus(box.min());
            int inside = 0;
            for (int i = 0; i < 20_000; i++) {
                // A low-discrepancy sequence, which settles faster than random points.
                Vec3 p = v(
                        size.x() * (i * 0.8191725134 % 1),
                        size.y() * (i * 0.6710436067 % 1),
                        size.z() * (i * 0.5497004779 % 1));
                inside += csg.inside().test(box.min().plus(p)) ? 1 : 0;
            }
            assertThat(BrepMeasures.of(solid).volume() / (size.x() * size.y() * size.z()))
                    .as("seed %d", seed)
                    .isCloseTo(inside / 20_000.0, within(0.006));
        }
    }

    @Test
    void aNarrowIslandAtTheFarEndOfAPlaneIsAFace() {
        Csg channel = Csg.box(Vec3.ZERO, v(80, 30, 10)).minus(Csg.box(v(10, -1, 4), v(78, 31, 11)));
        check(channel, 10, 24000 - 68 * 30 * 6, 1e-6);
    }
}
