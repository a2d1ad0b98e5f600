package org.axostep.converters.kernel.planar;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.axostep.converters.kernel.shape.BoxTree;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;

/** A face as seen in a plane: what its loops enclose by the even-odd rule. Side i runs from corner i to the next. */
public final class Region {
    /** Below this many sides, looking at all of them is quicker than an index. */
    public static final int INDEXED_FROM = 48;

    public enum Place {
        INSIDE,
        BOUNDARY,
        OUTSIDE
    }

    private final int[] corners;
    private final int[] next;
    private final Vec2[] flat;
    private final @Nullable BoxTree index;
    private final double right;

    public Region(Face face, IntFunction<Vec2> flatten) {
        int count = 0;
        for (Face.Loop loop : face.loops()) {
            count += loop.corners().size();
        }
        corners = new int[count];
        next = new int[count];
        flat = new Vec2[count];
        double farthest = Double.NEGATIVE_INFINITY;
        int at = 0;
        for (Face.Loop loop : face.loops()) {
            int first = at;
            for (int corner : loop.corners()) {
                corners[at] = corner;
                flat[at] = flatten.apply(corner);
                farthest = Math.max(farthest, flat[at].x());
                next[at] = at + 1;
                at++;
            }
            next[at - 1] = first;
        }
        right = farthest;
        index = count < INDEXED_FROM ? null : indexOf(flat, next);
    }

    private static BoxTree indexOf(Vec2[] flat, int[] next) {
        BoxTree.Builder boxes = new BoxTree.Builder(flat.length);
        for (int side = 0; side < flat.length; side++) {
            boxes.add(side, Points.raised(flat[side])).add(side, Points.raised(flat[next[side]]));
        }
        return boxes.build();
    }

    public int startCorner(int side) {
        return corners[side];
    }

    public int endCorner(int side) {
        return corners[next[side]];
    }

    public Vec2 start(int side) {
        return flat[side];
    }

    public Vec2 end(int side) {
        return flat[next[side]];
    }

    /** Tests at least the sides within reach of a segment, until one passes. */
    public boolean anySide(Vec2 a, Vec2 b, double reach, IntPredicate test) {
        if (index != null) {
            return index.any(Points.raised(a), Points.raised(b), reach, test);
        }
        for (int side = 0; side < flat.length; side++) {
            if (test.test(side)) {
                return true;
            }
        }
        return false;
    }

    public Place locate(Vec2 p, double tolerance) {
        boolean[] inside = {false};
        boolean onSide = anySide(p, new Vec2(right, p.y()), tolerance, side -> {
            Vec2 a = start(side);
            Vec2 b = end(side);
            if ((a.y() > p.y()) != (b.y() > p.y())) {
                inside[0] ^= p.x() < xAt(side, p.y());
            } else if (Math.abs(a.y() - p.y()) > tolerance && Math.abs(b.y() - p.y()) > tolerance) {
                return false;
            }
            return Flat.distanceToSegment(p, a, b) <= tolerance;
        });
        return onSide ? Place.BOUNDARY : inside[0] ? Place.INSIDE : Place.OUTSIDE;
    }

    /** Whether a point is inside when the sides from {@code first} to before {@code end}, a loop, are left out. */
    public boolean isInsideWithout(Vec2 p, int first, int end, double tolerance) {
        boolean[] inside = {false};
        anySide(p, new Vec2(right, p.y()), tolerance, side -> {
            if ((side < first || side >= end)
                    && (start(side).y() > p.y()) != (end(side).y() > p.y())) {
                inside[0] ^= p.x() < xAt(side, p.y());
            }
            return false;
        });
        return inside[0];
    }

    /** A point well inside: the middle of the widest stretch of the level line that is farthest from any corner. */
    public Vec2 interiorPoint() {
        double[] levels = new double[flat.length];
        Arrays.setAll(levels, i -> flat[i].y());
        double y = middleOfWidestGap(levels, levels.length, 1);
        double[] crossings = new double[flat.length];
        int count = 0;
        for (int side = 0; side < flat.length; side++) {
            if ((start(side).y() > y) != (end(side).y() > y)) {
                crossings[count++] = xAt(side, y);
            }
        }
        return count == 0 ? flat[0] : new Vec2(middleOfWidestGap(crossings, count, 2), y);
    }

    private static double middleOfWidestGap(double[] values, int count, int step) {
        Arrays.sort(values, 0, count);
        int best = 0;
        for (int i = step; i + 1 < count; i += step) {
            if (values[i + 1] - values[i] > values[best + 1] - values[best]) {
                best = i;
            }
        }
        return (values[best] + values[best + 1]) / 2;
    }

    private double xAt(int side, double y) {
        Vec2 a = start(side);
        Vec2 b = end(side);
        return a.x() + (b.x() - a.x()) * (y - a.y()) / (b.y() - a.y());
    }
}
