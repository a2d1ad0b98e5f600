package org.axostep.converters.faces.visible.front;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.kernel.view.Occluders;
import org.axostep.schemas.Face;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/**
 * The regions into which the solid lines divide the page. Each region shows one face, or the background.
 *
 * <p>Piece {@code s} of the solid lines has the sides {@code 2s}, which runs as the piece does, and {@code 2s + 1}, which runs
 * back. A side belongs to the region on its left.
 */
public final class LineMap {

    /** In place of a region: the page around the figure. */
    static final int OUTSIDE = -1;

    public final VisibleLines drawn;
    /** For each point, the sides that leave it, anticlockwise. */
    public final int[][] around;
    /** For each region, its sides in order, the outer loop first. */
    public final List<List<Integer>> regions = new ArrayList<>();

    private final int[] left;
    private final List<List<Integer>> outerLoops = new ArrayList<>();
    private final Occluders pictures;

    /** Refuses lines that no opaque solid shows. */
    public LineMap(VisibleLines drawn) {
        this.drawn = drawn;
        left = new int[2 * drawn.pieces.size()];
        around = fans();
        refuseLooseEnds();
        refuseCrossings();
        pictures = findRegions();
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
        return outerLoops.get(region);
    }

    /** The regions that are drawn over a point, or whose outlines pass within a margin of it. */
    public Occluders.Sightline sightline(Vec2 at, double margin) {
        return pictures.sightline(at, margin);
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
        Nearby<Integer> nearby = Nearby.numbered(pieces(), piece -> List.of(start(2 * piece), end(2 * piece)));
        for (int a = 0; a < left.length; a += 2) {
            for (int piece : nearby.around(start(a), end(a), 0)) {
                if (2 * piece < a && Flat.crossingDepth(start(a), end(a), start(2 * piece), end(2 * piece)) > 0) {
                    throw refusal(
                            ProblemCode.OPEN_CORNER,
                            "Solid lines cross, so hidden edges are drawn, but some are missing."
                                    + " Draw them all, dash them, or leave them all out.",
                            a);
                }
            }
        }
    }

    /** Numbers the regions from the smallest, and gives their pictures. A side that bounds none has the background. */
    private Occluders findRegions() {
        Map<List<Coordinate>, Integer> sides = new HashMap<>();
        Polygonizer polygonizer = new Polygonizer();
        GeometryFactory factory = new GeometryFactory();
        for (int side = 0; side < left.length; side += 2) {
            Coordinate from = new Coordinate(start(side).x(), start(side).y());
            Coordinate to = new Coordinate(end(side).x(), end(side).y());
            sides.put(List.of(from, to), side);
            sides.put(List.of(to, from), side + 1);
            polygonizer.add(factory.createLineString(new Coordinate[] {from, to}));
        }
        List<List<List<Integer>>> found = new ArrayList<>();
        for (Object polygon : polygonizer.getPolygons()) {
            found.add(loops((Polygon) polygon, sides));
        }
        found.sort(Comparator.comparingDouble((List<List<Integer>> loops) ->
                        Flat.area(loops.get(0).stream().map(this::start).toList()))
                .thenComparing(loops -> loops.get(0).get(0)));
        Arrays.fill(left, OUTSIDE);
        List<Face> faces = new ArrayList<>();
        for (List<List<Integer>> loops : found) {
            List<Integer> all = loops.stream().flatMap(List::stream).toList();
            all.forEach(side -> left[side] = regions.size());
            regions.add(all);
            outerLoops.add(loops.get(0));
            faces.add(Face.of(
                    loops.stream()
                            .map(loop -> loop.stream().map(this::from).toList())
                            .toList(),
                    false));
        }
        return new Occluders(drawn.points, faces);
    }

    /** A polygon's loops, each from its lowest side. JTS has the polygon on their right, so they are turned round. */
    private static List<List<Integer>> loops(Polygon polygon, Map<List<Coordinate>, Integer> sides) {
        List<List<Integer>> loops = new ArrayList<>();
        for (int i = -1; i < polygon.getNumInteriorRing(); i++) {
            Coordinate[] ring = (i < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i)).getCoordinates();
            List<Integer> loop = new ArrayList<>();
            for (int k = ring.length - 1; k > 0; k--) {
                loop.add(Objects.requireNonNull(sides.get(List.of(ring[k], ring[k - 1]))));
            }
            Collections.rotate(loop, -loop.indexOf(Collections.min(loop)));
            loops.add(loop);
        }
        return loops;
    }

    /** The sides round one figure that have the background on their left, in order. */
    public List<Integer> silhouette() {
        Set<Integer> loop = new LinkedHashSet<>();
        int side = IntStream.range(0, left.length)
                .filter(s -> left[s] == OUTSIDE)
                .findFirst()
                .orElseThrow();
        while (loop.add(side)) {
            side = next(side);
        }
        return List.copyOf(loop);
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
}
