package org.axostep.converters.surface.recognise;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** Proposes round regions, which may overlap: first from rims, then from strips, then from any gently bent patch. */
final class RegionSearch {
    /** How many facets beside a rim are searched for the next levels of its profile. */
    private static final int BESIDE_RIM = 40;
    /** The sizes of the patches tried where no rim helps: a small one stays within a face, a large one fits better. */
    private static final int[] PATCHES = {10, 24};
    /** A patch with fewer corners fits a cone whatever it is. */
    private static final int FEWEST_CORNERS = 8;
    /** After so many fruitless seeds of one kind the rest is taken for a free-form surface. */
    private static final int MOST_FAILURES = 600;

    /** Fewer for patches, which take several fits each. */
    private static final int MOST_FAILED_PATCHES = 200;

    private final FacetMesh mesh;
    private final RegionGrower grower;
    private final Roundness roundness;
    private final Deadline deadline;
    private final List<RoundRegion> found = new ArrayList<>();
    /** The largest surely round region so far that holds each facet. */
    private final @Nullable RoundRegion[] cover;

    /** For each facet, the last region that grew over it from a patch. */
    private final @Nullable RoundRegion[] reached;

    private int failures;

    RegionSearch(FacetMesh mesh, Deadline deadline) {
        this.mesh = mesh;
        this.deadline = deadline;
        grower = new RegionGrower(mesh);
        roundness = new Roundness(mesh);
        cover = new RoundRegion[mesh.size()];
        reached = new RoundRegion[mesh.size()];
    }

    List<RoundRegion> regions() {
        BitSet seen = new BitSet();
        for (int side = 0; side < mesh.sides().count() && failures < MOST_FAILURES; side++) {
            int facet = mesh.sides().face(side);
            if (!seen.get(side) && !isSettled(side) && mesh.face(facet).loops().size() == 1) {
                Rim.from(mesh, side).ifPresent(rim -> {
                    rim.sides().forEach(seen::set);
                    seedBeside(rim);
                });
            }
        }
        failures = 0;
        for (int side = 0; side < mesh.sides().count() && failures < MOST_FAILURES; side++) {
            seedStrips(side);
        }
        failures = 0;
        // A large prime stride spreads the seeds over the mesh, in case they run out.
        for (long i = 0; i < mesh.size() && failures < MOST_FAILED_PATCHES; i++) {
            seedPatch((int) (i * 15_485_863 % mesh.size()));
        }
        return found;
    }

    /** A cone may yet turn out to be one band of a sphere or torus, if the surface goes on gently across this side. */
    @SuppressWarnings("ReferenceEquality") // Comparing their facets would be slow and say no more.
    private boolean isSettled(int side) {
        RoundRegion own = cover[mesh.sides().face(side)];
        return own != null && (own.complexity() >= 2 || !mesh.isGentle(side) || own == cover[mesh.across(side)]);
    }

    private void seedBeside(Rim rim) {
        int middle = rim.sides().get(rim.sides().size() / 2);
        int seed = mesh.sides().face(middle);
        if (mesh.sides().face(rim.sides().get(rim.sides().size() / 2 - 1)) == seed || isSettled(middle)) {
            return; // The rim bounds a flat face.
        }
        deadline.check();
        RoundSurface axis = rim.axis();
        Set<Integer> wall = new HashSet<>(rim.sides());
        List<Vec3> near = mesh.corners(mesh.around(seed, BESIDE_RIM, side -> !wall.contains(side)));
        List<Vec2> levels = levels(axis, near, mesh.length(middle));
        List<RoundSurface> guesses = new ArrayList<>();
        if (levels.size() > 1 && cover[seed] == null) {
            Vec2 farthest = mesh.corners(List.of(seed)).stream()
                    .map(axis::place)
                    .max(Comparator.comparingDouble(levels.get(0)::distance))
                    .orElseThrow();
            guesses.addAll(FirstFits.turnedLine(axis.frame(), levels.get(0), farthest));
        }
        for (int i = 2; i < levels.size(); i++) {
            guesses.addAll(FirstFits.turnedCircle(axis.frame(), levels.get(0), levels.get(i - 1), levels.get(i)));
        }
        List<Vec3> onRim = rim.points(mesh);
        int stride = 1 + onRim.size() / 16;
        List<RoundRegion> grown = new ArrayList<>();
        for (RoundSurface guess : guesses) {
            double rough = Math.max(8 * mesh.tolerance(), 1e-3 * mesh.length(middle));
            List<Vec3> points = new ArrayList<>();
            IntStream.range(0, onRim.size()).filter(i -> i % stride == 0).forEach(i -> points.add(onRim.get(i)));
            near.stream().filter(p -> Math.abs(guess.distance(p)) < rough).forEach(points::add);
            if (grown.stream().noneMatch(known -> SurfaceFit.worst(known.surface(), points) <= mesh.tolerance())) {
                grower.grown(guess, seed, points).ifPresent(grown::add);
            }
        }
        if (cover[seed] == null
                && grown.stream().noneMatch(region -> roundness.of(region) == Roundness.Verdict.ROUND)) {
            List<Vec3> beside =
                    mesh.sample(rim.sides().stream().map(mesh.sides()::face).toList(), BESIDE_RIM);
            FirstFits.bent(axis, beside)
                    .flatMap(guess -> grower.grown(guess, seed, beside))
                    .ifPresent(grown::add);
        }
        keepBest(grown, seed);
    }

    /** The rim's own place in the profile, and the first three others. */
    private List<Vec2> levels(RoundSurface axis, List<Vec3> corners, double chord) {
        List<Vec2> levels = new ArrayList<>(List.of(axis.profile(0)));
        double same = Math.max(8 * mesh.tolerance(), 2e-3 * chord);
        for (Vec3 corner : corners) {
            Vec2 place = axis.place(corner);
            if (levels.size() < 4 && levels.stream().allMatch(level -> level.distance(place) > same)) {
                levels.add(place);
            }
        }
        return levels;
    }

    /** Two strips of a cylinder meet along its axis. */
    private void seedStrips(int side) {
        int seed = mesh.sides().face(side);
        int other = mesh.across(side);
        if (seed < other && isStrip(seed) && isStrip(other) && mesh.isGentle(side)) {
            deadline.check();
            List<Vec3> points = mesh.corners(List.of(seed, other));
            keepBest(
                    FirstFits.cylinder(mesh.along(side), points)
                            .flatMap(guess -> grower.grown(guess, seed, points))
                            .stream()
                            .toList(),
                    seed);
        }
    }

    private boolean isStrip(int facet) {
        return cover[facet] == null
                && !mesh.isTriangle(facet)
                && mesh.face(facet).loops().size() == 1;
    }

    private void seedPatch(int seed) {
        for (int i = 0; i < PATCHES.length && cover[seed] == null; i++) {
            List<Integer> patch = mesh.around(
                    seed,
                    PATCHES[i],
                    side -> cover[mesh.across(side)] == null && mesh.sides().count(mesh.across(side)) <= 6);
            if (patch.size() < 4 || (i > 0 && patch.size() <= PATCHES[i - 1])) {
                return;
            }
            deadline.check();
            List<Vec3> points = mesh.corners(patch);
            if (points.size() < FEWEST_CORNERS || wasReached(patch)) {
                return;
            }
            List<Vec3> normals = patch.stream().map(mesh::normal).toList();
            Vec3 mean = Points.mean(normals);
            List<RoundSurface> guesses = new ArrayList<>();
            FirstFits.cylinder(FirstFits.squareTo(normals), points).ifPresent(guesses::add);
            guesses.addAll(FirstFits.cone(
                    FirstFits.squareTo(normals.stream().map(n -> n.minus(mean)).toList()), points));
            FirstFits.sphere(points).ifPresent(guesses::add);
            List<RoundRegion> grown = guesses.stream()
                    .flatMap(guess -> grower.grown(guess, seed, points).stream())
                    .toList();
            grown.forEach(region -> region.facets().forEach(facet -> reached[facet] = region));
            keepBest(grown, seed);
        }
    }

    /** Whether a patch lies well within a region that was grown before, which is what it would grow into. */
    @SuppressWarnings("ReferenceEquality") // As above.
    private boolean wasReached(List<Integer> patch) {
        RoundRegion region = reached[patch.get(0)];
        return region != null
                && region.facets().size() > 2 * PATCHES[PATCHES.length - 1]
                && patch.stream().allMatch(facet -> reached[facet] == region);
    }

    /** Keeps the largest of the regions that are surely round, the simplest among equals; and those that may be. */
    private void keepBest(List<RoundRegion> grown, int seed) {
        RoundRegion best = cover[seed];
        boolean better = false;
        for (RoundRegion whole : grown) {
            RoundRegion region = roundness.trimmed(whole);
            Roundness.Verdict verdict = roundness.of(region);
            if (verdict == Roundness.Verdict.POSSIBLE) {
                found.add(region);
            } else if (verdict == Roundness.Verdict.ROUND
                    && (best == null || region.facets().size() > best.facets().size())) {
                best = region;
                better = true;
            }
        }
        if (best == null) {
            failures++;
        } else if (better) {
            found.add(best);
            for (int facet : best.facets()) {
                RoundRegion old = cover[facet];
                cover[facet] =
                        old == null || old.facets().size() < best.facets().size() ? best : old;
            }
        }
    }
}
