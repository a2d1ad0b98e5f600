package org.axostep.converters.faces.visible.front;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;

/**
 * The regions into which the solid lines divide the page. Each region shows one face, or the background.
 *
 * <p>SolidLine {@code s} of the drawn has the sides {@code 2s}, which runs as the piece does, and {@code 2s + 1}, which runs
 * back. A side belongs to the region on its left.
 */
public final class LineMap {
    static final int OUTSIDE = -1;

    public final VisibleLines drawn;
    /** For each point, the sides that leave it, anticlockwise. */
    public final int[][] around;
    /** For each region, its sides in order, the outer loop first. */
    public final List<List<Integer>> regions = new ArrayList<>();

    /** The sides that have the background on their left, loop by loop. */
    public final List<Integer> outside = new ArrayList<>();

    private final int[] left;
    private final List<List<Vec2>> outlines = new ArrayList<>();

    /** Refuses lines that no opaque solid shows. */
    public LineMap(VisibleLines drawn) {
        this.drawn = drawn;
        left = new int[2 * drawn.pieces.size()];
        around = fans();
        refuseLooseEnds();
        refuseCrossings();
        findRegions();
        for (int side = 0; side < left.length; side += 2) {
            if (left(side) == right(side)) {
                throw refusal(
                        ProblemCode.OPEN_CORNER,
                        "This line has the same face on both sides. Remove it, or draw the edge that is missing.",
                        side);
            }
        }
    }

    public int pieces() {
        return drawn.pieces.size();
    }

    public int from(int side) {
        VisibleLines.SolidLine piece = drawn.pieces.get(side / 2);
        return side % 2 == 0 ? piece.from() : piece.to();
    }

    public Vec2 start(int side) {
        return drawn.points.get(from(side));
    }

    public Vec2 end(int side) {
        return start(side ^ 1);
    }

    Vec2 direction(int side) {
        return drawn.pieces.get(side / 2).line().unit().times(side % 2 == 0 ? 1 : -1);
    }

    public int left(int side) {
        return left[side];
    }

    int right(int side) {
        return left[side ^ 1];
    }

    /** The angle from one side anticlockwise to another, up to a full turn. */
    double turn(int side, int next) {
        double angle = Math.atan2(
                direction(side).cross(direction(next)), direction(side).dot(direction(next)));
        return angle <= 0 ? angle + 2 * Math.PI : angle;
    }

    /** Whether a side's line goes on where another ends on it, as at each corner of a face that is seen edge-on. */
    boolean continuesPastCorner(int side, double noise) {
        return IntStream.of(side, side ^ 1)
                .anyMatch(end -> around[from(end)].length > 2
                        && Arrays.stream(around[from(end)])
                                .anyMatch(other -> other != end && Junction.isStraight(this, end, other, noise)));
    }

    /** The sides of a region's outer loop. */
    List<Integer> outerLoop(int region) {
        return regions.get(region).subList(0, outlines.get(region).size());
    }

    public int regionAt(Vec2 point) {
        for (int region = 0; region < outlines.size(); region++) {
            if (Flat.contains(outlines.get(region), point)) {
                return region;
            }
        }
        return OUTSIDE;
    }

    public boolean nearLine(Vec2 point, double distance) {
        for (int side = 0; side < left.length; side += 2) {
            if (Flat.distanceToSegment(point, start(side), end(side)) < distance) {
                return true;
            }
        }
        return false;
    }

    public Refusal refusal(ProblemCode code, String message, int side) {
        return new Refusal(Problem.of(code, message)
                .along(drawn.paper.drawnPoint(start(side)), drawn.paper.drawnPoint(end(side))));
    }

    private int[][] fans() {
        List<List<Integer>> fans = new ArrayList<>();
        drawn.points.forEach(point -> fans.add(new ArrayList<>()));
        for (int side = 0; side < left.length; side++) {
            fans.get(from(side)).add(side);
        }
        Comparator<Integer> byAngle = Comparator.comparingDouble(side -> {
            Vec2 along = end(side).minus(start(side));
            return Math.atan2(along.y(), along.x());
        });
        return fans.stream()
                .map(fan ->
                        fan.stream().sorted(byAngle).mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
    }

    private void refuseLooseEnds() {
        for (int[] fan : around) {
            if (fan.length == 1) {
                throw new Refusal(Problem.of(
                                ProblemCode.OPEN_CORNER,
                                "A line ends here without meeting another. Join it to a corner or remove it.")
                        .at(drawn.paper.drawnPoint(start(fan[0]))));
            }
        }
    }

    private void refuseCrossings() {
        for (int a = 0; a < left.length; a += 2) {
            for (int b = 0; b < a; b += 2) {
                if (Flat.crossingDepth(start(a), end(a), start(b), end(b)) > 0) {
                    throw refusal(
                            ProblemCode.OPEN_CORNER,
                            "Solid lines cross, so hidden edges are drawn, but some are missing."
                                    + " Draw them all, dash them, or leave them all out.",
                            a);
                }
            }
        }
    }

    /** Regions are numbered from the smallest, so that the first outline around a point is its region's. */
    private void findRegions() {
        List<List<Integer>> loops = new ArrayList<>();
        boolean[] done = new boolean[left.length];
        for (int first = 0; first < left.length; first++) {
            List<Integer> loop = new ArrayList<>();
            for (int side = first; !done[side]; side = next(side)) {
                done[side] = true;
                loop.add(side);
            }
            if (!loop.isEmpty()) {
                loops.add(loop);
            }
        }
        loops.sort(Comparator.comparingDouble(loop -> Flat.area(outline(loop))));
        List<List<Integer>> inner = new ArrayList<>();
        for (List<Integer> loop : loops) {
            if (Flat.area(outline(loop)) > 0) {
                loop.forEach(side -> left[side] = regions.size());
                regions.add(new ArrayList<>(loop));
                outlines.add(outline(loop));
            } else {
                inner.add(loop);
            }
        }
        for (List<Integer> loop : inner) {
            int region = regionAt(beside(loop.get(0), Precision.EXACT / 10));
            loop.forEach(side -> left[side] = region);
            (region == OUTSIDE ? outside : regions.get(region)).addAll(loop);
        }
    }

    /** The point at a distance to the left of a side's middle. */
    public Vec2 beside(int side, double distance) {
        Vec2 along = direction(side);
        return start(side).towards(end(side), 0.5).plus(new Vec2(-along.y(), along.x()).times(distance));
    }

    private int next(int side) {
        int[] fan = around[from(side ^ 1)];
        int at = 0;
        while (fan[at] != (side ^ 1)) {
            at++;
        }
        return fan[(at + fan.length - 1) % fan.length];
    }

    private List<Vec2> outline(List<Integer> loop) {
        return loop.stream().map(this::start).toList();
    }
}
