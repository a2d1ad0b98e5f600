package org.axostep.converters.read.pdf;

import java.util.List;
import org.axostep.schemas.Vec2;

/** An affine map in the six numbers that PDF writes, in double precision so that a chain of them does not drift. */
record PageMatrix(Vec2 x, Vec2 y, Vec2 origin) {
    static final PageMatrix IDENTITY = new PageMatrix(new Vec2(1, 0), new Vec2(0, 1), Vec2.ZERO);

    /** The identity, unless there are six numbers. */
    static PageMatrix of(double... m) {
        return m.length == 6
                ? new PageMatrix(new Vec2(m[0], m[1]), new Vec2(m[2], m[3]), new Vec2(m[4], m[5]))
                : IDENTITY;
    }

    Vec2 turn(Vec2 v) {
        return x.times(v.x()).plus(y.times(v.y()));
    }

    Vec2 apply(double u, double v) {
        return origin.plus(turn(new Vec2(u, v)));
    }

    PageMatrix after(PageMatrix first) {
        return new PageMatrix(turn(first.x), turn(first.y), origin.plus(turn(first.origin)));
    }

    PageMatrix moved(double u, double v) {
        return new PageMatrix(x, y, apply(u, v));
    }

    /** What it multiplies lengths by, on average. */
    double scale() {
        return Math.sqrt(Math.abs(x.cross(y)));
    }

    /** The corners of a rectangle, the first again at the end. */
    List<Vec2> rectangle(double left, double low, double right, double high) {
        return List.of(apply(left, low), apply(right, low), apply(right, high), apply(left, high), apply(left, low));
    }
}
