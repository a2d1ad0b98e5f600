package org.axostep.converters.lift.refine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axostep.schemas.Vec3;

/**
 * Finds the round sizes behind rounded coordinates, so that a part drawn 60 long does not come out as 60.004. It matters
 * most for a corner whose depth hangs on a short edge, where the rounding is magnified.
 */
final class RoundSizes {
    /** Half a millimetre, and a sixteenth of an inch. */
    private static final double[] GRIDS = {0.5, 25.4 / 16};
    /** Past this share of the grid, any size is near a round one. */
    private static final double TELLING = 0.06;

    /** The share of a part's sizes that must be round. Slanted faces leave some that are not. */
    private static final double MOST_ROUND = 0.7;

    /** Fewer round sizes may be chance. */
    private static final int FEWEST_SIZES = 3;
    /** How far a weakly held corner may slide along the view, as a share of the drawing's size. */
    private static final double SLIDE = 0.005;

    private final Vec3[] points;
    private final Vec3 cell;
    private final double reach;
    private final int[] lowest = new int[3];

    private RoundSizes(Vec3[] points, Vec3 cell, double reach) {
        this.points = points;
        this.cell = cell;
        this.reach = reach;
        for (int c = 0; c < points.length; c++) {
            for (int axis = 0; axis < 3; axis++) {
                lowest[axis] = points[c].get(axis) < points[lowest[axis]].get(axis) ? c : lowest[axis];
            }
        }
    }

    /** The round sizes within {@code reach} of the shape's, or none unless most of its sizes are round. */
    static List<Constraints.Size> of(Vec3[] points, Vec3 mmPerUnit, Vec3 eye, double reach) {
        for (double grid : GRIDS) {
            Vec3 cell = new Vec3(grid / mmPerUnit.x(), grid / mmPerUnit.y(), grid / mmPerUnit.z());
            RoundSizes sizes = new RoundSizes(points, cell, reach);
            if (reach < TELLING * cell.length() / Math.sqrt(3) && sizes.areMostlyRound()) {
                return sizes.list(eye);
            }
        }
        return List.of();
    }

    /** Counts only coordinates that several corners share: those of the faces square to an axis. */
    private boolean areMostlyRound() {
        int round = 0;
        int all = 0;
        for (int axis = 0; axis < 3; axis++) {
            Map<Double, Integer> users = new HashMap<>();
            for (Vec3 point : points) {
                if (size(point, axis) > 0 && users.merge(size(point, axis), 1, Integer::sum) == 2) {
                    all++;
                    round += isRound(point, axis) ? 1 : 0;
                }
            }
        }
        return round >= Math.max(FEWEST_SIZES, MOST_ROUND * all);
    }

    private List<Constraints.Size> list(Vec3 eye) {
        List<Constraints.Size> sizes = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            Map<Double, Long> users = new HashMap<>();
            for (Vec3 point : points) {
                users.merge(size(point, axis), 1L, Long::sum);
            }
            for (int c = 0; c < points.length; c++) {
                Optional<Vec3> onGrid = slid(points[c], eye);
                Long sharing = users.remove(size(points[c], axis));
                if (sharing != null && (sharing > 1 ? isRound(points[c], axis) : onGrid.isPresent())) {
                    sizes.add(new Constraints.Size(
                            lowest[axis], c, axis, rounded(sharing > 1 ? points[c] : onGrid.orElseThrow(), axis)));
                }
            }
        }
        return sizes;
    }

    /** The point of the grid that is drawn where this one is, if there is one close by. */
    private Optional<Vec3> slid(Vec3 point, Vec3 eye) {
        int axis = IntStream.range(0, 3)
                .boxed()
                .max(Comparator.comparingDouble(a -> Math.abs(eye.get(a))))
                .orElseThrow();
        double slide = (rounded(point, axis) - size(point, axis)) / eye.get(axis);
        return Optional.of(point.plus(eye.times(slide)))
                .filter(p -> Math.abs(slide) < SLIDE && IntStream.range(0, 3).allMatch(a -> isRound(p, a)));
    }

    private double size(Vec3 point, int axis) {
        return point.get(axis) - points[lowest[axis]].get(axis);
    }

    private double rounded(Vec3 point, int axis) {
        return Math.rint(size(point, axis) / cell.get(axis)) * cell.get(axis);
    }

    private boolean isRound(Vec3 point, int axis) {
        return Math.abs(rounded(point, axis) - size(point, axis)) <= reach;
    }
}
