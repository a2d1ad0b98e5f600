package org.axostep.converters.surface.mend;

import java.util.Arrays;
import java.util.List;
import org.axostep.schemas.Vec3;

/** Finds the points that are one corner, through a hashed grid. */
public final class Weld {
    /** Cells many times the reach, so that most points need look in their own cell only. */
    private static final int REACHES_PER_CELL = 16;
    /** Keeps cell walls off round coordinates. */
    private static final double SHIFT = 0.382;

    private final List<Vec3> points;
    private final int[] groups;
    private final double reach;
    private final int[] target;
    /** Chains of the points kept so far, each as its index plus 1. */
    private final int[] heads;

    private final int[] next;
    private double farthest;

    /** Sends each point to an earlier one of its group within reach, if any. A negative group is left alone. */
    Weld(List<Vec3> points, int[] groups, double reach) {
        this.points = points;
        this.groups = groups;
        this.reach = reach;
        target = new int[points.size()];
        heads = new int[4 * Integer.highestOneBit(points.size() + 1)];
        next = new int[points.size()];
        for (int i = 0; i < target.length; i++) {
            target[i] = groups[i] >= 0 ? place(i) : i;
        }
    }

    /** Welds the chosen points only. */
    public static Weld of(List<Vec3> points, boolean[] chosen, double reach) {
        int[] groups = new int[chosen.length];
        Arrays.setAll(groups, i -> chosen[i] ? 0 : -1);
        return new Weld(points, groups, reach);
    }

    public int target(int point) {
        return target[point];
    }

    /** The longest way that a point was sent. */
    public double farthest() {
        return farthest;
    }

    private int place(int point) {
        Vec3 p = points.get(point);
        // Counting from the low cell ends even where a cell number has hit the end of the range.
        long x = cell(p.x() - reach);
        long y = cell(p.y() - reach);
        long z = cell(p.z() - reach);
        int spanX = cell(p.x() + reach) == x ? 1 : 2;
        int spanY = cell(p.y() + reach) == y ? 1 : 2;
        int spanZ = cell(p.z() + reach) == z ? 1 : 2;
        for (int i = 0; i < spanX * spanY * spanZ; i++) {
            int slot = slot(groups[point], x + i % spanX, y + i / spanX % spanY, z + i / spanX / spanY);
            for (int other = heads[slot] - 1; other >= 0; other = next[other] - 1) {
                double distance = p.distance(points.get(other));
                if (distance <= reach && groups[other] == groups[point]) {
                    farthest = Math.max(farthest, distance);
                    return other;
                }
            }
        }
        int slot = slot(groups[point], cell(p.x()), cell(p.y()), cell(p.z()));
        next[point] = heads[slot];
        heads[slot] = point + 1;
        return point;
    }

    private long cell(double coordinate) {
        return (long) Math.floor(coordinate / (REACHES_PER_CELL * reach) + SHIFT);
    }

    private int slot(int group, long x, long y, long z) {
        long mixed = group * 0xD6E8FEB86659FD93L
                + x * 0x9E3779B97F4A7C15L
                + y * 0xC2B2AE3D27D4EB4FL
                + z * 0x165667B19E3779F9L;
        return (int) (mixed >>> 32) & (heads.length - 1);
    }
}
