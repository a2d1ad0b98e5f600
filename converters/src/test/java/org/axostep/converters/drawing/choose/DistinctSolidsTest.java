package org.axostep.converters.drawing.choose;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.parts.RoundParts;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class DistinctSolidsTest {
    private static Brep drilled(double x, double bottom) {
        return RoundParts.solid(Csg.box(Vec3.ZERO, new Vec3(40, 20, 10))
                .minus(Csg.cylinder(new Vec3(x, 10, bottom), new Vec3(x, 10, 11), 2)));
    }

    @Test
    void aRepeatGoesButAMirrorImageStays() {
        Brep left = drilled(10, -1);
        Brep right = drilled(30, -1);
        assertThat(DistinctSolids.of(
                        List.of(left, drilled(10, -5).moved(Affine.IDENTITY.moved(new Vec3(3, -3, 3))), right),
                        solid -> solid,
                        1e-3))
                .containsExactly(left, right);
    }
}
