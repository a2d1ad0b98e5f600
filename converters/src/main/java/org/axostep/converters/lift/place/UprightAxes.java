package org.axostep.converters.lift.place;

import java.util.Arrays;
import java.util.List;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Vec3;

/** Stands a part that has no three square axes on one of its faces, the way that it seems to stand in the drawing. */
public record UprightAxes(Vec3 x, Vec3 y, Vec3 z) {
    public static final UprightAxes AS_IT_IS = new UprightAxes(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));

    /** Z is the normal of a large face that is drawn pointing up, and X its longest edge. The points are in the free frame. */
    public static UprightAxes of(Vec3[] points, int[][] loops) {
        List<Vec3> all = Arrays.asList(points);
        int[] base = loops[0];
        Vec3 up = AS_IT_IS.z;
        double best = -1;
        for (int[] loop : loops) {
            Vec3 area = Plane.areaVector(all, Arrays.stream(loop).boxed().toList());
            Vec3 normal = area.unit();
            double upright = Math.abs(normal.z()) / Math.max(Precision.ARITHMETIC, Math.hypot(normal.x(), normal.z()));
            double footing = Math.sqrt(area.length()) * Math.abs(normal.z()) * Math.pow(upright, 8);
            if (footing > best) {
                base = loop;
                best = footing;
                up = normal.times(normal.z() < 0 ? -1 : 1);
            }
        }
        Vec3 along = Vec3.ZERO;
        for (int i = 0; i < base.length; i++) {
            Vec3 edge = points[base[(i + 1) % base.length]].minus(points[base[i]]);
            along = edge.length() > along.length() * (1 + Precision.ARITHMETIC) ? edge : along;
        }
        Vec3 y = up.cross(along.times(along.x() < 0 ? -1 : 1)).unit();
        return new UprightAxes(y.cross(up), y, up);
    }

    public Vec3 turn(Vec3 point) {
        return new Vec3(x.dot(point), y.dot(point), z.dot(point));
    }

    /** How the turned axes are drawn. */
    public Axes turn(Axes axes) {
        return new Axes(axes.apply(x), axes.apply(y), axes.apply(z));
    }
}
