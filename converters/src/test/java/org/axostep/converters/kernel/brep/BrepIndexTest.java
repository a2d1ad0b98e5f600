package org.axostep.converters.kernel.brep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.parts.SeamlessParts;
import org.axostep.schemas.Face;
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

    @Test
    void aPointLevelWithTheRimOfAFilletAndBesideItIsOutside() {
        Cylinder wall = new Cylinder(Affine.IDENTITY, 3);
        Affine tilted = Affine.IDENTITY.rotated(new Vec3(1, 0.3, 0), 5e-10);
        for (int way : new int[] {1, -1}) {
            Ellipse low = new Ellipse(tilted, 3, 3);
            Ellipse high = new Ellipse(tilted.moved(new Vec3(0, 0, 8 * way)), 3, 3);
            List<Brep.Edge> edges = List.of(
                    new Brep.Edge(0, 1, low, 0, 1.5),
                    new Brep.Edge(1, 2, StraightLine.through(low.point(1.5), high.point(1.5)), 0, 8),
                    new Brep.Edge(3, 2, high, 0, 1.5),
                    new Brep.Edge(0, 3, StraightLine.through(low.point(0), high.point(0)), 0, 8));
            List<Face.Use> uses = List.of(
                    new Face.Use(0, false), new Face.Use(1, false), new Face.Use(2, true), new Face.Use(3, true));
            FaceDomain domain =
                    new FaceDomain(edges, new Brep.Face(wall, way < 0, List.of(new Brep.Loop(uses, 0)), false));

            assertThat(domain.contains(new Vec2(1, 4 * way))).isTrue();
            for (double u = -2e-9; u < 2e-9; u += 1e-10) {
                assertThat(domain.contains(new Vec2(u, 20))).isFalse();
                assertThat(domain.contains(new Vec2(1.5 + u, 20))).isFalse();
            }
            for (double t = 0.05; t < 1.5; t += 0.1) {
                assertThat(domain.contains(new Vec2(1.8, low.point(t).z()))).isFalse();
                assertThat(domain.contains(new Vec2(-0.3, low.point(t).z()))).isFalse();
            }
        }
    }
}
