package org.axostep.converters.kernel.brep.split;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.measure.FaceBounds;
import org.axostep.converters.kernel.intersect.Roots;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec3;

/**
 * Splits a closed set of pieces by a plane. Edges are split where they cross or touch it, and each use of an edge goes
 * to the side on which its face lies beside it. Faces are closed again along their curves in the plane, and the uses
 * that a side then leaves open bound its cap.
 */
public final class PlaneSplit {
    /** The sine of the angle under which a face is too near to touching the plane for its slope to tell its side. */
    private static final double TOUCHING = 0.02;

    /** How far from an edge such a face is probed, as a share of its size. */
    private static final double PROBE = 0.01;

    /** The closed sets on either side, caps included. */
    public record Sides(List<FacePiece> above, List<FacePiece> below) {}

    private final EdgePool pool;
    private final Plane plane;
    private final int cap;
    private final double tolerance;
    private final Deadline deadline;

    /** For each edge: 1 if it is above, -1 if below, 0 if in the plane. */
    private final Map<Integer, Integer> edgeSides = new HashMap<>();

    private final Set<Integer> coplanar = new HashSet<>();
    private final Set<Integer> grooves = new TreeSet<>();

    /** Takes what is within the tolerance of the plane as lying in it. The caps get {@code cap} for their source. */
    public PlaneSplit(EdgePool pool, Plane plane, int cap, double tolerance, Deadline deadline) {
        this.pool = pool;
        this.plane = plane;
        this.cap = cap;
        this.tolerance = tolerance;
        this.deadline = deadline;
    }

    public Plane plane() {
        return plane;
    }

    /** Whether a face has been found to lie in the plane. */
    public boolean holds(int source) {
        return coplanar.contains(source);
    }

    /** The edges along which a hole or a groove touches the plane, so that a cap passes over them. */
    public List<Integer> grooves() {
        return pool
                .current(grooves.stream().map(edge -> new Face.Use(edge, false)).toList())
                .stream()
                .map(Face.Use::edge)
                .toList();
    }

    /**
     * Splits one solid or cell.
     *
     * @throws Degenerate if a face cannot be closed again
     */
    public Sides split(List<FacePiece> pieces) {
        for (FacePiece piece : pieces) {
            pool.current(piece.uses()).forEach(use -> splitEdge(use.edge()));
        }
        Sides sides = new Sides(new ArrayList<>(), new ArrayList<>());
        for (FacePiece piece : pieces) {
            deadline.check();
            splitFace(piece.with(pool.current(piece.uses())), sides);
        }
        close(sides.above(), plane.flipped());
        close(sides.below(), plane);
        return sides;
    }

    private void splitEdge(int number) {
        Brep.Edge edge = pool.edges().get(number);
        if (edgeSides.containsKey(number)) {
            return;
        }
        List<Double> cuts = new ArrayList<>();
        double from = edge.start();
        // Even a closed edge starts and ends at its vertex, so it is searched as an open one.
        double last = edge.end() - 1e-8 * (edge.end() - edge.start());
        for (Roots.Root root : Roots.of(edge.curve(), edge.start(), last, plane, tolerance)) {
            if (side(edge, from, root.t()) != 0 && side(edge, root.t(), edge.end()) != 0) {
                cuts.add(root.t());
                from = root.t();
            }
        }
        if (!cuts.isEmpty()) {
            pool.split(number, cuts);
        }
        for (Face.Use part : pool.current(List.of(new Face.Use(number, false)))) {
            Brep.Edge made = pool.edge(part);
            edgeSides.put(part.edge(), side(made, made.start(), made.end()));
        }
    }

    /** The side to which a stretch of an edge reaches furthest, or 0 if it stays within the tolerance. */
    private int side(Brep.Edge edge, double from, double to) {
        double furthest = 0;
        for (double t : Angles.spaced(from, to, edge.curve() instanceof StraightLine ? 1 : 14)) {
            double distance = plane.distance(edge.curve().point(t));
            furthest = Math.abs(distance) > Math.abs(furthest) ? distance : furthest;
        }
        return Math.abs(furthest) <= tolerance || to <= from ? 0 : (int) Math.signum(furthest);
    }

    private void splitFace(FacePiece piece, Sides sides) {
        List<Face.Use> lying =
                piece.uses().stream().filter(use -> sideOf(use) == 0).toList();
        Bounds box = FaceBounds.of(pool.edges(), piece.untraced());
        Map<Face.Use, Double> rises = new HashMap<>();
        for (Face.Use use : lying) {
            Brep.Edge edge = pool.edge(use);
            Vec3 along = edge.curve().tangent((edge.start() + edge.end()) / 2).times(use.reversed() ? -1 : 1);
            rises.put(use, rise(piece, edge.at(0.5), along, box));
        }
        boolean flat = piece.surface() instanceof Plane
                || (!(piece.surface() instanceof RoundSurface)
                        && rises.values().stream().allMatch(rise -> Math.abs(rise) < PROBE * tolerance));
        if (flat && !lying.isEmpty() && lying.size() == piece.uses().size()) {
            coplanar.add(piece.source());
            boolean facesUp = piece.outward(pool.edge(lying.get(0)).at(0.5)).dot(plane.normal()) > 0;
            (facesUp ? sides.below() : sides.above()).add(piece);
            return;
        }
        List<Face.Use> above = new ArrayList<>();
        List<Face.Use> below = new ArrayList<>();
        for (Face.Use use : piece.uses()) {
            (rises.getOrDefault(use, (double) sideOf(use)) > 0 ? above : below).add(use);
        }
        if (mayMeet(piece, box) || (!above.isEmpty() && !below.isEmpty())) {
            closeFace(
                    new CutEdges(pool, plane, piece, above, lying, box, tolerance, deadline), piece, box, above, below);
        }
        if (above.isEmpty() && below.isEmpty()) {
            (plane.distance(box.centre()) > 0 ? sides.above() : sides.below()).add(piece);
        }
        if (!above.isEmpty()) {
            sides.above().add(piece.with(above));
        }
        if (!below.isEmpty()) {
            sides.below().add(piece.with(below));
        }
    }

    private void closeFace(CutEdges cut, FacePiece piece, Bounds box, List<Face.Use> above, List<Face.Use> below) {
        for (Face.Use use : cut.crossing()) {
            above.add(use);
            below.add(use.flipped());
        }
        for (int number : cut.touching()) {
            Brep.Edge edge = pool.edges().get(number);
            double rise = rise(piece, edge.at(0.5), edge.curve().tangent((edge.start() + edge.end()) / 2), box);
            if (rise * piece.outward(edge.at(0.5)).dot(plane.normal()) > 0) {
                (rise > 0 ? above : below).addAll(List.of(new Face.Use(number, false), new Face.Use(number, true)));
                edgeSides.put(number, 0);
            }
        }
    }

    private int sideOf(Face.Use use) {
        return edgeSides.getOrDefault(use.edge(), 1);
    }

    private boolean mayMeet(FacePiece piece, Bounds box) {
        boolean analytic = piece.surface() instanceof Plane || piece.surface() instanceof RoundSurface;
        DoubleSummaryStatistics reach = box.grown(tolerance + (analytic ? 0 : box.diagonal() / 10)).corners().stream()
                .mapToDouble(plane::distance)
                .summaryStatistics();
        return reach.getMin() <= 0 && reach.getMax() >= 0;
    }

    /** How far a face has risen from the plane a little to the left of a way along it. */
    private double rise(FacePiece piece, Vec3 point, Vec3 along, Bounds box) {
        Surface surface = piece.surface();
        Vec3 step = piece.outward(point).cross(along).unit().times(PROBE * box.diagonal());
        double slope = step.dot(plane.normal());
        return surface instanceof Plane || Math.abs(slope) > TOUCHING * step.length()
                ? slope
                : plane.distance(surface.nearest(point.plus(step))) - plane.distance(surface.nearest(point));
    }

    private void close(List<FacePiece> side, Plane outwards) {
        List<Face.Use> all = new ArrayList<>();
        Map<Integer, List<Vec3>> normals = new HashMap<>();
        for (FacePiece piece : side) {
            all.addAll(piece.uses());
            for (Face.Use use : holds(piece.source()) ? List.<Face.Use>of() : piece.uses()) {
                if (sideOf(use) == 0) {
                    normals.computeIfAbsent(use.edge(), edge -> new ArrayList<>())
                            .add(piece.outward(pool.edge(use).at(0.5)));
                }
            }
        }
        normals.forEach((edge, two) -> {
            if (two.size() == 2 && two.get(0).plus(two.get(1)).dot(outwards.normal()) < 0) {
                grooves.add(edge);
            }
        });
        List<Face.Use> open =
                FacePiece.unmatched(all).stream().map(Face.Use::flipped).toList();
        if (!open.isEmpty()) {
            side.add(new FacePiece(cap, outwards, false, open));
        }
    }
}
