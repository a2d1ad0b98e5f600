package org.axostep.converters.read.dxf;

import java.util.List;
import org.axostep.schemas.Vec3;

/** An affine map of space, given by the images of the axes and of the origin. */
record Placement(Vec3 x, Vec3 y, Vec3 z, Vec3 origin) {
    static final Placement WORLD = new Placement(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1), Vec3.ZERO);

    /** The axes of a plane with this normal, by DXF's arbitrary axis algorithm. A zero normal stands for Z. */
    static Placement facing(Vec3 normal) {
        Vec3 z = normal.unit();
        if (z.length() == 0) {
            return WORLD;
        }
        boolean polar = Math.abs(z.x()) < 1.0 / 64 && Math.abs(z.y()) < 1.0 / 64;
        Vec3 x = (polar ? WORLD.y : WORLD.z).cross(z).unit();
        return new Placement(x, z.cross(x), z, Vec3.ZERO);
    }

    Vec3 apply(Vec3 p) {
        return origin.plus(turn(p));
    }

    List<Vec3> apply(List<Vec3> points) {
        return points.stream().map(this::apply).toList();
    }

    private Vec3 turn(Vec3 v) {
        return x.times(v.x()).plus(y.times(v.y())).plus(z.times(v.z()));
    }

    /** This map after an inner one. */
    Placement around(Placement inner) {
        return new Placement(turn(inner.x), turn(inner.y), turn(inner.z), apply(inner.origin));
    }

    Placement moved(Vec3 by) {
        return new Placement(x, y, z, apply(by));
    }

    Placement rotated(double degrees) {
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        return new Placement(turn(new Vec3(cos, sin, 0)), turn(new Vec3(-sin, cos, 0)), z, origin);
    }

    Placement scaled(double sx, double sy, double sz) {
        return new Placement(x.times(sx), y.times(sy), z.times(sz), origin);
    }
}
