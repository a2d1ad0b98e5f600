package org.axostep.converters.kernel.shape;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.axostep.schemas.Vec3;

/** A fixed index of numbered boxes in space, searched along a segment. A point is a segment of no length. */
public final class BoxTree {

    /** The boxes in a leaf, which are quicker to try one by one than to part again. */
    private static final int LEAF = 6;

    private final double[] boxes;
    private final int[] order;
    /** Node n has the children 2n + 1 and 2n + 2, which hold the halves of its stretch of {@link #order}. */
    private final double[] nodes;

    private BoxTree(double[] boxes) {
        this.boxes = boxes;
        order = new int[boxes.length / 6];
        Arrays.setAll(order, i -> i);
        int leaves = 1;
        while (leaves * LEAF < order.length) {
            leaves *= 2;
        }
        nodes = emptyBoxes(2 * leaves - 1);
        build(0, 0, order.length);
    }

    /** Gathers the points that each box must hold. */
    public static final class Builder {
        private final double[] boxes;

        public Builder(int count) {
            boxes = emptyBoxes(count);
        }

        public Builder add(int box, Vec3 point) {
            for (int axis = 0; axis < 3; axis++) {
                widen(boxes, 6 * box + axis, point.get(axis), point.get(axis));
            }
            return this;
        }

        public BoxTree build() {
            return new BoxTree(boxes);
        }
    }

    /** Visits each box that the segment passes within {@code reach} of, measured along the axes. */
    public void forEach(Vec3 a, Vec3 b, double reach, IntConsumer visitor) {
        any(a, b, reach, box -> {
            visitor.accept(box);
            return false;
        });
    }

    /** Visits each box that overlaps this one. */
    public void forEach(Bounds box, IntConsumer visitor) {
        forEach(0, 0, order.length, box, visitor);
    }

    private void forEach(int node, int from, int to, Bounds box, IntConsumer visitor) {
        if (!overlaps(box, nodes, 6 * node)) {
            return;
        }
        if (to - from > LEAF) {
            int middle = (from + to) >>> 1;
            forEach(2 * node + 1, from, middle, box, visitor);
            forEach(2 * node + 2, middle, to, box, visitor);
            return;
        }
        for (int i = from; i < to; i++) {
            if (overlaps(box, boxes, 6 * order[i])) {
                visitor.accept(order[i]);
            }
        }
    }

    private static boolean overlaps(Bounds box, double[] others, int at) {
        return box.max().x() >= others[at]
                && box.min().x() <= others[at + 3]
                && box.max().y() >= others[at + 1]
                && box.min().y() <= others[at + 4]
                && box.max().z() >= others[at + 2]
                && box.min().z() <= others[at + 5];
    }

    /** As {@link #forEach}, but stops at the first box that passes the test, and says whether one did. */
    public boolean any(Vec3 a, Vec3 b, double reach, IntPredicate test) {
        return any(0, 0, order.length, new Probe(a, b, reach), test);
    }

    private boolean any(int node, int from, int to, Probe probe, IntPredicate test) {
        if (!probe.meets(nodes, 6 * node)) {
            return false;
        }
        if (to - from > LEAF) {
            int middle = (from + to) >>> 1;
            return any(2 * node + 1, from, middle, probe, test) || any(2 * node + 2, middle, to, probe, test);
        }
        for (int i = from; i < to; i++) {
            if (probe.meets(boxes, 6 * order[i]) && test.test(order[i])) {
                return true;
            }
        }
        return false;
    }

    private void build(int node, int from, int to) {
        if (to - from <= LEAF) {
            for (int i = from; i < to; i++) {
                include(node, boxes, order[i]);
            }
            return;
        }
        int middle = (from + to) >>> 1;
        select(from, to - 1, middle, widestAxis(from, to));
        build(2 * node + 1, from, middle);
        build(2 * node + 2, middle, to);
        include(node, nodes, 2 * node + 1);
        include(node, nodes, 2 * node + 2);
    }

    private int widestAxis(int from, int to) {
        int widest = 0;
        double most = -1;
        for (int axis = 0; axis < 3; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                int at = 6 * order[i] + axis;
                double centre = boxes[at] + boxes[at + 3];
                low = centre < low ? centre : low;
                high = centre > high ? centre : high;
            }
            if (high - low > most) {
                most = high - low;
                widest = axis;
            }
        }
        return widest;
    }

    /** Quickselect: puts the box of the given rank in its place, with no greater centre before it. */
    private void select(int first, int last, int rank, int axis) {
        int low = first;
        int high = last;
        int seed = rank;
        while (low < high) {
            // A scattered pivot, since the boxes of a regular mesh come in orders that defeat a fixed one.
            seed = seed * 1_664_525 + 1_013_904_223;
            double pivot = centre(low + (seed >>> 4) % (high - low + 1), axis);
            int i = low;
            int j = high;
            while (i <= j) {
                while (centre(i, axis) < pivot) {
                    i++;
                }
                while (centre(j, axis) > pivot) {
                    j--;
                }
                if (i <= j) {
                    int swapped = order[i];
                    order[i++] = order[j];
                    order[j--] = swapped;
                }
            }
            low = rank > j ? i : low;
            high = rank < i ? j : high;
        }
    }

    private double centre(int place, int axis) {
        return boxes[6 * order[place] + axis] + boxes[6 * order[place] + axis + 3];
    }

    private void include(int node, double[] source, int box) {
        for (int axis = 0; axis < 3; axis++) {
            widen(nodes, 6 * node + axis, source[6 * box + axis], source[6 * box + axis + 3]);
        }
    }

    private static void widen(double[] target, int at, double low, double high) {
        if (low < target[at]) {
            target[at] = low;
        }
        if (high > target[at + 3]) {
            target[at + 3] = high;
        }
    }

    private static double[] emptyBoxes(int count) {
        double[] empty = new double[6 * count];
        for (int at = 0; at < empty.length; at += 6) {
            Arrays.fill(empty, at, at + 3, Double.POSITIVE_INFINITY);
            Arrays.fill(empty, at + 3, at + 6, Double.NEGATIVE_INFINITY);
        }
        return empty;
    }

    /** A segment as its middle and half its step, for the separating-axis test against a box. */
    private record Probe(double x, double y, double z, double dx, double dy, double dz, double reach) {
        Probe(Vec3 a, Vec3 b, double reach) {
            this(
                    (a.x() + b.x()) / 2,
                    (a.y() + b.y()) / 2,
                    (a.z() + b.z()) / 2,
                    (b.x() - a.x()) / 2,
                    (b.y() - a.y()) / 2,
                    (b.z() - a.z()) / 2,
                    reach);
        }

        boolean meets(double[] box, int at) {
            double ax = Math.abs(dx);
            double ay = Math.abs(dy);
            double az = Math.abs(dz);
            if (x + ax + reach < box[at]
                    || x - ax - reach > box[at + 3]
                    || y + ay + reach < box[at + 1]
                    || y - ay - reach > box[at + 4]
                    || z + az + reach < box[at + 2]
                    || z - az - reach > box[at + 5]) {
                return false;
            }
            double ex = (box[at + 3] - box[at]) / 2 + reach;
            double ey = (box[at + 4] - box[at + 1]) / 2 + reach;
            double ez = (box[at + 5] - box[at + 2]) / 2 + reach;
            double mx = x - (box[at] + box[at + 3]) / 2;
            double my = y - (box[at + 1] + box[at + 4]) / 2;
            double mz = z - (box[at + 2] + box[at + 5]) / 2;
            return Math.abs(my * dz - mz * dy) <= ey * az + ez * ay
                    && Math.abs(mz * dx - mx * dz) <= ex * az + ez * ax
                    && Math.abs(mx * dy - my * dx) <= ex * ay + ey * ax;
        }
    }
}
