package org.axostep.converters.kernel.brep.split;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpenConicsTest {
    /** x² + y² = z². */
    private static final Cone CONE = new Cone(Affine.IDENTITY, 0, 1);

    private static final Bounds BOX = new Bounds(new Vec3(-10, -10, 0), new Vec3(10, 10, 10));

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 3, -9})
    void aPlaneAlongTheAxisCutsAHyperbola(double x) {
        Curve curve =
                OpenConics.of(new Plane(new Vec3(1, 0, 0), x), CONE, BOX).get(0).curve();

        for (int i = 0; i <= 37; i++) {
            Vec3 point = curve.point(i / 37.0);
            assertThat(point.x()).isCloseTo(x, within(1e-9));
            assertThat(point.z()).isCloseTo(Math.hypot(x, point.y()), within(1e-9));
        }
        assertThat(curve.point(0).z()).isGreaterThan(10);
        assertThat(curve.point(0.5).z()).isCloseTo(Math.abs(x), within(1e-9));
    }

    @Test
    void aPlaneAlongASideCutsAParabola() {
        Curve curve = OpenConics.of(Plane.through(new Vec3(0, 0, 4), new Vec3(1, 0, 1)), CONE, BOX)
                .get(0)
                .curve();

        for (int i = 0; i <= 37; i++) {
            Vec3 point = curve.point(i / 37.0);
            assertThat(point.x()).isCloseTo(2 - point.y() * point.y() / 8, within(1e-9));
            assertThat(point.z()).isCloseTo(4 - point.x(), within(1e-9));
        }
    }

    @Test
    void aPlaneBesideTheBoxCutsNothing() {
        assertThat(OpenConics.of(new Plane(new Vec3(1, 0, 0), 12), CONE, BOX)).isEmpty();
    }
}
