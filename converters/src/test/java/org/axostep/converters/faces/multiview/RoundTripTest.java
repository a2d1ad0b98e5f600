package org.axostep.converters.faces.multiview;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.axostep.converters.parts.FlatSheet.Side.FRONT;
import static org.axostep.converters.parts.FlatSheet.Side.RIGHT;
import static org.axostep.converters.parts.FlatSheet.Side.TOP;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepChecks;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.brep.measure.FaceBounds;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.build.Profile;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.parts.FlatSheet;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded parts are drawn in flat views and rebuilt. */
class RoundTripTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aBracketComesBackInEitherProjection(int seed) {
        FlatSheet sheet = new FlatSheet(bracket(new Random(seed)));
        sheet.thirdAngle = seed % 2 == 0;
        sheet.statesAngle = false;
        sheet.scale = seed > 2 ? 0.5 : 2;

        List<Model> solids = sheet.view(FRONT, TOP, RIGHT).rebuild();

        assertIsPart(solids, sheet, 1e-6);
        assertThat(solids.get(0).review()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void roundedCoordinatesStillGiveWholeFaces(int seed) {
        FlatSheet sheet = new FlatSheet(bracket(new Random(seed)));
        sheet.rounding = 0.04;

        assertIsPart(sheet.view(FRONT, TOP, RIGHT).rebuild(), sheet, 0.01);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aFlangeComesBackFromASection(int seed) {
        FlatSheet sheet = new FlatSheet(flange(new Random(seed)));

        assertIsPart(sheet.view(TOP).section().rebuild(), sheet, 1e-6);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aChamferRunsRoundAnOutline(int seed) {
        Random random = new Random(seed);
        double radius = 15 + 5 * random.nextDouble();
        double chamfer = 0.5 + random.nextDouble();
        Csg roundEnd =
                Csg.revolved(Affine.IDENTITY, polygon(0, 0, radius, 0, radius, 6 - chamfer, radius - chamfer, 6, 0, 6));
        Affine alongX = Affine.frame(Vec3.ZERO, new Vec3(1, 0, 0), new Vec3(0, 1, 0));
        Profile bar = polygon(
                -radius,
                0,
                radius,
                0,
                radius,
                6 - chamfer,
                radius - chamfer,
                6,
                chamfer - radius,
                6,
                -radius,
                6 - chamfer);
        FlatSheet sheet =
                new FlatSheet(roundEnd.plus(Csg.extruded(alongX, bar, 0, 50)).minus(hole(3, 2, 4)));
        sheet.hiddenLines = false;

        assertIsPart(sheet.view(TOP, FRONT).rebuild(), sheet, 1e-6);
    }

    /** An angle with a rib, a counterbore and a cross hole, and no plane of symmetry. */
    static Csg bracket(Random random) {
        double length = 60 + 20 * random.nextDouble();
        double width = 40 + 10 * random.nextDouble();
        double base = 8 + 4 * random.nextDouble();
        double height = 45 + 10 * random.nextDouble();
        Affine front = Affine.frame(Vec3.ZERO, new Vec3(0, -1, 0), new Vec3(1, 0, 0));
        return Csg.box(Vec3.ZERO, new Vec3(length, width, base))
                .plus(Csg.box(Vec3.ZERO, new Vec3(9, width, height)))
                .plus(Csg.extruded(front, polygon(9, base, 30, base, 9, 30), -12, -7))
                .minus(hole(length - 14, 25, 3.3))
                .minus(Csg.cylinder(new Vec3(length - 14, 25, base - 3), new Vec3(length - 14, 25, 99), 5.5))
                .minus(Csg.cylinder(new Vec3(-1, 22, height - 9), new Vec3(10, 22, height - 9), 4));
    }

    static Csg flange(Random random) {
        double rim = 35 + 10 * random.nextDouble();
        double hub = 14 + 4 * random.nextDouble();
        Csg turned =
                Csg.revolved(Affine.IDENTITY, polygon(6, 0, rim, 0, rim, 8, hub + 3, 8, hub, 25, 9, 25, 9, 18, 6, 18));
        return turned.minus(hole(28, 0, 3))
                .minus(hole(-28, 0, 3))
                .minus(hole(0, 28, 3))
                .minus(hole(0, -28, 3));
    }

    static Csg hole(double x, double y, double radius) {
        return Csg.cylinder(new Vec3(x, y, -1), new Vec3(x, y, 99), radius);
    }

    static Profile polygon(double... xy) {
        return Profile.polygon(IntStream.range(0, xy.length / 2)
                .mapToObj(i -> new Vec2(xy[2 * i], xy[2 * i + 1]))
                .toList());
    }

    /** One solid, which is the part and not its mirror image. */
    static void assertIsPart(List<Model> solids, FlatSheet sheet, double share) {
        assertThat(solids).hasSize(1);
        Brep solid = BrepModels.read(solids.get(0));
        BrepChecks.checkClosed(solid);
        BrepChecks.checkIncidence(solid);
        assertThat(solid.faces()).hasSameSizeAs(sheet.part().faces());
        assertThat(BrepMeasures.of(solid).volume()
                        / BrepMeasures.of(sheet.part()).volume())
                .isCloseTo(1, within(share));
        assertThat(Congruence.holds(centred(solid), centred(sheet.part()), 0.2)).isTrue();
    }

    private static Brep centred(Brep solid) {
        return solid.moved(Affine.IDENTITY.moved(FaceBounds.of(solid).centre().times(-1)));
    }
}
