package org.axostep.converters.kernel.brep.polyhedron;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.axostep.converters.kernel.planar.Region;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.BoxTree;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;

/**
 * Turns faces outwards and groups them into bodies and voids.
 *
 * <p>Faces are first wound alike across shared edges. One ray from each shell then tells, by the parity of its
 * crossings, which side is out and which other shells lie around it. The signed volume must agree.
 */
public final class Shells {
    /** A ray in general position all but never grazes an edge, so this many failures mean that faces touch. */
    private static final int MOST_RAYS = 24;
    /** A ray that starts in the plane of a face and leaves it more slowly than this runs along the face. */
    private static final double LEAST_SLOPE = 1e-3;

    private final List<Vec3> points;
    private final List<Face> faces;
    private final double tolerance;
    private final double size;
    private final Facet[] facets;
    private final Vec3[] areas;
    private final BoxTree index;
    private final int[] shellOf;
    private final boolean[] flipped;
    private final List<List<Integer>> shells = new ArrayList<>();

    private Shells(Model model, double tolerance) {
        this.tolerance = tolerance;
        points = model.points();
        faces = new ArrayList<>(model.faces());
        faces.replaceAll(face -> PlanarFaces.withHolesOpposed(model.points(), face));
        size = Bounds.of(points).diagonal();
        facets = Facet.all(points, faces);
        areas = new Vec3[faces.size()];
        for (int f = 0; f < areas.length; f++) {
            areas[f] = Vec3.ZERO;
            for (Face.Loop loop : faces.get(f).loops()) {
                areas[f] = areas[f].plus(Plane.areaVector(points, loop.corners()));
            }
        }
        index = Facet.index(points, faces);
        shellOf = new int[faces.size()];
        flipped = new boolean[faces.size()];
    }

    /**
     * The model with outward faces and its solids. Points and faces keep their indices. Loops may come in either
     * direction. Faces that cut each other are not looked for: see {@link SelfIntersection}.
     *
     * @throws Refusal if the surface is open, non-manifold or one-sided, or encloses nothing
     */
    public static Model orient(Model model, double tolerance) {
        if (model.faces().isEmpty()) {
            throw new Refusal(ProblemCode.NO_VOLUME, "The model has no face with any area. Check its export.");
        }
        Shells shells = new Shells(model, tolerance);
        shells.propagate();
        List<Model.Solid> solids = shells.solids();
        return model.with(model.points(), shells.faces, solids);
    }

    /** As {@link #orient}, but each shell is taken for a body, whatever lies around it or touches it. */
    public static Model orientApart(Model model, double tolerance) {
        Shells shells = new Shells(model, tolerance);
        shells.propagate();
        List<Model.Solid> solids = new ArrayList<>();
        for (List<Integer> shell : shells.shells) {
            shells.turn(shell, shells.facesInwards(shell));
            solids.add(new Model.Solid(shell, List.of()));
        }
        return model.with(model.points(), shells.faces, solids);
    }

    private void propagate() {
        HalfEdges sides = new HalfEdges(faces);
        Manifold.check(points, sides);
        boolean[] reached = new boolean[faces.size()];
        for (int seed = 0; seed < faces.size(); seed++) {
            if (!reached[seed]) {
                shells.add(spread(seed, sides, reached));
            }
        }
    }

    private List<Integer> spread(int seed, HalfEdges sides, boolean[] reached) {
        List<Integer> shell = new ArrayList<>(List.of(seed));
        reached[seed] = true;
        for (int i = 0; i < shell.size(); i++) {
            int face = shell.get(i);
            shellOf[face] = shells.size();
            for (int side = sides.first(face); side < sides.first(face + 1); side++) {
                int other = sides.face(sides.mate(side));
                boolean flip = flipped[face] ^ sides.runsWithMate(side);
                if (!reached[other]) {
                    reached[other] = true;
                    flipped[other] = flip;
                    shell.add(other);
                } else if (flipped[other] != flip) {
                    throw new Refusal(Problem.of(
                                    ProblemCode.NON_MANIFOLD,
                                    "The surface has no inside: it joins itself back to front at this edge."
                                            + " Check how the faces here are connected.")
                            .along(points.get(sides.from(side)), points.get(sides.to(side))));
                }
            }
        }
        shell.sort(null);
        return shell;
    }

    private List<Model.Solid> solids() {
        List<Set<Integer>> around = new ArrayList<>();
        List<List<List<Integer>>> voids = new ArrayList<>();
        for (List<Integer> shell : shells) {
            around.add(turnOutwards(shell));
            voids.add(new ArrayList<>());
        }
        for (int s = 0; s < shells.size(); s++) {
            if (around.get(s).size() % 2 == 1) {
                voids.get(bodyOfVoid(s, around)).add(shells.get(s));
            }
        }
        List<Model.Solid> solids = new ArrayList<>();
        for (int s = 0; s < shells.size(); s++) {
            if (around.get(s).size() % 2 == 0) {
                solids.add(new Model.Solid(shells.get(s), voids.get(s)));
            }
        }
        return solids;
    }

    private int bodyOfVoid(int shell, List<Set<Integer>> around) {
        for (int other : around.get(shell)) {
            if (around.get(other).size() == around.get(shell).size() - 1) {
                return other;
            }
        }
        throw new Refusal(SelfIntersection.problem(facets[shells.get(shell).get(0)].interiorPoint()));
    }

    /** Points a shell's faces away from the material, and gives the shells around it. */
    private Set<Integer> turnOutwards(List<Integer> shell) {
        boolean inwards = facesInwards(shell);
        int largest = Collections.max(shell, Comparator.comparingDouble(f -> areas[f].length()));
        Set<Integer> around = shellsCrossedOddly(largest);
        if (inwards != (around.remove(shellOf[largest]) ^ flipped[largest])) {
            throw cutsItself(facets[largest].interiorPoint());
        }
        turn(shell, inwards ^ (around.size() % 2 == 1));
        return around;
    }

    /** Whether the signed volume is negative, with the faces wound like the shell's first. */
    private boolean facesInwards(List<Integer> shell) {
        Vec3 origin = points.get(faces.get(shell.get(0)).outer().get(0));
        double volume = 0;
        double area = 0;
        for (int f : shell) {
            volume += points.get(faces.get(f).outer().get(0)).minus(origin).dot(areas[f]) / (flipped[f] ? -3 : 3);
            area += areas[f].length();
        }
        if (Math.abs(volume) <= area * tolerance / 2) {
            throw new Refusal(
                    Problem.of(ProblemCode.NO_VOLUME, "The surface here encloses nothing. Give it a thickness.")
                            .at(origin));
        }
        return volume < 0;
    }

    /** Winds a shell's faces like its first, or all against it. */
    private void turn(List<Integer> shell, boolean against) {
        for (int f : shell) {
            if (flipped[f] ^ against) {
                faces.set(f, PlanarFaces.reversed(faces.get(f)));
            }
        }
    }

    /** Casts from inside a face along its normal, then in other directions on that side while the ray grazes. */
    private Set<Integer> shellsCrossedOddly(int face) {
        Vec3 start = facets[face].interiorPoint();
        Vec3 normal = facets[face].plane().normal();
        Random random = new Random(face);
        Vec3 direction = normal;
        for (int cast = 0; cast < MOST_RAYS; cast++) {
            Vec3 end = start.plus(direction.times(2 * size));
            Set<Integer> odd = new HashSet<>();
            if (!index.any(start, end, tolerance, other -> other != face && !count(other, start, end, odd))) {
                return odd;
            }
            Vec3 tilt = new Vec3(random.nextDouble() - 0.5, random.nextDouble() - 0.5, random.nextDouble() - 0.5);
            direction = normal.plus(tilt).unit();
        }
        throw cutsItself(start);
    }

    /** Counts a face if the ray crosses it. False if the ray grazes it, so that the count cannot be trusted. */
    private boolean count(int face, Vec3 start, Vec3 end, Set<Integer> odd) {
        Facet facet = facets[face];
        double from = facet.plane().distance(start);
        double to = facet.plane().distance(end);
        if (Math.abs(from) <= tolerance) {
            return Math.abs(to) > size * LEAST_SLOPE && facet.locate(start, tolerance) == Region.Place.OUTSIDE;
        }
        if (from * to >= 0) {
            return true;
        }
        Region.Place place = facet.locate(start.towards(end, from / (from - to)), tolerance);
        if (place == Region.Place.INSIDE && !odd.remove(shellOf[face])) {
            odd.add(shellOf[face]);
        }
        return place != Region.Place.BOUNDARY;
    }

    private Refusal cutsItself(Vec3 near) {
        return new Refusal(SelfIntersection.problem(
                SelfIntersection.find(Model.of(points, faces), tolerance).orElse(near)));
    }
}
