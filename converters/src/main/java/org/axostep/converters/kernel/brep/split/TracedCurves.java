package org.axostep.converters.kernel.brep.split;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.intersect.Marching;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.mesh.Tessellation;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec3;

/**
 * The curves in which a plane cuts a torus or a free-form face, as splines. A tessellation of the face says which of
 * its vertices each curve joins and roughly where it runs; the spline is then fitted to the true surface.
 */
final class TracedCurves {
    /** The tessellation's chord bound, as a share of the face's size. A bump lower than that may be left uncut. */
    private static final double CHORD = 3e-4;

    /** How closely the splines follow, in millimetres, unless the solid itself is coarser. */
    private static final double FIT = 1e-6;

    /** A side of a triangle from a point above the plane to one below. */
    private record Rung(int above, int below) {}

    private final EdgePool pool;
    private final Plane plane;
    private final Marching marching;
    private final Tessellation mesh;
    private final Map<Integer, Boolean> onOutline = new HashMap<>();
    private final Map<Rung, Integer> starts = new LinkedHashMap<>();
    private final Map<Rung, Integer> ends = new HashMap<>();
    private final Map<Rung, Rung> next = new LinkedHashMap<>();

    private TracedCurves(EdgePool pool, Plane plane, Marching marching, Tessellation mesh) {
        this.pool = pool;
        this.plane = plane;
        this.marching = marching;
        this.mesh = mesh;
    }

    /** The curves, each with the part above the plane on its left. Takes the piece's uses that are above. */
    static List<Brep.Edge> of(
            EdgePool pool,
            Plane plane,
            FacePiece piece,
            Set<Face.Use> above,
            Bounds box,
            double tolerance,
            Deadline deadline) {
        List<Face.Use> outline = FacePiece.unmatched(piece.uses());
        Brep.Face face =
                new Brep.Face(piece.surface(), piece.reversed(), LoopTracer.loops(pool, piece.with(outline)), false);
        Brep alone = new Brep(pool.vertices(), pool.edges(), List.of(face), List.of(), tolerance);
        Marching marching = new Marching(plane, piece.surface(), Math.max(FIT, tolerance / 10));
        TracedCurves curves =
                new TracedCurves(pool, plane, marching, Tessellation.of(alone, CHORD * box.diagonal(), deadline));
        face.loops().forEach(loop -> curves.follow(loop.uses(), above));
        curves.link();
        return curves.edges();
    }

    /** Points of the outline take their side from its uses, so that each curve ends exactly at a vertex. */
    private void follow(List<Face.Use> loop, Set<Face.Use> above) {
        for (int i = 0; i < loop.size(); i++) {
            Face.Use use = loop.get(i);
            int[] points = mesh.edges().get(use.edge());
            int second = use.reversed() ? points[points.length - 2] : points[1];
            for (int k = 1; k < points.length; k++) {
                onOutline.put(points[use.reversed() ? k - 1 : k], above.contains(use));
            }
            boolean before = above.contains(loop.get((i + loop.size() - 1) % loop.size()));
            if (before && !above.contains(use)) {
                starts.put(new Rung(pool.tail(use), second), pool.tail(use));
            } else if (!before && above.contains(use)) {
                ends.put(new Rung(second, pool.tail(use)), pool.tail(use));
            }
        }
    }

    private void link() {
        for (int[] t : mesh.triangles().get(0)) {
            Rung in = null;
            Rung out = null;
            for (int i = 0; i < 3; i++) {
                int from = t[i];
                int to = t[(i + 1) % 3];
                in = isAbove(from) && !isAbove(to) ? new Rung(from, to) : in;
                out = !isAbove(from) && isAbove(to) ? new Rung(to, from) : out;
            }
            if (in != null && out != null) {
                next.put(in, out);
            }
        }
    }

    private boolean isAbove(int point) {
        return onOutline.getOrDefault(point, plane.distance(mesh.points().get(point)) > 0);
    }

    private List<Brep.Edge> edges() {
        List<Brep.Edge> edges = new ArrayList<>();
        starts.forEach((first, from) -> {
            List<Vec3> guide = new ArrayList<>(List.of(pool.vertices().get(from)));
            Integer to = ends.get(walk(first, guide));
            if (to == null) {
                throw new Degenerate("a curve leaves its face between two vertices");
            }
            guide.set(guide.size() - 1, pool.vertices().get(to));
            edges.add(fitted(from, to, guide));
        });
        while (!next.isEmpty()) {
            List<Vec3> guide = new ArrayList<>();
            Rung first = next.keySet().iterator().next();
            if (!walk(first, guide).equals(first)) {
                throw new Degenerate("a curve starts between two vertices");
            }
            guide.add(0, guide.get(guide.size() - 1));
            int vertex = pool.add(marching.settled(guide.get(0)));
            edges.add(fitted(vertex, vertex, guide));
        }
        return edges;
    }

    /** Adds where the plane crosses each rung after the first, and gives the last. */
    private Rung walk(Rung first, List<Vec3> guide) {
        Rung last = first;
        for (Rung rung = next.remove(first); rung != null; rung = next.remove(rung)) {
            Vec3 above = mesh.points().get(rung.above());
            Vec3 below = mesh.points().get(rung.below());
            double up = Math.max(plane.distance(above), Double.MIN_NORMAL);
            guide.add(above.towards(below, up / (up + Math.max(-plane.distance(below), 0))));
            last = rung;
        }
        return last;
    }

    /** Spaces the guide's points evenly first: two that nearly coincide could change places on the surface. */
    private Brep.Edge fitted(int from, int to, List<Vec3> guide) {
        double[] along = new double[guide.size()];
        for (int i = 1; i < along.length; i++) {
            along[i] = along[i - 1] + guide.get(i).distance(guide.get(i - 1));
        }
        if (!(along[along.length - 1] > 0)) {
            throw new Degenerate("a curve has no length");
        }
        double[] marks = Angles.spaced(0, along[along.length - 1], Math.max(from == to ? 6 : 1, guide.size() / 3));
        List<Vec3> even = new ArrayList<>(List.of(marching.settled(guide.get(0))));
        int at = 1;
        for (int i = 1; i + 1 < marks.length; i++) {
            while (along[at] < marks[i]) {
                at++;
            }
            even.add(
                    guide.get(at - 1).towards(guide.get(at), (marks[i] - along[at - 1]) / (along[at] - along[at - 1])));
        }
        even.add(marching.settled(guide.get(guide.size() - 1)));
        SplineCurve curve = marching.along(even);
        return new Brep.Edge(from, to, curve, 0, curve.knots().end());
    }
}
