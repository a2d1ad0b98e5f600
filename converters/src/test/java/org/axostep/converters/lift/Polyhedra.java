package org.axostep.converters.lift;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.parts.Outlines;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Convex solids with no three square axes. */
final class Polyhedra {
    private static final double PHI = (1 + Math.sqrt(5)) / 2;

    private Polyhedra() {}

    static Model dodecahedron() {
        List<Vec3> points = new ArrayList<>(cyclic(1 / PHI, PHI));
        for (int signs = 0; signs < 8; signs++) {
            points.add(new Vec3(1 - 2 * (signs & 1), 1 - (signs & 2), 1 - (signs & 4) / 2.0).times(20));
        }
        return hull(points);
    }

    static Model icosahedron() {
        return hull(cyclic(1, PHI));
    }

    static Model octahedron() {
        return hull(cyclic(0, 1).stream().map(p -> p.plus(Vec3.ZERO)).distinct().toList());
    }

    static Model pyramid(int sides, double height) {
        List<Vec3> points = new ArrayList<>(List.of(new Vec3(0, 0, height)));
        Outlines.regular(sides, 30, 0).forEach(p -> points.add(new Vec3(p.x(), p.y(), 0)));
        return hull(points);
    }

    /** The faces of the points' convex hull, by trying every plane. */
    static Model hull(List<Vec3> points) {
        Map<Set<Integer>, Face> faces = new LinkedHashMap<>();
        for (Vec3 a : points) {
            for (Vec3 b : points) {
                for (Vec3 c : points) {
                    Vec3 normal = b.minus(a).cross(c.minus(a));
                    Plane plane = Plane.through(a, normal);
                    if (normal.length() > 1e-6 && points.stream().allMatch(p -> plane.distance(p) < 1e-6)) {
                        List<Integer> on = IntStream.range(0, points.size())
                                .filter(i -> plane.distance(points.get(i)) > -1e-6)
                                .boxed()
                                .toList();
                        faces.computeIfAbsent(Set.copyOf(on), key -> ring(points, on, plane));
                    }
                }
            }
        }
        return Model.of(points, List.copyOf(faces.values()));
    }

    private static Face ring(List<Vec3> points, List<Integer> corners, Plane plane) {
        Vec3 middle =
                corners.stream().map(points::get).reduce(Vec3.ZERO, Vec3::plus).times(1.0 / corners.size());
        return Face.of(corners.stream()
                .sorted(Comparator.comparingDouble(i -> {
                    Vec2 p = plane.frame()
                            .flatten(points.get(i))
                            .minus(plane.frame().flatten(middle));
                    return Math.atan2(p.y(), p.x());
                }))
                .toList());
    }

    private static List<Vec3> cyclic(double a, double b) {
        List<Vec3> points = new ArrayList<>();
        for (int signs = 0; signs < 4; signs++) {
            double s = 20 * a * (1 - 2 * (signs & 1));
            double t = 20 * b * (1 - (signs & 2));
            points.addAll(List.of(new Vec3(0, s, t), new Vec3(s, t, 0), new Vec3(t, 0, s)));
        }
        return points;
    }
}
