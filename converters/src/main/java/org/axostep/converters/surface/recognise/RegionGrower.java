package org.axostep.converters.surface.recognise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.schemas.Vec3;

/** Spreads a surface from a seed over all the facets that lie on it, fitting it anew as it goes. */
final class RegionGrower {
    /** The cosine of the most that a facet leans from its surface at a corner: half the diagonal of a coarse quad. */
    private static final double LEANING = Math.cos(Math.toRadians(28));
    /** A surface fitted to a few corners misses the next ones by this many tolerances. */
    private static final double EXTRAPOLATION = 4;
    /** So many facets fix a surface as well as all would. */
    private static final int SAMPLE = 150;

    /** A slope, or a ratio of radii, small enough to be noise. */
    private static final double NEARLY = 0.02;

    /** How often a region is spread and fitted anew at most, which bounds the time. */
    private static final int MOST_ROUNDS = 40;

    private final FacetMesh mesh;
    /** The number of the last flood that took each facet. */
    private final int[] taken;

    private int flood;

    RegionGrower(FacetMesh mesh) {
        this.mesh = mesh;
        taken = new int[mesh.size()];
    }

    /** The region about a seed, if the guess can be fitted to the given points and the seed lies on it. */
    Optional<RoundRegion> grown(RoundSurface guess, int seed, List<Vec3> points) {
        RoundSurface surface = SurfaceFit.refined(guess, points);
        if (!(SurfaceFit.worst(surface, points) <= mesh.tolerance())) {
            return Optional.empty();
        }
        boolean reversed = surface.normalAt(mesh.centre(seed)).dot(mesh.normal(seed)) < 0;
        RoundRegion region = new RoundRegion(surface, reversed, new ArrayList<>(List.of(seed)));
        if (!holds(region, seed, mesh.tolerance())) {
            return Optional.empty();
        }
        taken[seed] = ++flood;
        List<Integer> border = new ArrayList<>(List.of(seed));
        for (int round = 0; round < MOST_ROUNDS; round++) {
            int before = region.facets().size();
            border = spread(region, border, EXTRAPOLATION * mesh.tolerance());
            if (region.facets().size() == before) {
                break;
            }
            List<Vec3> sample = mesh.sample(region.facets(), SAMPLE);
            sample.addAll(region.facets().size() < points.size() ? points : List.of());
            region = region.with(SurfaceFit.refined(region.surface(), sample));
        }
        region = simplest(region);
        List<Integer> close = new ArrayList<>();
        for (int facet : region.facets()) {
            if (mesh.isOn(region.surface(), facet, mesh.tolerance())) {
                close.add(facet);
            }
        }
        return close.size() < 2 ? Optional.empty() : Optional.of(region.with(close));
    }

    /** A cone that hardly tapers is a cylinder, and a torus with hardly a ring is a sphere. */
    private RoundRegion simplest(RoundRegion region) {
        RoundSurface simpler;
        if (region.surface() instanceof Cone cone && cone.slope() < NEARLY) {
            simpler = new Cylinder(cone.frame(), cone.radius());
        } else if (region.surface() instanceof Torus torus && torus.major() < NEARLY * torus.minor()) {
            simpler = new Sphere(torus.frame(), torus.minor());
        } else {
            return region;
        }
        List<Vec3> sample = mesh.sample(region.facets(), SAMPLE);
        RoundSurface fitted = SurfaceFit.refined(simpler, sample);
        return SurfaceFit.worst(fitted, sample) <= mesh.tolerance() ? region.with(fitted) : region;
    }

    /** Whether a facet has its corners on the surface and follows it. */
    boolean holds(RoundRegion region, int facet, double reach) {
        if (!mesh.isOn(region.surface(), facet, reach)) {
            return false;
        }
        if (mesh.isSliver(facet)) {
            return true;
        }
        Vec3 centre = mesh.centre(facet);
        for (int side = mesh.sides().first(facet); side < mesh.sides().first(facet + 1); side++) {
            // A little inside the corner, since a cone has no normal at its tip.
            if (region.outward(mesh.tail(side).towards(centre, 0.01)).dot(mesh.normal(facet)) < LEANING) {
                return false;
            }
        }
        return true;
    }

    /** Adds what can be reached from the border, and gives the new border: the facets with a neighbour turned away. */
    private List<Integer> spread(RoundRegion region, List<Integer> border, double reach) {
        List<Integer> queue = new ArrayList<>(border);
        List<Integer> next = new ArrayList<>();
        for (int i = 0; i < queue.size(); i++) {
            int facet = queue.get(i);
            boolean refused = false;
            for (int side = mesh.sides().first(facet); side < mesh.sides().first(facet + 1); side++) {
                int other = mesh.across(side);
                if (taken[other] == flood) {
                    continue;
                }
                if (mesh.face(other).loops().size() == 1 && holds(region, other, reach)) {
                    taken[other] = flood;
                    queue.add(other);
                    region.facets().add(other);
                } else {
                    refused = true;
                }
            }
            if (refused) {
                next.add(facet);
            }
        }
        return next;
    }
}
