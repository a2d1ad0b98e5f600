package org.axostep.converters.clash;

import java.util.ArrayList;
import java.util.List;
import org.axostep.schemas.Vec3;

/** Compares two parts cube by cube, with no triangles, trees or rays, so that it shares no method with the stage. */
final class BruteForce {
    private static final Vec3 MIDDLE = new Vec3(0.5, 0.5, 0.5);
    private static final double DIAGONAL = Math.sqrt(3);

    private BruteForce() {}

    /** Each cube of a placed part, as the pose of the unit cube. */
    static List<Pose> cubes(Blocks part, Pose pose) {
        return part.cubes().stream()
                .map(c -> Pose.at(c.x(), c.y(), c.z()).then(pose))
                .toList();
    }

    /** The distance up to a limit, or minus the deepest overlap of two cubes. */
    static double separation(List<Pose> first, List<Pose> second, double limit) {
        double least = limit;
        for (Pose a : first) {
            for (Pose b : second) {
                if (a.apply(MIDDLE).distance(b.apply(MIDDLE)) - DIAGONAL < Math.max(least, 0)) {
                    double apart = widestGapAlongAnAxis(a, b);
                    if (apart < least) {
                        least = Math.min(least, apart <= 0 ? apart : Math.min(fromEdges(a, b), fromEdges(b, a)));
                    }
                }
            }
        }
        return least;
    }

    static double distance(Vec3 point, List<Pose> cubes) {
        return cubes.stream()
                .mapToDouble(cube -> toUnitCube(cube.undo(point)))
                .min()
                .orElseThrow();
    }

    /** The separating-axis test. */
    private static double widestGapAlongAnAxis(Pose a, Pose b) {
        List<Vec3> edges = List.of(a.x(), a.y(), a.z(), b.x(), b.y(), b.z());
        List<Vec3> axes = new ArrayList<>(edges);
        for (int i = 0; i < 9; i++) {
            Vec3 across = edges.get(i / 3).cross(edges.get(3 + i % 3));
            if (across.length() > 1e-6) {
                axes.add(across.unit());
            }
        }
        double widest = Double.NEGATIVE_INFINITY;
        for (Vec3 axis : axes) {
            double gap = Math.abs(a.apply(MIDDLE).minus(b.apply(MIDDLE)).dot(axis));
            for (Vec3 edge : edges) {
                gap -= Math.abs(edge.dot(axis)) / 2;
            }
            widest = Math.max(widest, gap);
        }
        return widest;
    }

    /** The distance to a cube is convex along an edge, so a ternary search finds its least value. */
    private static double fromEdges(Pose cube, Pose other) {
        double least = Double.POSITIVE_INFINITY;
        for (int edge = 0; edge < 12; edge++) {
            int axis = edge / 4;
            Vec3 start = Convex.AXES
                    .get((axis + 1) % 3)
                    .times(edge & 1)
                    .plus(Convex.AXES.get((axis + 2) % 3).times((edge >> 1) & 1));
            Vec3 from = other.undo(cube.apply(start));
            Vec3 to = other.undo(cube.apply(start.plus(Convex.AXES.get(axis))));
            while (from.distance(to) > 1e-10) {
                if (toUnitCube(from.towards(to, 0.45)) < toUnitCube(from.towards(to, 0.55))) {
                    to = from.towards(to, 0.55);
                } else {
                    from = from.towards(to, 0.45);
                }
            }
            least = Math.min(least, toUnitCube(from));
        }
        return least;
    }

    private static double toUnitCube(Vec3 p) {
        return new Vec3(outside(p.x()), outside(p.y()), outside(p.z())).length();
    }

    private static double outside(double coordinate) {
        return Math.max(0, Math.abs(coordinate - 0.5) - 0.5);
    }
}
