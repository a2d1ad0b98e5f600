package org.axostep.converters.surface.mend;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.shape.BoxTree;
import org.axostep.schemas.Vec3;

/** Finds the corners that lie on an edge between its ends. */
public final class Junctions {
    private final List<Vec3> points;
    private final int[] corners;
    private final BoxTree index;
    private final double reach;
    private double farthest;

    /** Only the chosen points count as corners. */
    public Junctions(List<Vec3> points, boolean[] chosen, double reach) {
        this.points = points;
        this.reach = reach;
        corners = IntStream.range(0, chosen.length).filter(i -> chosen[i]).toArray();
        BoxTree.Builder boxes = new BoxTree.Builder(corners.length);
        for (int i = 0; i < corners.length; i++) {
            boxes.add(i, points.get(corners[i]));
        }
        index = boxes.build();
    }

    /** The corners on an edge, in order from its first end. */
    public List<Integer> between(int from, int to) {
        Vec3 a = points.get(from);
        Vec3 b = points.get(to);
        List<Integer> found = new ArrayList<>();
        index.forEach(a, b, reach, i -> {
            double off = offSegment(points.get(corners[i]), a, b);
            if (corners[i] != from && corners[i] != to && off <= reach) {
                found.add(corners[i]);
                farthest = Math.max(farthest, off);
            }
        });
        found.sort(Comparator.comparingDouble(corner -> points.get(corner).distance(a)));
        return found;
    }

    /** The farthest from its edge that a corner found so far lies. */
    public double farthest() {
        return farthest;
    }

    /** A point's distance from a segment; infinite if its foot is not between the ends. */
    public static double offSegment(Vec3 point, Vec3 a, Vec3 b) {
        Vec3 along = b.minus(a);
        double share = point.minus(a).dot(along) / along.dot(along);
        return share > 0 && share < 1 ? point.distance(a.towards(b, share)) : Double.POSITIVE_INFINITY;
    }
}
