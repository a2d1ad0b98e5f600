package org.axostep.converters.faces.visible.front;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.kernel.view.DepthPlane;
import org.axostep.converters.kernel.view.Occluders;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * The part of the surface that is seen, in space. It ends in rims, the edges behind which a hidden face begins, and in
 * gaps, the corners whose fan of faces is not complete.
 *
 * <p>Faces are named by their planes, so that pieces of one face that are seen apart find each other. The hidden face
 * behind rim {@code r} has no plane yet, and stands as {@code ~r}.
 */
public final class VisibleFaces {

    /** In place of a plane: nothing is seen there. */
    public static final int BACKGROUND = -1;

    /** An edge between two corners, with the planes to its left and right as seen from outside. */
    public record Edge(Corner from, Corner to, int left, int right, boolean drawn) {}

    /**
     * A corner.
     *
     * @param seen the directions of the drawn edges that leave it; one alone is an edge that goes out of sight here
     */
    public record Corner(Vec3 at, List<Vec3> seen) {}

    /** Where the faces around a corner, going anticlockwise, break off after one and go on with another. */
    public record Gap(Corner corner, int last, int first) {}

    /** A straight run of edges, with the face in the plane {@code owner} on its left. */
    public record Rim(Vec3 from, Vec3 to, Vec3 direction, int owner) {}

    /** Neighbouring sectors at a point that are joined by their edges, with the faces at its two ends. */
    private record Run(List<Integer> sides, Vec3 at, int first, int last, boolean passing) {}

    public final LineMap map;
    public final AxisGuess view;
    public final List<Plane> planes = new ArrayList<>();
    public final List<Edge> edges = new ArrayList<>();
    public final List<Gap> gaps = new ArrayList<>();
    public final List<Rim> rims = new ArrayList<>();

    private final Labelling labelling;
    private final int[] planeOf;
    private final int[] rimOf;
    private final DepthPlane[] depthPlanes;
    private final @Nullable DepthPlane[] regionPlanes;

    public VisibleFaces(LineMap map, Labelling labelling) {
        this.map = map;
        this.labelling = labelling;
        view = labelling.view();
        planeOf = new int[map.regions.size()];
        Arrays.fill(planeOf, BACKGROUND);
        for (int region = planeOf.length - 1; region >= 0; region--) {
            findPlane(region);
        }
        depthPlanes = planes.stream().map(DepthPlane::of).toArray(DepthPlane[]::new);
        regionPlanes = new DepthPlane[planeOf.length];
        Arrays.setAll(regionPlanes, region -> planeOf[region] == BACKGROUND ? null : depthPlanes[planeOf[region]]);
        rimOf = new int[map.pieces()];
        findRims();
        Corner[] starts = new Corner[2 * map.pieces()];
        for (int[] fan : map.around) {
            findCorners(fan, starts);
        }
        for (int side = 0; side < starts.length; side += 2) {
            edges.add(new Edge(starts[side], starts[side + 1], faceLeftOf(side), faceLeftOf(side + 1), true));
        }
    }

    /** The plane that is seen in a region. */
    public int planeOf(int region) {
        return region == LineMap.OUTSIDE ? BACKGROUND : planeOf[region];
    }

    /** One of the planes that are seen. */
    public DepthPlane depthPlane(int index) {
        return depthPlanes[index];
    }

    /** Whether a point of an edge between two planes would be seen where the drawing has no line. */
    public boolean exposes(Vec3 point, int left, int right) {
        Occluders.Sightline sightline = map.sightline(Points.flat(point), view.tolerance());
        return sightline.grazed().length == 0
                && !sightline.isBlocked(
                        point.z(),
                        regionPlanes,
                        -view.tolerance() / 2,
                        region -> planeOf[region] != left && planeOf[region] != right);
    }

    /** How many axes are missing from the faces that have an edge which only seems to follow one, exactly. */
    public int tiltBesideEdgeOnFaces() {
        return !Noise.isExact(view.noise())
                ? 0
                : IntStream.range(0, 2 * map.pieces())
                        .filter(side -> labelling.label(side).onLeftFace()
                                && labelling.axes().get(side / 2) < 0
                                && view.axisOf(map.drawn.pieces.get(side / 2).line()) >= 0
                                && map.continuesPastCorner(side, view.noise()))
                        .map(side -> planeOf[map.left(side)])
                        .distinct()
                        .map(plane ->
                                2 - Math.min(2, view.axesIn(planes.get(plane).normal())))
                        .sum();
    }

    private int faceLeftOf(int side) {
        return labelling.label(side).onLeftFace() ? planeOf[map.left(side)] : ~rimOf[side / 2];
    }

    /** The direction of a side in space. */
    private Vec3 direction(int side) {
        int axis = labelling.axes().get(side / 2);
        if (axis >= 0) {
            Vec3 along = view.axes().get(axis);
            return along.times(Math.signum(Points.flat(along).dot(map.direction(side))));
        }
        int region = labelling.label(side).onLeftFace() ? map.left(side) : map.right(side);
        return labelling
                .point(region, map.direction(side))
                .minus(labelling.point(region, Vec2.ZERO))
                .unit();
    }

    /** A region with no edge of its own is the background, seen through a hole. */
    private void findPlane(int region) {
        List<Integer> sides = map.regions.get(region);
        if (sides.stream().noneMatch(side -> labelling.label(side).onLeftFace())) {
            return;
        }
        Plane own = labelling.estimate().plane(region);
        for (int other = 0; other < planes.size(); other++) {
            int index = other;
            Plane plane = planes.get(other);
            if (plane.normal().distance(own.normal()) < 4 * view.tolerance()
                    && sides.stream()
                            .allMatch(side -> planeOf(map.right(side)) != index
                                    && Math.abs(plane.distance(labelling.point(region, map.start(side))))
                                            < view.tolerance())) {
                planeOf[region] = other;
                return;
            }
        }
        planeOf[region] = planes.size();
        planes.add(own);
    }

    private void findRims() {
        UnionFind runs = new UnionFind(map.pieces());
        for (int[] fan : map.around) {
            for (int i = 0; i < fan.length; i++) {
                if (passes(fan[i], fan[(i + 1) % fan.length])) {
                    runs.union(fan[i] / 2, fan[(i + 1) % fan.length] / 2);
                }
            }
        }
        for (int piece = 0; piece < rimOf.length; piece++) {
            if (labelling.labels().get(piece).joins()) {
                continue;
            }
            int side = labelling.labels().get(piece) == Label.LEFT ? 2 * piece : 2 * piece + 1;
            int region = map.left(side);
            Rim rim = new Rim(
                    labelling.point(region, map.start(side)),
                    labelling.point(region, map.end(side)),
                    direction(side),
                    planeOf[region]);
            if (runs.find(piece) == piece) {
                rimOf[piece] = rims.size();
                rims.add(rim);
            } else {
                rimOf[piece] = rimOf[runs.find(piece)];
                rims.set(rimOf[piece], joined(rims.get(rimOf[piece]), rim));
            }
        }
    }

    private static Rim joined(Rim a, Rim b) {
        Vec3 along = a.direction();
        return new Rim(
                a.from().dot(along) < b.from().dot(along) ? a.from() : b.from(),
                a.to().dot(along) > b.to().dot(along) ? a.to() : b.to(),
                along,
                a.owner());
    }

    /** Whether two neighbouring sides are one rim that passes their point, as the bar of a T does. */
    private boolean passes(int side, int next) {
        return labelling.label(side) == Label.LEFT
                && labelling.label(next) == Label.RIGHT
                && Junction.isStraight(map, side, next, view.noise());
    }

    /** Runs of faces that reach a point at the same depth share a corner there. */
    private void findCorners(int[] fan, Corner[] starts) {
        List<Run> runs = runs(fan);
        while (!runs.isEmpty()) {
            Run lead = runs.get(0);
            List<Run> together = runs.stream()
                    .filter(run -> run.equals(lead)
                            || (!run.passing()
                                    && !lead.passing()
                                    && run.at().distance(lead.at()) < 2 * view.tolerance()))
                    .toList();
            runs.removeAll(together);
            List<Integer> sides =
                    together.stream().flatMap(run -> run.sides().stream()).toList();
            Corner corner =
                    new Corner(lead.at(), sides.stream().map(this::direction).toList());
            sides.forEach(side -> starts[side] = corner);
            for (int i = 0; i < together.size(); i++) {
                int last = together.get(i).last();
                int first = together.get((i + 1) % together.size()).first();
                if (last != first) {
                    gaps.add(new Gap(corner, last, first));
                }
            }
        }
    }

    private List<Run> runs(int[] fan) {
        List<Run> runs = new ArrayList<>();
        for (int i = 0; i < fan.length; i++) {
            if (!labelling.label(fan[i]).joins()) {
                run(fan, i).ifPresent(runs::add);
            }
        }
        if (runs.isEmpty() && fan.length > 0) {
            List<Integer> sides = Arrays.stream(fan).boxed().toList();
            runs.add(new Run(sides, place(sides), 0, 0, false));
        }
        return runs;
    }

    /** The run that begins on the left of a side that does not join, unless both its ends are hidden. */
    private Optional<Run> run(int[] fan, int start) {
        List<Integer> sides = new ArrayList<>();
        int opening = fan[start];
        if (labelling.label(opening) == Label.LEFT) {
            sides.add(opening);
        }
        int at = (start + 1) % fan.length;
        for (; labelling.label(fan[at]).joins(); at = (at + 1) % fan.length) {
            sides.add(fan[at]);
        }
        int closing = fan[at];
        if (labelling.label(closing) == Label.RIGHT) {
            sides.add(closing);
        }
        if (sides.isEmpty()) {
            return Optional.empty();
        }
        int first = labelling.label(opening) == Label.LEFT ? ~rimOf[opening / 2] : planeOf[map.left(opening)];
        int last = labelling.label(closing) == Label.RIGHT ? ~rimOf[closing / 2] : planeOf[map.right(closing)];
        return Optional.of(new Run(sides, place(sides), first, last, sides.size() == 2 && passes(opening, closing)));
    }

    /** The drawn point, at the depth that is nearest to the faces of these sides: steep ones count for little. */
    private Vec3 place(List<Integer> sides) {
        Vec2 at = map.start(sides.get(0));
        double sum = 0;
        double weights = 0;
        for (int side : sides) {
            for (int own : new int[] {side, side ^ 1}) {
                if (labelling.label(own).onLeftFace()) {
                    double facing = planes.get(planeOf[map.left(own)]).normal().z();
                    sum += facing * facing * labelling.point(map.left(own), at).z();
                    weights += facing * facing;
                }
            }
        }
        return new Vec3(at.x(), at.y(), sum / weights);
    }
}
