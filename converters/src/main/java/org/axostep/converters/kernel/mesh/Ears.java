package org.axostep.converters.kernel.mesh;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.axostep.schemas.Vec2;

/**
 * Closes loops that cross themselves or each other, as the outline of a sliver in another program's solid may. The
 * triangles have exactly the loops for their rim, though some may overlap.
 */
final class Ears {
    private Ears() {}

    /** Takes the outer loop first. */
    static List<int[]> of(List<Vec2> points, List<List<Integer>> loops) {
        List<Integer> ring = new ArrayList<>(loops.get(0));
        loops.stream().skip(1).forEach(hole -> bridge(points, ring, hole));
        List<int[]> triangles = new ArrayList<>();
        int at = 0;
        int passed = 0;
        while (ring.size() > 2) {
            at %= ring.size();
            int[] ear = {ring.get((at + ring.size() - 1) % ring.size()), ring.get(at), ring.get((at + 1) % ring.size())
            };
            if (passed >= ring.size() || isFree(points, ring, ear)) {
                triangles.add(ear);
                ring.remove(at);
                passed = 0;
            } else {
                passed++;
            }
            at++;
        }
        return triangles;
    }

    /** Leads the ring round a hole from where the two are nearest. */
    private static void bridge(List<Vec2> points, List<Integer> ring, List<Integer> hole) {
        int from = 0;
        int to = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < ring.size(); i++) {
            for (int k = 0; k < hole.size(); k++) {
                double distance = points.get(ring.get(i)).distance(points.get(hole.get(k)));
                if (distance < least) {
                    least = distance;
                    from = i;
                    to = k;
                }
            }
        }
        List<Integer> detour = new ArrayList<>(hole);
        Collections.rotate(detour, -to);
        detour.addAll(List.of(hole.get(to), ring.get(from)));
        ring.addAll(from + 1, detour);
    }

    private static boolean isFree(List<Vec2> points, List<Integer> ring, int[] ear) {
        Vec2 a = points.get(ear[0]);
        Vec2 b = points.get(ear[1]);
        Vec2 c = points.get(ear[2]);
        return isLeft(a, b, c)
                && ring.stream().map(points::get).noneMatch(p -> isLeft(a, b, p) && isLeft(b, c, p) && isLeft(c, a, p));
    }

    private static boolean isLeft(Vec2 from, Vec2 to, Vec2 point) {
        return to.minus(from).cross(point.minus(from)) > 0;
    }
}
