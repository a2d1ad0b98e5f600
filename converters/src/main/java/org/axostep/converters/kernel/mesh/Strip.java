package org.axostep.converters.kernel.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.axostep.schemas.Vec2;

/** Triangulates a loop that runs once to the right and once back, as most cylinders' do, in one pass along it. */
final class Strip {
    private Strip() {}

    /** The triangles of an anticlockwise loop; nothing if it is no such strip, or its sides bend too much for one pass. */
    static Optional<List<int[]>> of(List<Vec2> points, List<Integer> loop) {
        int size = loop.size();
        IntFunction<Vec2> at = i -> points.get(loop.get(Math.floorMod(i, size)));
        int lower = 0;
        for (int i = 1; i < size; i++) {
            lower = at.apply(i).x() < at.apply(lower).x() ? i : lower;
        }
        int upper = lower + size - 1;
        List<int[]> triangles = new ArrayList<>();
        while (upper - lower > 1) {
            Vec2 low = at.apply(lower);
            Vec2 high = at.apply(upper);
            boolean belowFits = fits(low, high, low, at.apply(lower + 1));
            boolean aboveFits = fits(low, high, high, at.apply(upper - 1));
            if (!belowFits && !aboveFits) {
                return Optional.empty();
            }
            boolean below = belowFits
                    && (!aboveFits
                            || at.apply(lower + 1).x() <= at.apply(upper - 1).x());
            triangles.add(new int[] {
                loop.get(lower % size), loop.get((below ? lower + 1 : upper - 1) % size), loop.get(upper % size)
            });
            lower += below ? 1 : 0;
            upper -= below ? 0 : 1;
        }
        return Optional.of(triangles);
    }

    /** Whether a side goes on rightwards from one end of a rung, to a corner ahead of that rung. */
    private static boolean fits(Vec2 low, Vec2 high, Vec2 from, Vec2 next) {
        return next.x() >= from.x() && next.minus(low).cross(high.minus(low)) > 0;
    }
}
