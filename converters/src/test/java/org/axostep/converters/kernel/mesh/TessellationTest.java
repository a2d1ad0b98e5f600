package org.axostep.converters.kernel.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.polyhedron.MassProperties;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.parts.FreeFormParts;
import org.axostep.converters.parts.SeamlessParts;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TessellationTest {
    private static final Deadline AMPLE = new Deadline(System.nanoTime(), 3600);

    static List<SeamlessParts.Known> parts() {
        // A parabola sweeps 8/15 of its cylinder; the area is only used for a bound.
        SeamlessParts.Known spindle =
                new SeamlessParts.Known("spindle", FreeFormParts.spindle(), 8 * Math.PI * 500 / 15, 460, 0);
        return Stream.concat(SeamlessParts.all().stream(), Stream.of(spindle)).toList();
    }

    @ParameterizedTest
    @MethodSource("parts")
    void isWatertightAndWithinTheChordBound(SeamlessParts.Known part) {
        for (double chord : new double[] {0.5, 0.02}) {
            Tessellation mesh = Tessellation.of(part.brep(), chord, AMPLE);
            Map<Long, Integer> sides = new HashMap<>();
            double volume = 0;
            double furthest = 0;
            for (int face = 0; face < mesh.triangles().size(); face++) {
                Surface surface = part.brep().faces().get(face).surface();
                for (int[] t : mesh.triangles().get(face)) {
                    List<Vec3> p = Arrays.stream(t).mapToObj(mesh.points()::get).toList();
                    volume += p.get(0).dot(p.get(1).cross(p.get(2))) / 6;
                    furthest = Math.max(furthest, Math.abs(surface.distance(Points.mean(p))));
                    for (int i = 0; i < 3; i++) {
                        sides.merge(1_000_003L * t[i] + t[(i + 1) % 3], 1, Integer::sum);
                        sides.merge(1_000_003L * t[(i + 1) % 3] + t[i], 10, Integer::sum);
                    }
                }
            }
            assertThat(Set.copyOf(sides.values())).as("each side once each way").containsExactly(11);
            assertThat(furthest).isLessThan(chord);
            assertThat(volume).isCloseTo(part.volume(), within(Math.min(chord * part.area(), 0.04 * part.volume())));
        }
    }

    @ParameterizedTest
    @MethodSource("parts")
    void aFacetedModelKeepsItsBodiesAndThroughHoles(SeamlessParts.Known part) {
        Model faceted = Tessellation.of(part.brep(), 0.01, AMPLE).model(part.brep());
        MassProperties mass = MassProperties.of(faceted);
        assertThat(BrepModels.isCurved(faceted)).isFalse();
        assertThat(mass.genus()).isEqualTo(part.genus());
        assertThat(mass.volume()).isCloseTo(part.volume(), within(0.01 * part.volume()));
    }
}
