package org.axostep.converters.clash;

import java.util.List;
import java.util.Random;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.Vec3;

/** Where a part's axes and origin go. */
record Pose(Vec3 x, Vec3 y, Vec3 z, Vec3 origin) {
    static Pose at(double x, double y, double z) {
        return new Pose(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1), new Vec3(x, y, z));
    }

    /** With X along one direction and Y towards another. */
    static Pose facing(Vec3 along, Vec3 towards, Vec3 origin) {
        Vec3 z = along.cross(towards).unit();
        return new Pose(along.unit(), z.cross(along.unit()), z, origin);
    }

    static Pose random(Random random, double spread) {
        return facing(gaussian(random), gaussian(random), gaussian(random).times(spread));
    }

    /** Turned by right angles and moved by half units, so that faces, edges and corners fall on each other. */
    static Pose onGrid(Random random) {
        int axis = random.nextInt(3);
        return facing(
                Convex.AXES.get(axis).times(random.nextBoolean() ? 1 : -1),
                Convex.AXES.get((axis + 1 + random.nextInt(2)) % 3).times(random.nextBoolean() ? 1 : -1),
                new Vec3(random.nextInt(3), random.nextInt(3), random.nextInt(6) / 2.0));
    }

    Pose then(Pose next) {
        return new Pose(next.turn(x), next.turn(y), next.turn(z), next.apply(origin));
    }

    Vec3 apply(Vec3 p) {
        return turn(p).plus(origin);
    }

    Vec3 undo(Vec3 p) {
        return new Vec3(
                p.minus(origin).dot(x), p.minus(origin).dot(y), p.minus(origin).dot(z));
    }

    Assembly.Placed place(String name, int shape, double tolerance) {
        List<Vec3> rows =
                List.of(new Vec3(x.x(), y.x(), z.x()), new Vec3(x.y(), y.y(), z.y()), new Vec3(x.z(), y.z(), z.z()));
        return new Assembly.Placed(name, shape, "shape" + shape, rows, origin, tolerance);
    }

    private Vec3 turn(Vec3 p) {
        return x.times(p.x()).plus(y.times(p.y())).plus(z.times(p.z()));
    }

    private static Vec3 gaussian(Random random) {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }
}
