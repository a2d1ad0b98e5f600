package org.axostep.converters.kernel.intersect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class IntersectionsTest {
    private static final double TOLERANCE = 1e-4;
    private static final Bounds BOX = new Bounds(Vec3.ZERO, Vec3.ZERO).grown(30);
    private static final Vec3 UP = new Vec3(0, 0, 1);
    private static final Vec3 EAST = new Vec3(1, 0, 0);
    private static final Cylinder BAR = new Cylinder(Affine.IDENTITY, 5);

    private static Arguments pair(Surface a, Surface b, Class<? extends Curve> kind, int curves) {
        return Arguments.of(a, b, kind, curves);
    }

    static Stream<Arguments> pairs() {
        Cone cone = Cone.through(UP.times(10), 0, Vec3.ZERO, 6);
        Torus ring = new Torus(Affine.IDENTITY, 9, 2);
        return Stream.of(
                pair(new Plane(UP, 1), new Plane(EAST, 2), StraightLine.class, 1),
                pair(new Plane(EAST, 3), BAR, StraightLine.class, 2),
                pair(Plane.through(Vec3.ZERO, new Vec3(1, 0, 2)), BAR, Ellipse.class, 1),
                pair(Plane.through(Vec3.ZERO, new Vec3(1, 0, 4)), cone, Ellipse.class, 1),
                pair(new Plane(EAST, 3), cone, SplineCurve.class, 1),
                pair(new Plane(UP, 1), ring, Ellipse.class, 2),
                pair(new Plane(EAST, 3), ring, SplineCurve.class, 2),
                pair(new Sphere(Affine.IDENTITY, 8), BAR, Ellipse.class, 2),
                pair(new Cylinder(Affine.frame(Vec3.ZERO, EAST), 5), BAR, Ellipse.class, 2),
                pair(new Cylinder(Affine.frame(Vec3.ZERO, EAST), 3), BAR, SplineCurve.class, 2));
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void eachBranchIsFoundOnceAndLiesOnBothSurfaces(Surface a, Surface b, Class<? extends Curve> kind, int curves) {
        List<Meeting> meetings = Intersections.of(a, b, BOX, TOLERANCE);
        assertThat(meetings).hasSize(curves);
        for (Meeting meeting : meetings) {
            assertThat(meeting.curve()).isInstanceOf(kind);
            assertThat(meeting.tangent()).isFalse();
            for (double t : Angles.spaced(meeting.start(), meeting.end(), 37)) {
                assertThat(a.distance(meeting.curve().point(t))).isCloseTo(0, within(TOLERANCE));
                assertThat(b.distance(meeting.curve().point(t))).isCloseTo(0, within(TOLERANCE));
            }
        }
    }

    @Test
    void surfacesWithinTheToleranceOfTouchingTouchAlongOneLine() {
        assertThat(Intersections.of(new Plane(EAST, 5 - TOLERANCE / 2), BAR, BOX, TOLERANCE))
                .extracting(Meeting::tangent)
                .containsExactly(true);
        assertThat(Intersections.of(new Plane(EAST, 5 + 2 * TOLERANCE), BAR, BOX, TOLERANCE))
                .isEmpty();
    }

    @Test
    void aLineCrossesACylinderTwiceOrTouchesItOnce() {
        Vec3 way = new Vec3(0.6, 0, 0.8);
        List<Roots.Root> through = Roots.of(new StraightLine(new Vec3(0, 4, 7), way), -20, 20, BAR, TOLERANCE);
        assertThat(through).extracting(Roots.Root::touch).containsExactly(false, false);
        assertThat(through.get(0).t()).isCloseTo(-5, within(1e-12));
        assertThat(through.get(1).t()).isCloseTo(5, within(1e-12));
        List<Roots.Root> past =
                Roots.of(new StraightLine(new Vec3(-3, 5 + TOLERANCE / 2, 7), way), -20, 20, BAR, TOLERANCE);
        assertThat(past).extracting(Roots.Root::touch).containsExactly(true);
        assertThat(past.get(0).t()).isCloseTo(5, within(1e-12));
    }
}
