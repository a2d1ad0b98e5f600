package org.axostep.converters.surface.recognise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec3;

/** Gives each facet to at most one round region. The rest are flat faces, or facets of something else. */
final class Segmentation {
    /** The sine of the angle within which two surfaces are tangent, given the noise of a fit: 0.2 degrees. */
    static final double TANGENT = 3.5e-3;
    /** A corner on a crossing of two faces may miss them by this share of a facet's sag, as its author's edge did. */
    private static final double SLOPPY = 0.05;
    /** The most pairs of a leftover facet and a surface found elsewhere that are compared. */
    private static final long MOST_PAIRS = 2_000_000;

    /** In radians: a region that turns by more is round by design. */
    private static final double WELL_TURNED = 0.75;

    /** In radians: a region that turns by less needs clear edges. */
    private static final double HARDLY_TURNED = 0.05;

    private final FacetMesh mesh;
    private final Roundness roundness;
    private final RegionGrower grower;
    private final List<RoundRegion> regions = new ArrayList<>();
    private final int[] regionOf;

    Segmentation(FacetMesh mesh, Deadline deadline) {
        this.mesh = mesh;
        roundness = new Roundness(mesh);
        grower = new RegionGrower(mesh);
        regionOf = new int[mesh.size()];
        Arrays.fill(regionOf, -1);
        List<RoundRegion> proposed = new RegionSearch(mesh, deadline).regions();
        proposed.sort(Comparator.<RoundRegion>comparingInt(r -> -r.facets().size())
                .thenComparingInt(RoundRegion::complexity));
        List<RoundRegion> doubtful = new ArrayList<>();
        for (RoundRegion region : proposed) {
            deadline.check();
            RoundRegion rest = unclaimed(region);
            switch (roundness.of(rest)) {
                case ROUND -> claim(rest);
                case POSSIBLE -> doubtful.add(rest);
                case FLAT -> {}
            }
        }
        for (RoundRegion region : doubtful) {
            if (unclaimed(region).facets().size() == region.facets().size() && isBorneOut(region)) {
                claim(region);
            }
        }
        regions.forEach(this::absorbStrays);
        claimScraps();
        rebuild(region -> !isChance(region));
    }

    List<RoundRegion> regions() {
        return regions;
    }

    /** The number of a facet's region, or -1. */
    int regionOf(int facet) {
        return regionOf[facet];
    }

    /** Makes facets again of the regions that fail a test, and makes each of the others one connected piece. */
    void rebuild(Predicate<RoundRegion> keep) {
        List<RoundRegion> kept = regions.stream().filter(keep).toList();
        int[] old = new int[regionOf.length];
        for (int i = 0; i < kept.size(); i++) {
            for (int facet : kept.get(i).facets()) {
                old[facet] = i + 1;
            }
        }
        regions.clear();
        Arrays.fill(regionOf, -1);
        for (int seed = 0; seed < old.length; seed++) {
            if (old[seed] > 0 && regionOf[seed] < 0) {
                RoundRegion whole = kept.get(old[seed] - 1);
                List<Integer> piece = new ArrayList<>(List.of(seed));
                regionOf[seed] = regions.size();
                for (int i = 0; i < piece.size(); i++) {
                    int facet = piece.get(i);
                    for (int side = mesh.sides().first(facet);
                            side < mesh.sides().first(facet + 1);
                            side++) {
                        int other = mesh.across(side);
                        if (regionOf[other] < 0 && old[other] > 0 && isSame(whole, kept.get(old[other] - 1))) {
                            regionOf[other] = regions.size();
                            piece.add(other);
                        }
                    }
                }
                regions.add(whole.with(piece));
            }
        }
    }

    /** The outward normal of the true face that a facet belongs to. */
    Vec3 outward(int facet, Vec3 point) {
        return regionOf[facet] < 0
                ? mesh.normal(facet)
                : regions.get(regionOf[facet]).outward(point);
    }

    /** Whether a region runs on smoothly into the face across one of its sides. */
    boolean isTangent(RoundRegion region, int side) {
        return Stream.of(mesh.tail(side), mesh.head(side)).allMatch(point -> {
            Vec3 other = outward(mesh.across(side), point);
            return region.outward(point).distance(other) < TANGENT;
        });
    }

    @SuppressWarnings("ReferenceEquality") // Pieces of one region share the very surface.
    private boolean isSame(RoundRegion a, RoundRegion b) {
        return a.surface() == b.surface()
                || (a.reversed() == b.reversed()
                        && a.complexity() == b.complexity()
                        && SurfaceFit.worst(a.surface(), mesh.sample(b.facets(), 8)) <= 2 * mesh.tolerance());
    }

    private RoundRegion unclaimed(RoundRegion region) {
        return region.with(region.facets().stream().filter(f -> regionOf[f] < 0).toList());
    }

    private void claim(RoundRegion region) {
        region.facets().forEach(facet -> regionOf[facet] = regions.size());
        regions.add(region.with(new ArrayList<>(region.facets())));
    }

    private int[] border(RoundRegion region) {
        BitSet inside = new BitSet();
        region.facets().forEach(inside::set);
        return region.facets().stream()
                .flatMapToInt(mesh::sidesOf)
                .filter(side -> !inside.get(mesh.across(side)))
                .toArray();
    }

    /** A short arc is believed if it is tangent to a neighbour, or shares its axis with a sure face. */
    private boolean isBorneOut(RoundRegion region) {
        if (Arrays.stream(border(region)).anyMatch(side -> isTangent(region, side))) {
            return true;
        }
        if (!(region.surface() instanceof Cylinder)) {
            return false;
        }
        List<Vec3> corners = mesh.corners(region.facets());
        return regions.stream().map(RoundRegion::surface).anyMatch(known -> {
            Cylinder coaxial =
                    new Cylinder(known.frame(), known.place(corners.get(0)).x());
            return SurfaceFit.worst(coaxial, corners) <= mesh.tolerance();
        });
    }

    /** Takes in the triangles along a crossing of two faces, which may be thin, steep or a little off. */
    private void absorbStrays(RoundRegion region) {
        int number = regionOf[region.facets().get(0)];
        List<Integer> facets = region.facets();
        double sag = -1;
        for (int i = 0; i < facets.size(); i++) {
            int facet = facets.get(i);
            for (int side = mesh.sides().first(facet); side < mesh.sides().first(facet + 1); side++) {
                int other = mesh.across(side);
                if (regionOf[other] >= 0 || mesh.sides().count(other) > 4) {
                    continue;
                }
                sag = sag < 0 ? sag(region) : sag;
                double reach = Math.max(mesh.tolerance(), Math.min(SLOPPY * sag, SLOPPY * Math.sqrt(mesh.area(other))));
                boolean follows = mesh.isTriangle(other)
                        ? mesh.isOn(region.surface(), other, reach)
                                && region.outward(mesh.centre(other)).dot(mesh.normal(other)) > 0.1
                        : grower.holds(region, other, reach);
                if (follows && mesh.sag(region.surface(), other) <= (mesh.isTriangle(other) ? 3 : 1.5) * sag) {
                    regionOf[other] = number;
                    facets.add(other);
                }
            }
        }
    }

    /** A facet or two, cut off from the rest of their surface by a slot or a rib, still belong to it. */
    private void claimScraps() {
        int[] left = IntStream.range(0, mesh.size())
                .filter(facet -> regionOf[facet] < 0 && !mesh.isSliver(facet))
                .toArray();
        if ((long) left.length * regions.size() > MOST_PAIRS) {
            return;
        }
        for (RoundRegion region : List.copyOf(regions)) {
            List<Integer> scraps = Arrays.stream(left)
                    .filter(facet -> regionOf[facet] < 0
                            && grower.holds(region, facet, mesh.tolerance())
                            && roundness.step(region.surface(), facet) <= 1.5 * roundness.usualStep(region))
                    .boxed()
                    .toList();
            if (!scraps.isEmpty()) {
                claim(region.with(scraps));
            }
        }
    }

    /** A few facets in the midst of a free-form surface fit something round by chance. */
    private boolean isChance(RoundRegion region) {
        Vec3 first = mesh.normal(region.facets().get(0));
        double turn = region.facets().stream()
                .filter(facet -> !mesh.isSliver(facet))
                .mapToDouble(facet -> mesh.normal(facet).distance(first))
                .max()
                .orElse(0);
        if (turn > WELL_TURNED) {
            return false;
        }
        if (turn < HARDLY_TURNED) {
            return Arrays.stream(border(region)).anyMatch(side -> mesh.bend(side) > Math.cos(HARDLY_TURNED));
        }
        double loose = 0;
        double tangent = 0;
        double all = 0;
        for (int side : border(region)) {
            all += mesh.length(side);
            if (isTangent(region, side)) {
                tangent += mesh.length(side);
            } else if (continuesTheBend(region, side)) {
                loose += mesh.length(side);
            }
        }
        return loose > all / 4 && loose > tangent;
    }

    /** Whether the facet across a side leaves the surface no faster than the region's own do, and is not much larger. */
    private boolean continuesTheBend(RoundRegion region, int side) {
        int own = mesh.sides().face(side);
        int other = mesh.across(side);
        double lean = region.outward(mesh.tail(side)).distance(mesh.normal(own));
        return region.outward(mesh.tail(side)).distance(mesh.normal(other)) < 3 * lean + TANGENT
                && mesh.area(other) < 4 * mesh.area(own);
    }

    /** The farthest that the middle of a side or of a facet lies from the region's surface. */
    double sag(RoundRegion region) {
        double sag = 0;
        for (int facet : region.facets()) {
            sag = Math.max(sag, mesh.sag(region.surface(), facet));
        }
        return sag;
    }
}
