package org.axostep.converters.kernel.build;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.schemas.Vec3;
import org.junit.jupiter.api.Test;

class SurfaceMapTest {
    private static Brep.Edge line(List<Vec3> points, int from, int to) {
        return new Brep.Edge(
                from,
                to,
                StraightLine.through(points.get(from), points.get(to)),
                0,
                points.get(from).distance(points.get(to)));
    }

    @Test
    void aSliverBetweenAnArcAndItsTangentIsARegionOfItsOwn() {
        // A square whose lower side is doubled near its start by an arc, which ends a little inside the same vertex.
        List<Vec3> points =
                List.of(Vec3.ZERO, new Vec3(0.03, 0, 0), new Vec3(9, 0, 0), new Vec3(9, 9, 0), new Vec3(0, 9, 0));
        Ellipse circle = Ellipse.circle(new Vec3(0, 1, 0), new Vec3(0, 0, 1), 1);
        List<Brep.Edge> edges = List.of(
                line(points, 0, 1),
                line(points, 1, 2),
                line(points, 2, 3),
                line(points, 3, 4),
                line(points, 4, 0),
                new Brep.Edge(0, 1, circle, -Math.PI / 2, 0.03 - Math.PI / 2));
        SurfaceMap map = new SurfaceMap(new Plane(new Vec3(0, 0, 1), 0), edges, List.of(0, 1, 2, 3, 4, 5));
        assertThat(map.regions()).extracting(region -> region.uses().size()).containsExactlyInAnyOrder(2, 5);
        assertThat(map.regions().get(map.regionAt(new Vec3(4, 4, 0))).uses()).hasSize(5);
        assertThat(map.regionAt(new Vec3(4, -1, 0))).isEqualTo(SurfaceMap.OUTSIDE);
    }
}
