package org.axostep.converters.surface.recognise;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepChecks;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.brep.polyhedron.Shells;
import org.axostep.converters.kernel.build.Exactifier;
import org.axostep.converters.kernel.build.PlanarSolids;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.surface.mend.MendWording;
import org.axostep.converters.surface.mend.Patches;
import org.axostep.converters.surface.mend.Tolerance;
import org.axostep.converters.surface.mend.WholeFaces;
import org.axostep.schemas.Model;
import org.axostep.schemas.Refusal;

/**
 * Gives a mesh its cylinders, cones, spheres and tori back.
 *
 * <p>A CAD program puts a mesh's corners on the true surfaces, so this runs before any corner is moved. {@link
 * Segmentation} finds the round regions, {@link RoughBoundary} makes faces and edges of them, and the kernel makes those
 * exact. A region that gives no sound face becomes facets again, and at worst all do.
 */
public final class RoundFaceFinder {
    /** A corner misses a fitted surface by up to twice what it misses a plane by, since the fit has more to find. */
    private static final double PER_PLANE = 2;
    /** Edges of some CAD programs lie this many times farther from their faces than single precision explains. */
    private static final double[] SLOPPY = {12, 100};
    /** A larger mesh is searched once. */
    private static final int RETRIED_UP_TO = 30_000;
    /** Among so many kept facets some fit a surface by chance, so only regions with clear edges count. */
    private static final int FREE_FORM = 20_000;
    /** The cosine of a bend that is no clear edge in a mesh so fine. */
    private static final double SMOOTH = Math.cos(Math.toRadians(10));
    /** How often the regions that went wrong are taken out before all are. */
    private static final int MOST_RETREATS = 4;

    private final Model pieces;
    private final Deadline deadline;

    /** A mesh with its round regions and what is left over. */
    private record Reading(FacetMesh mesh, Segmentation parts, Leftovers leftovers) {}

    private RoundFaceFinder(Model pieces, Deadline deadline) {
        this.pieces = pieces;
        this.deadline = deadline;
    }

    /** The whole faces of a closed surface's pieces: round where they fit, else flat, with kept facets marked. */
    public static Model of(Model pieces, Tolerance tolerance, List<String> notes, Deadline deadline) {
        RoundFaceFinder search = new RoundFaceFinder(pieces, deadline);
        Model merged = Patches.merged(pieces, tolerance);
        Reading first = search.read(merged, tolerance);

        List<Reading> readings = search.withLooser(first, tolerance).stream()
                .filter(reading -> !reading.parts().regions().isEmpty())
                .toList();
        Optional<Model> bodies = readings.isEmpty()
                ? Optional.empty()
                : search.bodies(() -> merged)
                        .or(() -> search.bodies(() -> pieces))
                        .or(() -> search.bodies(
                                () -> WholeFaces.of(pieces, merged, tolerance, new ArrayList<>(), deadline)));
        for (Reading reading : bodies.isEmpty() ? List.<Reading>of() : readings) {
            Optional<Model> round = search.solid(reading, bodies.orElseThrow(), reading.equals(first), notes);
            if (round.isPresent()) {
                return round.get();
            }
        }
        first.parts().rebuild(region -> false);
        Leftovers kept = readings.isEmpty() ? first.leftovers() : new Leftovers(first.mesh(), first.parts());
        return WholeFaces.of(pieces, merged, tolerance, notes, deadline).noting(List.of(), kept.review());
    }

    private Reading read(Model merged, Tolerance tolerance) {
        Model facets = Shells.orientApart(merged, PlanarSolids.TOUCHING * tolerance.size());
        FacetMesh mesh = new FacetMesh(facets, PER_PLANE * tolerance.plane());
        Segmentation parts = new Segmentation(mesh, deadline);
        Leftovers leftovers = new Leftovers(mesh, parts);
        if (leftovers.count() <= FREE_FORM || parts.regions().isEmpty()) {
            return new Reading(mesh, parts, leftovers);
        }
        parts.rebuild(region -> region.facets().stream()
                .flatMapToInt(mesh::sidesOf)
                .noneMatch(side -> leftovers.isKept(mesh.across(side)) && mesh.bend(side) > SMOOTH));
        return new Reading(mesh, parts, new Leftovers(mesh, parts));
    }

    /** The first reading, after those at wider tolerances that explain most of what it left over. */
    private List<Reading> withLooser(Reading first, Tolerance tolerance) {
        List<Reading> readings = new ArrayList<>(List.of(first));
        for (double factor : SLOPPY) {
            int kept = readings.get(0).leftovers().count();
            Tolerance wider = new Tolerance(
                    tolerance.size(), Tolerance.of(pieces.points(), 0).plane() * factor);
            if (kept > 0 && pieces.faces().size() <= RETRIED_UP_TO && wider.plane() > 2 * tolerance.plane()) {
                Reading reading = read(Patches.merged(pieces, wider), wider);
                if (reading.leftovers().count() <= kept / 8) {
                    readings.add(0, reading);
                }
            }
        }
        return readings;
    }

    /**
     * Merged facets are the quickest to check, but may be too warped, and rounding may fold a sliver among the pieces.
     * Facets that are no solid even when flattened stay facets, for the orient stage to say why.
     */
    private Optional<Model> bodies(Supplier<Model> facets) {
        try {
            return Optional.of(PlanarSolids.of(facets.get(), deadline));
        } catch (Refusal noSolid) {
            deadline.check();
            return Optional.empty();
        }
    }

    private Optional<Model> solid(Reading reading, Model bodies, boolean mayRetreat, List<String> notes) {
        FacetMesh mesh = reading.mesh();
        Segmentation parts = reading.parts();
        Leftovers leftovers = reading.leftovers();
        for (int retreats = 0; !parts.regions().isEmpty(); retreats++) {
            RoughBoundary rough = new RoughBoundary(mesh, parts, leftovers, deadline);
            Optional<Brep> exact = Exactifier.exact(rough.brep(mesh.tolerance() / 2), rough.following());
            List<Integer> wrong =
                    exact.map(brep -> Misfits.of(mesh, rough, brep, deadline)).orElse(List.of());
            if (exact.isPresent() && wrong.isEmpty()) {
                notes.add(deviation(mesh, rough, exact.get()));
                return Optional.of(withBodies(exact.get(), bodies).noting(List.of(), leftovers.review()));
            }
            Set<Integer> blamed = exact.isPresent() ? blamed(reading, rough, wrong) : unsure(reading, leftovers);
            if (!mayRetreat || blamed.isEmpty() || retreats == MOST_RETREATS) {
                break;
            }
            parts.rebuild(
                    region -> !blamed.contains(parts.regionOf(region.facets().get(0))));
            leftovers = new Leftovers(mesh, parts);
        }
        return Optional.empty();
    }

    /** The regions that are wrong faces, or border on a flat one. */
    private static Set<Integer> blamed(Reading reading, RoughBoundary rough, List<Integer> wrong) {
        Set<Integer> blamed = new HashSet<>();
        for (int face : wrong) {
            int facet = rough.facets(face).get(0);
            blamed.add(reading.parts().regionOf(facet));
            if (reading.parts().regionOf(facet) < 0) {
                reading.mesh()
                        .sidesOf(facet)
                        .forEach(side -> blamed.add(
                                reading.parts().regionOf(reading.mesh().across(side))));
            }
        }
        blamed.remove(-1);
        return blamed;
    }

    /** With no place to blame: the regions that border on kept facets, or else those that border on each other. */
    private static Set<Integer> unsure(Reading reading, Leftovers leftovers) {
        FacetMesh mesh = reading.mesh();
        Set<Integer> besideKept = new HashSet<>();
        Set<Integer> besideRound = new HashSet<>();
        for (int side = 0; side < mesh.sides().count(); side++) {
            int own = reading.parts().regionOf(mesh.sides().face(side));
            int other = reading.parts().regionOf(mesh.across(side));
            if (own >= 0 && leftovers.isKept(mesh.across(side))) {
                besideKept.add(own);
            } else if (own >= 0 && other >= 0 && other != own) {
                besideRound.add(own);
            }
        }
        return besideKept.isEmpty() ? besideRound : besideKept;
    }

    private static String deviation(FacetMesh mesh, RoughBoundary rough, Brep solid) {
        int count = 0;
        double corners = 0;
        double facets = 0;
        for (int face = 0; face < solid.faces().size(); face++) {
            Surface surface = solid.faces().get(face).surface();
            boolean round = surface instanceof RoundSurface;
            count += round ? 1 : 0;
            for (int facet : rough.following().get(face) ? List.<Integer>of() : rough.facets(face)) {
                corners = Math.max(corners, mesh.miss(surface, facet));
                facets = Math.max(facets, round ? mesh.sag(surface, facet) : 0);
            }
        }
        return "round faces were recognised: " + count + ". The largest deviation is " + MendWording.millimetres(facets)
                + " between the mesh's corners, and " + MendWording.millimetres(Math.max(corners, Brep.EXACT))
                + " at them; keepFacets keeps the mesh as it is";
    }

    /** Each shell faces away from what it encloses so far, which is the wrong way for a void. */
    private static Model withBodies(Brep brep, Model bodies) {
        boolean hollow =
                bodies.solids().stream().anyMatch(solid -> !solid.voids().isEmpty());
        List<Model.Solid> solids = hollow
                ? BrepChecks.bodies(brep)
                : BrepChecks.shells(brep).stream()
                        .map(shell -> new Model.Solid(shell, List.of()))
                        .toList();
        List<Brep.Face> faces = new ArrayList<>(brep.faces());
        solids.stream()
                .flatMap(solid -> solid.voids().stream().flatMap(List::stream))
                .forEach(face -> faces.set(face, faces.get(face).flipped()));
        return BrepModels.write(new Brep(brep.vertices(), brep.edges(), faces, solids, Brep.EXACT))
                .noting(hollow ? List.of("a closed surface inside a body was taken for a void") : List.of(), List.of());
    }
}
