package org.axostep.converters.parts;

import static org.assertj.core.api.Assertions.assertThat;

import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class ResemblanceTest {
    private static final Csg BLOCK = Csg.box(Vec3.ZERO, new Vec3(50, 30, 20));

    private static Brep drilled(double x, double y) {
        return RoundParts.solid(BLOCK.minus(Csg.cylinder(new Vec3(x, y, 8), new Vec3(x, y, 21), 4)));
    }

    @Test
    void aTurnedAndShiftedPartIsThePart() {
        Affine motion = Affine.frame(new Vec3(7, 8, 9), new Vec3(0, -1, 0), new Vec3(0, 0, 1));
        assertThat(Resemblance.holds(drilled(12, 9).moved(motion), drilled(12, 9), 1e-6))
                .isTrue();
    }

    @Test
    void equalVolumesAndAreasAreNotEnough() {
        Brep part = drilled(12, 9);
        assertThat(Resemblance.holds(drilled(13, 9), part, 1e-3))
                .as("a hole astray")
                .isFalse();
        assertThat(Resemblance.holds(drilled(38, 9), part, 1e-3))
                .as("the mirror image")
                .isFalse();
    }
}
