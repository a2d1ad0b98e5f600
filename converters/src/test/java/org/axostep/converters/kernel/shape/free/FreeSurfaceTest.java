package org.axostep.converters.kernel.shape.free;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Knots;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

/** Free-form surfaces that are a saddle, a cylinder or a torus, against the formulas of those. */
class FreeSurfaceTest {
    private static final Vec3 Z = new Vec3(0, 0, 1);
    private static final Knots LINEAR = new Knots(1, new double[] {0, 0, 1, 1});
    private static final Knots QUADRATIC = new Knots(2, new double[] {0, 0, 0, 1, 1, 1});

    /** A whole cylinder of radius 5 and height 8, from four rational spans. */
    private static SplineSurface tube() {
        List<Vec3> poles = new ArrayList<>();
        List<Double> weights = new ArrayList<>();
        for (int i = 0; i <= 8; i++) {
            double weight = i % 2 == 0 ? 1 : Math.sqrt(0.5);
            Vec3 pole = new Vec3(Math.cos(i * Math.PI / 4), Math.sin(i * Math.PI / 4), 0).times(5 / weight);
            poles.addAll(List.of(pole, pole.plus(Z.times(8))));
            weights.addAll(List.of(weight, weight));
        }
        return new SplineSurface(
                new Knots(2, new double[] {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}), LINEAR, poles, weights);
    }

    @Test
    void aPolynomialPatchHasThePointsAndDerivativesOfItsFormula() {
        List<Vec3> poles = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            poles.addAll(List.of(new Vec3(i / 2.0, 0, 0), new Vec3(i / 2.0, 1, i == 2 ? 1 : 0)));
        }
        SplineSurface saddle = new SplineSurface(QUADRATIC, LINEAR, poles, List.of());
        Random random = new Random(1);
        for (int i = 0; i < 20; i++) {
            double u = random.nextDouble();
            double v = random.nextDouble();
            assertNear(saddle.point(u, v), new Vec3(u, v, u * u * v), 1e-12);
            for (Surface.Derivatives at :
                    List.of(saddle.derivatives(u, v), saddle.alongV(u).apply(v))) {
                assertNear(at.point(), new Vec3(u, v, u * u * v), 1e-12);
                assertNear(at.du(), new Vec3(1, 0, 2 * u * v), 1e-12);
                assertNear(at.dv(), new Vec3(0, 1, u * u), 1e-12);
            }
        }
    }

    @Test
    void aRationalTubeComesRoundAndIsAsFarAsItsCylinder() {
        SplineSurface tube = tube();

        assertThat(List.of(tube.periodU(), tube.periodV())).containsExactly(4.0, 0.0);
        assertNear(tube.du(0, 0.5), new Vec3(0, 5 * Math.sqrt(2), 0), 1e-12);
        assertIsCylinderOfRadiusFive(tube);
        assertNear(tube.nearest(new Vec3(3, 4, 11)), new Vec3(3, 4, 8), 1e-6);
    }

    @Test
    void anExtrudedCircleIsAsFarAsItsCylinder() {
        assertIsCylinderOfRadiusFive(new ExtrudedSurface(Ellipse.circle(Vec3.ZERO, Z, 5), Z));
    }

    @Test
    void aRevolvedCircleIsAsFarAsItsTorus() {
        Affine motion = Affine.IDENTITY.moved(new Vec3(3, -2, 7)).rotated(new Vec3(1, 2, 3), 0.7);
        Surface ring = new RevolvedSurface(
                        Ellipse.circle(new Vec3(20, 0, 0), new Vec3(0, -1, 0), 4), new StraightLine(Vec3.ZERO, Z))
                .moved(motion);
        Random random = new Random(2);
        for (int i = 0; i < 50; i++) {
            double around = 7 * random.nextDouble();
            double across = 7 * random.nextDouble();
            double fromCore = 3 + 2 * random.nextDouble();
            double radius = 20 + fromCore * Math.cos(across);
            Vec3 point = new Vec3(radius * Math.cos(around), radius * Math.sin(around), fromCore * Math.sin(across));

            assertThat(ring.distance(motion.apply(point))).isCloseTo(fromCore - 4, within(1e-6));
        }
    }

    @Test
    void aTubePeaksAtItsRadius() {
        SplineSurface tube = tube();
        Vec3 way = new Vec3(0.6, 0.8, 0);
        List<Vec2> peaks = tube.peaks(way, 4);

        assertThat(peaks).isNotEmpty();
        peaks.forEach(uv -> assertThat(tube.point(uv.x(), uv.y()).dot(way)).isCloseTo(5, within(1e-4)));
        assertThat(tube.peaks(way, 6)).isEmpty();
    }

    private static void assertIsCylinderOfRadiusFive(Surface surface) {
        Random random = new Random(3);
        for (int i = 0; i < 50; i++) {
            double angle = 7 * random.nextDouble();
            double radius = 4 + 2 * random.nextDouble();
            Vec3 out = new Vec3(Math.cos(angle), Math.sin(angle), 0);
            Vec3 point = out.times(radius).plus(Z.times(8 * random.nextDouble()));

            assertThat(surface.distance(point)).isCloseTo(radius - 5, within(1e-6));
            assertNear(surface.normalAt(point), out, 1e-5);
        }
    }

    private static void assertNear(Vec3 found, Vec3 expected, double reach) {
        assertThat(found.distance(expected)).as("%s from %s", found, expected).isLessThan(reach);
    }
}
