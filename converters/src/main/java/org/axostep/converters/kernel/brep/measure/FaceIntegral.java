package org.axostep.converters.kernel.brep.measure;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.math.Gauss;
import org.axostep.converters.kernel.math.Lobatto;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.shape.free.ExtrudedSurface;
import org.axostep.converters.kernel.shape.free.FreeSurface;
import org.axostep.converters.kernel.shape.free.SplineSurface;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec3;

/**
 * Integrates over a face by Green's theorem: each step of a loop along u adds the strip between it and a base line of
 * constant v. With the base line at a tip, loops that go round the axis need no seam. On a closed surface the loops fix
 * the result only up to whole copies of the surface, and the area says how many to add.
 */
final class FaceIntegral {
    /** A tip this many times the face's extent away is no base line, as the strips would cancel to few digits. */
    private static final double FAR = 20;

    /** A sliver's area may fall below zero by this share of its closed surface through rounding alone. */
    private static final double SLIVER = 1e-7;

    private final Surface surface;
    private final Vec3 origin;
    private final boolean rough;
    private final Gauss rule;
    private final List<LoopPath> paths = new ArrayList<>();
    private FaceMass mass = FaceMass.NONE;
    private boolean handle;

    FaceIntegral(List<Brep.Edge> edges, Brep.Face face, Vec3 origin) {
        this(edges, face, origin, false);
    }

    /** If {@code rough}, an open free-form face gets one node for each piece, and is off by a few per cent. */
    FaceIntegral(List<Brep.Edge> edges, Brep.Face face, Vec3 origin, boolean rough) {
        surface = face.surface();
        this.rough = rough && surface instanceof FreeSurface && surface.periodU() + surface.periodV() == 0;
        // Along a straight v the integrands are cubic. Splines have many short spans, and are only as exact as their
        // edges.
        boolean straight = surface instanceof Cylinder || surface instanceof Cone || surface instanceof ExtrudedSurface;
        rule = this.rough
                ? Gauss.ONE
                : straight ? Gauss.TWO : surface instanceof SplineSurface ? Gauss.FOUR : Gauss.FIVE;
        this.origin = origin;
        double sense = face.reversed() ? -1 : 1;
        if (surface instanceof Plane plane) {
            flat(edges, face, plane.normal().times(sense));
            return;
        }
        for (Brep.Loop loop : face.loops()) {
            if (!loop.uses().isEmpty()) {
                paths.add(new LoopPath(edges, surface, loop, this.rough));
            }
        }
        strips(sense);
        close(face.uses());
        mass = new FaceMass(mass.area(), sense * mass.volume(), mass.moment().times(sense));
    }

    FaceMass mass() {
        return mass;
    }

    /** Whether the face is a whole torus but for some holes, and so has a through hole that no edge shows. */
    boolean hasHandle() {
        return handle;
    }

    /** Sums thin triangles from a point of the plane to its edges. */
    private void flat(List<Brep.Edge> edges, Brep.Face face, Vec3 normal) {
        List<Face.Use> uses = face.uses();
        if (uses.isEmpty()) {
            return;
        }
        Vec3 hub = surface.nearest(edges.get(uses.get(0).edge()).at(0));
        double area = 0;
        Vec3 first = Vec3.ZERO;
        for (Face.Use use : uses) {
            Brep.Edge edge = edges.get(use.edge());
            double[] t = edge.curve().pieces(edge.start(), edge.end());
            Gauss along = edge.curve() instanceof StraightLine ? Gauss.ONE : Gauss.FIVE;
            for (int k = 0; k + 1 < t.length; k++) {
                for (int i = 0; i < along.nodes(); i++) {
                    double at = along.node(i, t[k], t[k + 1]);
                    Vec3 spoke = edge.curve().point(at).minus(hub);
                    double piece = spoke.cross(edge.curve().tangent(at)).dot(normal)
                            * along.weight(i)
                            * (t[k + 1] - t[k])
                            / (use.reversed() ? -2 : 2);
                    area += piece;
                    first = first.plus(spoke.times(piece * 2 / 3));
                }
            }
        }
        double height = hub.minus(origin).dot(normal);
        mass = new FaceMass(
                area,
                height * area / 3,
                first.plus(hub.minus(origin).times(area)).times(height / 4));
    }

    private void strips(double sense) {
        if (paths.isEmpty()) {
            return;
        }
        double baseV = base(true);
        double baseU = surface.periodV() > 0 ? base(false) : 0;
        for (LoopPath path : paths) {
            for (LoopPath.Piece piece : path.pieces()) {
                for (int i = 0; i < Lobatto.NODES; i++) {
                    double step = !rough
                            ? Lobatto.slope(piece.u(), i) * Lobatto.weight(i)
                            : i == Lobatto.NODES / 2 ? piece.u()[Lobatto.NODES - 1] - piece.u()[0] : 0;
                    if (Math.abs(step) > 1e-12) {
                        mass = mass.plus(
                                strip(Lobatto.inwards(piece.u()[i], piece.u()[Lobatto.NODES / 2]), baseV, piece.v()[i]),
                                -sense * step);
                    }
                }
            }
            if (path.turns(true) != 0) {
                // A loop round the tube of a torus stands for the whole tube from the base to itself.
                mass = mass.plus(
                        patch(baseU, path.start().x(), baseV, baseV + surface.periodV()), sense * path.turns(true));
            }
        }
    }

    /** The v, or else the u, from which strips count: the nearest tip if the face may reach it. */
    private double base(boolean ofV) {
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        int turns = 0;
        for (LoopPath path : paths) {
            range.combine(path.range(ofV));
            turns += path.turns(!ofV);
        }
        double middle = (range.getMin() + range.getMax()) / 2;
        double base = range.getMin();
        double reach = turns != 0 ? Double.POSITIVE_INFINITY : FAR * (range.getMax() - range.getMin());
        if ((ofV ? surface.periodU() : surface.periodV()) > 0) {
            for (double tip : surface.tips(ofV)) {
                if (Math.abs(tip - middle) < reach) {
                    reach = Math.abs(tip - middle);
                    base = tip;
                }
            }
        }
        return base;
    }

    /** Adds as many copies of a closed surface as bring the area between nothing and the whole. */
    private void close(List<Face.Use> uses) {
        double[] u = whole(false);
        double[] v = whole(true);
        if (u.length < 2 || v.length < 2 || surface.periodU() + surface.periodV() == 0) {
            return;
        }
        boolean seamsOnly = 2 * uses.stream().map(Face.Use::edge).distinct().count() == uses.size();
        if (!seamsOnly
                && mass.area() > 0
                && paths.size() == 1
                && paths.get(0).turns(true) == 0
                && paths.get(0).range(false).getMax()
                                - paths.get(0).range(false).getMin()
                        < u[1] - u[0]) {
            return; // one ordinary patch
        }
        FaceMass all = patch(u[0], u[1], v[0], v[1]);
        double copies =
                seamsOnly ? 1 - Math.rint(mass.area() / all.area()) : -Math.floor(mass.area() / all.area() + SLIVER);
        mass = mass.plus(all, copies);
        handle = copies > 0
                && surface.tips(true).length + surface.tips(false).length == 0
                && paths.stream().allMatch(path -> path.turns(false) == 0 && path.turns(true) == 0);
    }

    private double[] whole(boolean ofV) {
        double period = ofV ? surface.periodV() : surface.periodU();
        return surface.tips(ofV).length == 2 || period == 0 ? surface.tips(ofV) : new double[] {0, period};
    }

    private FaceMass patch(double fromU, double toU, double fromV, double toV) {
        FaceMass sum = FaceMass.NONE;
        double[] u = surface.pieces(false, fromU, toU);
        for (int k = 0; k + 1 < u.length; k++) {
            for (int i = 0; i < Gauss.FIVE.nodes(); i++) {
                sum = sum.plus(
                        strip(Gauss.FIVE.node(i, u[k], u[k + 1]), fromV, toV),
                        Gauss.FIVE.weight(i) * (u[k + 1] - u[k]));
            }
        }
        return sum;
    }

    /** The integral along v, for a unit step in u. */
    private FaceMass strip(double u, double from, double to) {
        if (Math.abs(to - from) < 1e-12) {
            return FaceMass.NONE;
        }
        double area = 0;
        double flux = 0;
        double momentX = 0;
        double momentY = 0;
        double momentZ = 0;
        double[] v = surface.pieces(true, from, to);
        DoubleFunction<Surface.Derivatives> line = surface.alongV(u);
        for (int k = 0; k + 1 < v.length; k++) {
            for (int i = 0; i < rule.nodes(); i++) {
                double weight = rule.weight(i) * (v[k + 1] - v[k]);
                Surface.Derivatives local = line.apply(rule.node(i, v[k], v[k + 1]));
                Vec3 point = local.point().minus(origin);
                Vec3 normal = local.du().cross(local.dv());
                double share = weight * point.dot(normal);
                area += weight * normal.length();
                flux += share;
                momentX += point.x() * share;
                momentY += point.y() * share;
                momentZ += point.z() * share;
            }
        }
        return new FaceMass(area, flux / 3, new Vec3(momentX / 4, momentY / 4, momentZ / 4));
    }
}
