package org.axostep.converters.kernel.brep.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.math.Lobatto;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.shape.free.ExtrudedSurface;
import org.axostep.converters.kernel.shape.free.FreeSurface;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * A loop in its surface's parameters, as one unbroken path of polynomial pieces. It does not jump where a parameter
 * comes round, so it may end whole periods from its start. Gaps between edges and steps along a tip are bridged.
 */
public final class LoopPath {
    /** How often a piece is halved at most, which happens only beside a tip or a crease. */
    private static final int DEEPEST = 14;

    /** How far a piece's polynomial may stray, as a share of the steps in parameters that it takes before halving. */
    private static final double SMOOTH = 2e-6;

    /** The same on a free-form surface, whose edges lie on it only to within their author's tolerance. */
    private static final double SMOOTH_ON_FREE = 1e-4;

    /** An edge of many spans on such a surface stands for a smooth curve, so a piece may start with this many of them. */
    private static final int SPANS = 4;

    /** The tilt in radians, and the offset in radii, of a circle that is about an axis but for rounding. */
    private static final double COAXIAL = 1e-10;

    /** The parameters at the nodes of {@link Lobatto}. */
    record Piece(double[] u, double[] v) {}

    private final Surface surface;
    private final List<Piece> pieces = new ArrayList<>();
    private final boolean rough;
    private final Vec2 start;
    private Vec2 end;
    private int turnsU;
    private int turnsV;

    /** Follows a loop that has edges. */
    public LoopPath(List<Brep.Edge> edges, Surface surface, Brep.Loop loop) {
        this(edges, surface, loop, false);
    }

    /** If {@code rough}, in few pieces that follow it to about a hundredth. */
    LoopPath(List<Brep.Edge> edges, Surface surface, Brep.Loop loop, boolean rough) {
        this.surface = surface;
        this.rough = rough;
        Face.Use first = loop.uses().get(0);
        start = surface.parameters(edges.get(first.edge()).at(first.reversed() ? 1 : 0));
        end = start;
        for (Face.Use use : loop.uses()) {
            follow(edges.get(use.edge()), use.reversed());
        }
        lineTo(beside(start, end));
        turnsU = surface.periodU() > 0 ? (int) Math.rint((end.x() - start.x()) / surface.periodU()) : 0;
        turnsV = surface.periodV() > 0 ? (int) Math.rint((end.y() - start.y()) / surface.periodV()) : 0;
    }

    /** How often it goes round in v, or else in u, counted with the parameter. */
    public int turns(boolean ofV) {
        return ofV ? turnsV : turnsU;
    }

    /** The least and greatest v, or else u, on the path. */
    public DoubleSummaryStatistics range(boolean ofV) {
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        range.accept(ofV ? start.y() : start.x());
        for (Piece piece : pieces) {
            for (double value : ofV ? piece.v() : piece.u()) {
                range.accept(value);
            }
        }
        return range;
    }

    /** The area in parameters between the path and v = 0, positive on its left. */
    public double area() {
        double area = 0;
        for (Piece piece : pieces) {
            for (int i = 0; i < Lobatto.NODES; i++) {
                area -= Lobatto.weight(i) * Lobatto.slope(piece.u(), i) * piece.v()[i];
            }
        }
        return area;
    }

    Vec2 start() {
        return start;
    }

    List<Piece> pieces() {
        return pieces;
    }

    private void follow(Brep.Edge edge, boolean backwards) {
        double[] t = backwards
                ? edge.curve().pieces(edge.end(), edge.start())
                : edge.curve().pieces(edge.start(), edge.end());
        t = rough ? new double[] {t[0], t[t.length - 1]} : t;
        lineTo(next(edge.curve().point(t[0]), end));
        int way = surface instanceof RoundSurface round ? wayRound(round, edge.curve()) : 0;
        if (way != 0) {
            lineTo(new Vec2(end.x() + way * (t[t.length - 1] - t[0]), end.y()));
            return;
        }
        if (edge.curve() instanceof StraightLine
                && (surface instanceof Cylinder || surface instanceof ExtrudedSurface)) {
            Vec2 to = next(edge.curve().point(t[1]), end);
            if (Math.abs(to.x() - end.x()) < 1e-12) { // along v, where no strip is added
                pieces.add(new Piece(filled(end.x(), end.x()), filled(end.y(), to.y())));
                end = to;
                return;
            }
        }
        int stride = surface instanceof FreeSurface && t.length > 2 * SPANS ? SPANS : 1;
        for (int i = 0; i + 1 < t.length; i += stride) {
            follow(edge.curve(), t[i], t[Math.min(i + stride, t.length - 1)], 0, -1);
        }
    }

    /** For a circle about a surface's axis, 1 if it runs with u and -1 if against; 0 for any other curve. */
    private static int wayRound(RoundSurface surface, Curve curve) {
        if (!(curve instanceof Ellipse circle && circle.isCircle())) {
            return 0;
        }
        Vec3 axis = surface.frame().z();
        double off = circle.frame().z().cross(axis).length()
                + surface.place(circle.frame().origin()).x() / circle.major();
        return off < COAXIAL ? (int) Math.signum(circle.frame().z().dot(axis)) : 0;
    }

    private void follow(Curve curve, double from, double to, int depth, double allowed) {
        double[] u = new double[Lobatto.NODES];
        double[] v = new double[Lobatto.NODES];
        Vec2 at = end;
        double low = at.x();
        double high = low;
        double travel = 0;
        for (int i = 0; i < Lobatto.NODES; i++) {
            Vec2 before = at;
            at = i == 0 ? at : next(curve.point(Lobatto.node(i, from, to)), at);
            u[i] = at.x();
            v[i] = at.y();
            low = Math.min(low, at.x());
            high = Math.max(high, at.x());
            travel += at.distance(before);
        }
        double limit = allowed < 0
                ? (rough ? 1e-2 : surface instanceof FreeSurface ? SMOOTH_ON_FREE : SMOOTH) * travel + 1e-10
                : allowed;
        if (Lobatto.roughness(u) + Lobatto.roughness(v) <= limit && surface.pieces(false, low, high).length <= 3) {
            pieces.add(new Piece(u, v));
            end = at;
        } else if (depth == DEEPEST) {
            for (int i = 1; i < Lobatto.NODES; i++) {
                lineTo(new Vec2(u[i], v[i]));
            }
        } else {
            follow(curve, from, (from + to) / 2, depth + 1, limit);
            follow(curve, (from + to) / 2, to, depth + 1, limit);
        }
    }

    private void lineTo(Vec2 to) {
        double step = to.x() - end.x();
        if (Math.abs(step) > 1e-12) {
            double[] cuts = surface.pieces(false, end.x(), to.x());
            for (int k = 0; k + 1 < cuts.length; k++) {
                double slope = (to.y() - end.y()) / step;
                pieces.add(new Piece(
                        filled(cuts[k], cuts[k + 1]),
                        filled(end.y() + slope * (cuts[k] - end.x()), end.y() + slope * (cuts[k + 1] - end.x()))));
            }
        }
        end = to;
    }

    private static double[] filled(double from, double to) {
        double[] nodes = new double[Lobatto.NODES];
        Arrays.setAll(nodes, i -> Lobatto.node(i, from, to));
        return nodes;
    }

    private Vec2 next(Vec3 point, Vec2 last) {
        return beside(surface.parameters(point, last), last);
    }

    /** The same place, within half a period of another. */
    private Vec2 beside(Vec2 uv, Vec2 other) {
        return new Vec2(
                other.x() + Angles.nearest(uv.x() - other.x(), surface.periodU()),
                other.y() + Angles.nearest(uv.y() - other.y(), surface.periodV()));
    }
}
