package org.axostep.converters.kernel.brep.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.polyhedron.MassProperties;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.parts.SeamlessParts;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BrepMeasuresTest {
    static List<SeamlessParts.Known> parts() {
        return SeamlessParts.all();
    }

    @ParameterizedTest
    @MethodSource("parts")
    void figuresMatchTheFormulasWhereverThePartStands(SeamlessParts.Known part) {
        Vec3 centroid = BrepMeasures.of(part.brep()).centroid();
        Random random = new Random(3);
        for (int i = 0; i < 5; i++) {
            Vec3 axis = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
            Affine motion = Affine.IDENTITY.moved(axis.times(1000)).rotated(axis, i);
            MassProperties mass = BrepMeasures.of(BrepModels.write(part.brep().moved(motion)));
            assertThat(mass.volume() / part.volume()).isCloseTo(1, within(1e-7));
            assertThat(mass.area() / part.area()).isCloseTo(1, within(1e-7));
            assertThat(mass.genus()).isEqualTo(part.genus());
            assertThat(mass.centroid().distance(motion.apply(centroid))).isLessThan(1e-6);
        }
    }

    @Test
    void aDomeHasItsCentroidAndItsTopInsideItsFace() {
        MassProperties mass = BrepMeasures.of(SeamlessParts.dome().brep());
        assertThat(mass.centroid().distance(new Vec3(0, 0, 15.0 / 8))).isLessThan(1e-6);
        assertThat(mass.min().distance(new Vec3(-5, -5, 0))).isLessThan(1e-9);
        assertThat(mass.max().distance(new Vec3(5, 5, 5))).isLessThan(1e-9);
    }

    @Test
    void boundsHoldATipAndOnlyTheUsedHalfOfATorus() {
        Brep drilled = SeamlessParts.drilled().brep();
        assertThat(FaceBounds.of(drilled.edges(), drilled.faces().get(2)).min().z())
                .isCloseTo(5, within(1e-9));
        Bounds half = FaceBounds.of(SeamlessParts.halfRing().brep());
        assertThat(half.min().distance(new Vec3(-12, 0, -2))).isLessThan(1e-9);
        assertThat(half.max().distance(new Vec3(12, 12, 2))).isLessThan(1e-9);
    }

    @Test
    void aVoidHasANegativeVolume() {
        assertThat(BrepMeasures.volume(SeamlessParts.hollow().brep(), List.of(3)))
                .isCloseTo(-36 * Math.PI, within(1e-7));
    }
}
