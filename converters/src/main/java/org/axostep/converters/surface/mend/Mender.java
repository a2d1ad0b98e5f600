package org.axostep.converters.surface.mend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.axostep.converters.kernel.brep.polyhedron.HalfEdges;
import org.axostep.converters.kernel.brep.polyhedron.PlanarFaces;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.mesh.Triangles;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec3;

/** Joins loose polygons edge to edge. It never adds a face: a real hole stays open, to be refused. */
public final class Mender {
    /** A polygon warped by more than this share of its extent was not meant to be flat. */
    private static final double MOST_WARP = 1e-3;
    /** Fewer faces than a tetrahedron's close only by lying back to back. */
    private static final int FEWEST_FACES = 4;

    private final List<Vec3> points;
    private final Deadline deadline;
    private List<Face> faces;
    private Tolerance tolerance;
    private int warped;

    public Mender(Mesh.Shape shape, Deadline deadline) {
        Model used = Polygons.compact(Model.of(shape.points(), shape.faces()));
        this.deadline = deadline;
        points = used.points();
        faces = used.faces();
        tolerance = Tolerance.of(points, shape.precision());
    }

    /** The shape's tolerance, widened by whatever gaps were closed. */
    public Tolerance tolerance() {
        return tolerance;
    }

    /** Mends the shape, and notes what went beyond welding. */
    public Model mended(List<String> notes) {
        int given = faces.size();
        int empty = weld(new Weld(points, bodies(), tolerance.point()));
        HalfEdges sides = new HalfEdges(faces);
        int repeated = dropRepeats(sides);
        if (!isClosed(sides)) {
            empty += dropLooseSlivers();
            double gap = closeGaps();
            if (gap > tolerance.point()) {
                notes.add("gaps of up to " + MendWording.millimetres(gap) + " between polygons were closed");
            }
        }
        if (empty + repeated > 0) {
            notes.add("left out as repeated or without area: " + (empty + repeated) + " of "
                    + MendWording.count(given, "polygon"));
        }
        if (warped > 0) {
            notes.add("cut into triangles for not being flat: " + MendWording.count(warped, "polygon"));
        }
        return Model.of(points, faces);
    }

    /** For each point, a number from 1 for a body that the file itself closes, or 0. Such bodies may touch. */
    private int[] bodies() {
        HalfEdges sides = new HalfEdges(faces);
        UnionFind joined = new UnionFind(points.size());
        for (int side = 0; side < sides.count(); side++) {
            joined.union(sides.from(side), sides.from(sides.first(sides.face(side))));
        }
        int[] faceCounts = new int[points.size()];
        faces.forEach(face -> faceCounts[joined.find(face.outer().get(0))]++);
        for (int side = 0; side < sides.count(); side++) {
            if (!sides.isPaired(side)) {
                faceCounts[joined.find(sides.from(side))] = 0;
            }
        }
        int[] bodies = new int[points.size()];
        Arrays.setAll(bodies, point -> faceCounts[joined.find(point)] >= FEWEST_FACES ? joined.find(point) + 1 : 0);
        return bodies;
    }

    private static boolean isClosed(HalfEdges sides) {
        for (int side = 0; side < sides.count(); side++) {
            if (!sides.isPaired(side)) {
                return false;
            }
        }
        return true;
    }

    /** Applies a weld, and gives the number of polygons that it shrank to a line or a point. */
    private int weld(Weld weld) {
        deadline.check();
        tolerance = tolerance.after(weld.farthest());
        List<Face> welded = new ArrayList<>(faces.size());
        int lost = 0;
        for (Face face : faces) {
            int before = welded.size();
            addSimple(PlanarFaces.renumbered(face, weld::target), welded);
            lost += welded.size() == before ? 1 : 0;
        }
        faces = welded;
        return lost;
    }

    /** Adds a polygon as flat faces whose loops repeat no corner; a slit that leads to a hole closes. */
    private void addSimple(Face polygon, List<Face> simple) {
        List<Integer> outer = polygon.outer();
        if (PlanarFaces.isTriangle(polygon)) {
            if (!outer.get(0).equals(outer.get(1)) && outer.indexOf(outer.get(2)) == 2) {
                simple.add(polygon);
            }
            return;
        }
        List<List<Integer>> loops = new ArrayList<>();
        for (Face.Loop loop : PlanarFaces.withHolesOpposed(points, polygon).loops()) {
            Polygons.addSimpleLoops(loop.corners(), loops);
        }
        List<Face> pieces = new ArrayList<>();
        Polygons.addFaces(points, loops, false, pieces);
        for (Face piece : pieces) {
            double allowed = Math.max(tolerance.plane(), MOST_WARP * PlanarFaces.extent(points, piece));
            if (PlanarFaces.warp(points, piece) <= allowed) {
                simple.add(piece);
            } else {
                warped++;
                Triangles.of(points, piece).forEach(t -> simple.add(Face.of(List.of(t[0], t[1], t[2]))));
            }
        }
    }

    /** Keeps the first of the polygons that have the same corners. They can only stand at a crowded edge. */
    private int dropRepeats(HalfEdges sides) {
        Set<List<Integer>> seen = new HashSet<>();
        List<Face> kept = new ArrayList<>(faces.size());
        for (int f = 0; f < faces.size(); f++) {
            if (!isCrowded(sides, f) || seen.add(sorted(faces.get(f).outer()))) {
                kept.add(faces.get(f));
            }
        }
        int dropped = faces.size() - kept.size();
        faces = kept;
        return dropped;
    }

    private static boolean isCrowded(HalfEdges sides, int face) {
        for (int side = sides.first(face); side < sides.first(face + 1); side++) {
            if (!sides.isPaired(side) && sides.mate(side) != side) {
                return true;
            }
        }
        return false;
    }

    private static List<Integer> sorted(List<Integer> corners) {
        List<Integer> sorted = new ArrayList<>(corners);
        sorted.sort(Comparator.naturalOrder());
        return sorted;
    }

    /** Drops the polygons of no width that are not stitched in on all sides. That leaves T-junctions at worst. */
    private int dropLooseSlivers() {
        HalfEdges sides = new HalfEdges(faces);
        List<Face> kept = new ArrayList<>(faces.size());
        for (int f = 0; f < faces.size(); f++) {
            boolean stitched = true;
            for (int side = sides.first(f); side < sides.first(f + 1); side++) {
                stitched &= sides.isPaired(side);
            }
            if (stitched || Polygons.width(points, faces.get(f)) > tolerance.plane()) {
                kept.add(faces.get(f));
            }
        }
        int dropped = faces.size() - kept.size();
        faces = kept;
        return dropped;
    }

    /** Welds the ends of open edges, splits open edges at the ends that lie on them, and gives the widest gap. */
    private double closeGaps() {
        double reach = tolerance.gap();
        Weld weld = Weld.of(points, looseCorners(new HalfEdges(faces)), reach);
        if (weld.farthest() > 0) {
            weld(weld);
            dropRepeats(new HalfEdges(faces));
        }
        HalfEdges sides = new HalfEdges(faces);
        Junctions junctions = new Junctions(points, looseCorners(sides), reach);
        List<Face> split = new ArrayList<>(faces.size());
        for (int f = 0; f < faces.size(); f++) {
            deadline.check();
            addSplit(f, sides, junctions, split);
        }
        faces = split;
        tolerance = tolerance.after(junctions.farthest());
        return Math.max(weld.farthest(), junctions.farthest());
    }

    private boolean[] looseCorners(HalfEdges sides) {
        boolean[] loose = new boolean[points.size()];
        for (int side = 0; side < sides.count(); side++) {
            if (sides.mate(side) == side) {
                loose[sides.from(side)] = true;
                loose[sides.to(side)] = true;
            }
        }
        return loose;
    }

    private void addSplit(int face, HalfEdges sides, Junctions junctions, List<Face> split) {
        List<List<Integer>> walks = new ArrayList<>();
        boolean changed = false;
        int side = sides.first(face);
        for (Face.Loop loop : faces.get(face).loops()) {
            List<Integer> walk = new ArrayList<>();
            for (Integer corner : loop.corners()) {
                walk.add(corner);
                changed |= sides.mate(side) == side && walk.addAll(junctions.between(corner, sides.to(side)));
                side++;
            }
            walks.add(walk);
        }
        if (changed) {
            List<List<Integer>> loops = new ArrayList<>();
            walks.forEach(walk -> Polygons.addSimpleLoops(walk, loops));
            Polygons.addFaces(points, loops, false, split);
        } else {
            split.add(faces.get(face));
        }
    }
}
