package org.axostep.converters.surface.mend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.axostep.converters.kernel.brep.polyhedron.HalfEdges;
import org.axostep.converters.kernel.brep.polyhedron.Manifold;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/**
 * Merges neighbouring polygons that lie in one plane into faces with holes.
 *
 * <p>A patch grows from its largest polygon. A neighbour joins if its corners lie in the plane of the whole patch so
 * far. Comparing neighbours' normals instead would fail both ways: a sliver's normal is noise, and a fine curved mesh
 * turns very little at each edge.
 */
public final class Patches {
    /** Polygons turned away are asked again this often, since the plane is known better once the patch has grown. */
    private static final int ROUNDS = 3;
    /** The cosine of 45 degrees. */
    private static final double STEEP = Math.sqrt(0.5);

    private final List<Vec3> points;
    private final List<Face> polygons;
    private final Tolerance tolerance;
    private final HalfEdges sides;
    private final Vec3[] areas;
    private final Vec3[] centres;
    private final int[] patchOf;
    /** Whether a polygon is wound against the seed of its patch. */
    private final boolean[] flipped;
    /** The unused sides of the outline being traced that leave each point, as chains of side numbers plus 1. */
    private final int[] leaving;

    private final int[] nextLeaving;

    private final BitSet alone;

    private Patches(Model model, Tolerance tolerance, BitSet alone) {
        this.alone = alone;
        this.tolerance = tolerance;
        points = model.points();
        polygons = model.faces();
        sides = new HalfEdges(polygons);
        areas = new Vec3[polygons.size()];
        Arrays.setAll(areas, f -> Plane.areaVector(points, polygons.get(f).outer()));
        centres = new Vec3[polygons.size()];
        Arrays.setAll(centres, this::centre);
        patchOf = new int[polygons.size()];
        Arrays.fill(patchOf, -1);
        flipped = new boolean[polygons.size()];
        leaving = new int[points.size()];
        nextLeaving = new int[sides.count()];
    }

    /** Takes polygons in any winding, with inner loops against the outer. Refuses them unless they close up. */
    public static Model merged(Model model, Tolerance tolerance) {
        return merged(model, tolerance, new BitSet());
    }

    /** The same, but the polygons of these numbers stay as they are. */
    static Model merged(Model model, Tolerance tolerance, BitSet alone) {
        Patches patches = new Patches(model, tolerance, alone);
        Manifold.check(model.points(), patches.sides);
        return Model.of(model.points(), patches.faces());
    }

    private List<Face> faces() {
        Patch[] grownFrom = new Patch[polygons.size()];
        for (int seed : largestFirst()) {
            if (patchOf[seed] < 0) {
                grownFrom[seed] = new Patch(seed);
                grownFrom[seed].grow();
            }
        }
        List<Face> faces = new ArrayList<>();
        for (Patch patch : grownFrom) {
            if (patch != null) {
                patch.addFaces(faces);
            }
        }
        return faces;
    }

    private int[] largestFirst() {
        long[] keys = new long[areas.length];
        // The bits of a positive float sort as its value does.
        Arrays.setAll(keys, f -> ((long) -Float.floatToIntBits((float) areas[f].length()) << 32) | f);
        Arrays.sort(keys);
        int[] order = new int[keys.length];
        Arrays.setAll(order, i -> (int) keys[i]);
        return order;
    }

    private Vec3 centre(int polygon) {
        List<Integer> corners = polygons.get(polygon).outer();
        Vec3 sum = Vec3.ZERO;
        for (int corner : corners) {
            sum = sum.plus(points.get(corner));
        }
        return sum.times(1.0 / corners.size());
    }

    private final class Patch {
        private final int seed;
        private final List<Integer> members = new ArrayList<>(2);
        private Vec3 area;
        private Vec3 middle;

        Patch(int seed) {
            this.seed = seed;
            members.add(seed);
            patchOf[seed] = seed;
            area = areas[seed];
            middle = centres[seed];
        }

        void grow() {
            int before = 0;
            for (int round = 0; round < ROUNDS && members.size() > Math.max(before, round); round++) {
                before = members.size();
                for (int i = 0; i < members.size(); i++) {
                    int member = members.get(i);
                    for (int side = sides.first(member); side < sides.first(member + 1); side++) {
                        int neighbour = sides.face(sides.mate(side));
                        if (patchOf[neighbour] < 0 && !alone.get(neighbour) && !alone.get(seed)) {
                            offer(neighbour, flipped[member] ^ sides.runsWithMate(side));
                        }
                    }
                }
            }
        }

        private void offer(int polygon, boolean flip) {
            Vec3 added = areas[polygon].times(flip ? -1 : 1);
            double share = added.length() / (area.length() + added.length());
            Vec3 newMiddle = middle.towards(centres[polygon], share > 0 ? share : 0);
            Plane plane = Plane.through(newMiddle, area.plus(added));
            for (int side = sides.first(polygon); side < sides.first(polygon + 1); side++) {
                if (Math.abs(plane.distance(points.get(sides.from(side)))) > tolerance.plane()) {
                    return;
                }
            }
            if (added.unit().dot(area.unit()) < STEEP && !isNoise(polygons.get(polygon))) {
                return;
            }
            members.add(polygon);
            patchOf[polygon] = seed;
            flipped[polygon] = flip;
            area = area.plus(added);
            middle = newMiddle;
        }

        /** A sliver may stand at any angle. One that is exactly square to an axis is the wall of a real, low step. */
        private boolean isNoise(Face polygon) {
            boolean level = Polygons.isLevel(points, polygon, 0)
                    || Polygons.isLevel(points, polygon, 1)
                    || Polygons.isLevel(points, polygon, 2);
            return Polygons.width(points, polygon) <= 2 * (level ? tolerance.point() : tolerance.plane());
        }

        void addFaces(List<Face> faces) {
            if (members.size() == 1) {
                faces.add(polygons.get(seed));
                return;
            }
            List<Integer> starts = new ArrayList<>();
            boolean inferred = true;
            for (int member : members) {
                inferred &= polygons.get(member).inferred();
                for (int side = sides.first(member); side < sides.first(member + 1); side++) {
                    if (patchOf[sides.face(sides.mate(side))] != seed) {
                        int start = flipped[member] ? sides.to(side) : sides.from(side);
                        starts.add(start);
                        nextLeaving[side] = leaving[start];
                        leaving[start] = side + 1;
                    }
                }
            }
            if (starts.isEmpty()) {
                // A whole shell in one plane: kept as it is, for the orient stage to refuse.
                members.forEach(member -> faces.add(polygons.get(member)));
                return;
            }
            List<List<Integer>> loops = new ArrayList<>();
            for (int start : starts) {
                if (leaving[start] > 0) {
                    Polygons.addSimpleLoops(walk(start), loops);
                }
            }
            Polygons.addFaces(points, loops, inferred, faces);
        }

        private List<Integer> walk(int start) {
            List<Integer> walk = new ArrayList<>();
            for (int at = start; leaving[at] > 0; ) {
                int side = leaving[at] - 1;
                leaving[at] = nextLeaving[side];
                walk.add(at);
                at = sides.from(side) == at ? sides.to(side) : sides.from(side);
            }
            return walk;
        }
    }
}
