package org.axostep.converters.kernel.brep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class FaceDomainTest {
    @Test
    void aFaceWithManyHolesHoldsJustThePointsBetweenThem() {
        List<Brep.Edge> edges = new ArrayList<>();
        List<Brep.Loop> loops = new ArrayList<>();
        List<Vec3> centres = IntStream.range(0, 144)
                .mapToObj(i -> new Vec3(7 * (i % 12) - 38.5, 7 * Math.floorDiv(i, 12) - 38.5, 0))
                .toList();
        List<Vec3> diamond = List.of(new Vec3(90, 0, 0), new Vec3(0, 90, 0), new Vec3(-90, 0, 0), new Vec3(0, -90, 0));
        for (int i = 0; i < 4; i++) {
            edges.add(new Brep.Edge(
                    i,
                    (i + 1) % 4,
                    StraightLine.through(diamond.get(i), diamond.get((i + 1) % 4)),
                    0,
                    90 * Math.sqrt(2)));
        }
        loops.add(new Brep.Loop(
                IntStream.range(0, 4).mapToObj(i -> new Face.Use(i, false)).toList(), 0));
        for (Vec3 centre : centres) {
            loops.add(new Brep.Loop(List.of(new Face.Use(edges.size(), true)), edges.size()));
            edges.add(new Brep.Edge(
                    edges.size(), edges.size(), Ellipse.circle(centre, new Vec3(0, 0, 1), 2.5), 0, 2 * Math.PI));
        }
        FaceDomain face = new FaceDomain(edges, new Brep.Face(new Plane(new Vec3(0, 0, 1), 0), false, loops, false));
        Random random = new Random(1);
        for (int i = 0; i < 3000; i++) {
            Vec3 point = new Vec3(140 * random.nextDouble() - 70, 140 * random.nextDouble() - 70, 0);
            double clear = centres.stream().mapToDouble(point::distance).min().orElseThrow() - 2.5;
            if (Math.abs(clear) > 0.002) {
                assertThat(face.contains(point))
                        .as("%s", point)
                        .isEqualTo(clear > 0 && Math.abs(point.x()) + Math.abs(point.y()) < 90);
            }
        }
    }
}
