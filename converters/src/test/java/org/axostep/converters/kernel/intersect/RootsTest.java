package org.axostep.converters.kernel.intersect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RootsTest {
    private static final Ellipse CIRCLE = Ellipse.circle(Vec3.ZERO, new Vec3(0, 0, 1), 5);

    private static Plane atX(double x) {
        return new Plane(new Vec3(1, 0, 0), x);
    }

    @Test
    void aCircleCrossesAPlaneTwice() {
        assertThat(Roots.of(CIRCLE, 0, Angles.TURN, atX(3), 1e-6))
                .hasSize(2)
                .allSatisfy(root -> assertThat(CIRCLE.point(root.t()).x()).isCloseTo(3, within(1e-9)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {4.9995, 5, 5.0005})
    void aPlaneWithinTheToleranceIsTouchedOnce(double x) {
        assertThat(Roots.of(CIRCLE, 0, Angles.TURN, atX(x), 1e-3))
                .singleElement()
                .matches(Roots.Root::touch);
    }

    @Test
    void aClosedSplineThatStartsAtATurningPointCrossesTwice() {
        double[] angles = Arrays.stream(Angles.spaced(0, Angles.TURN, 12))
                .map(angle -> angle % Angles.TURN)
                .toArray();
        SplineCurve ring = SplineCurve.through(
                Arrays.stream(angles).mapToObj(CIRCLE::point).toList(),
                Arrays.stream(angles)
                        .mapToObj(angle -> CIRCLE.tangent(angle).unit())
                        .toList());
        for (Plane plane : List.of(atX(3), atX(3).flipped())) {
            assertThat(Roots.of(ring, 0, ring.period(), plane, 1e-6)).hasSize(2);
        }
    }
}
