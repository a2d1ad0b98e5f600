package org.axostep.converters.kernel.brep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.parts.SeamlessParts;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class BrepIndexTest {
    /** Columns through the box, weighed by where they enter and leave, add up to the volume. */
    @Test
    void crossingsGiveTheVolume() {
        Plane.Frame across = Plane.through(Vec3.ZERO, new Vec3(0.3, 0.5, 0.8)).frame();
        Vec3 way = across.u().cross(across.v());
        for (SeamlessParts.Known part : SeamlessParts.all()) {
            BrepIndex index = new BrepIndex(part.brep());
            double step = index.bounds().diagonal() / 60;
            double volume = 0;
            for (int i = 0; i < 60 * 60; i++) {
                Vec2 at = new Vec2(i % 60 - 29.5, Math.floorDiv(i, 60) - 29.5).times(step);
                StraightLine line =
                        new StraightLine(across.raise(at).plus(index.bounds().centre()), way);
                for (BrepIndex.Crossing hit : index.crossings(line, -1e9, 1e9)) {
                    Vec3 normal = part.brep().faces().get(hit.face()).outward(hit.point());
                    volume += Math.signum(normal.dot(way)) * hit.at() * step * step;
                }
            }
            assertThat(volume).as(part.name()).isCloseTo(part.volume(), within(0.01 * part.volume()));
        }
    }

    @Test
    void aVoidIsOutside() {
        Brep hollow = SeamlessParts.hollow().brep();
        BrepIndex index = new BrepIndex(hollow);
        assertThat(index.contains(Vec3.ZERO)).isFalse();
        assertThat(index.contains(new Vec3(0, 0, 3.001))).isTrue();
        assertThat(index.contains(new Vec3(10.001, 0, 0))).isFalse();
        assertThat(BrepChecks.bodies(hollow)).isEqualTo(hollow.solids());
    }
}
