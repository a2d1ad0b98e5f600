package org.axostep.converters.kernel.brep.measure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.FaceDomain;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.shape.free.FreeSurface;
import org.axostep.converters.kernel.shape.free.SplineSurface;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** Tight boxes around edges, faces and solids. A face is farthest out on an edge, at a tip, or where it looks along an axis. */
public final class FaceBounds {
    private static final List<Vec3> AXES = List.of(Affine.IDENTITY.x(), Affine.IDENTITY.y(), Affine.IDENTITY.z());

    /** A point that is out of a box by no more than this many millimetres is so by rounding. */
    private static final double ROUNDING = 1e-9;

    private FaceBounds() {}

    public static Bounds of(Brep brep) {
        List<Vec3> found = new ArrayList<>();
        BitSet used = new BitSet();
        brep.faces().forEach(face -> face.uses().forEach(use -> used.set(use.edge())));
        List<Brep.Edge> splines = new ArrayList<>();
        for (int i = used.nextSetBit(0); i >= 0; i = used.nextSetBit(i + 1)) {
            Brep.Edge edge = brep.edges().get(i);
            if (edge.curve() instanceof SplineCurve) {
                splines.add(edge);
                found.add(edge.at(0));
                found.add(edge.at(1));
            } else {
                extremes(edge, found);
            }
        }
        Bounds known = Bounds.of(found);
        for (Brep.Edge edge : splines) {
            if (!holds(known, ((SplineCurve) edge.curve()).poles())) {
                extremes(edge, found);
            }
        }
        Bounds ofEdges = found.isEmpty() ? null : Bounds.of(found);
        brep.faces().forEach(face -> bulges(brep.edges(), face, ofEdges, found));
        return Bounds.of(found);
    }

    public static Bounds of(List<Brep.Edge> edges, Brep.Face face) {
        List<Vec3> found = new ArrayList<>();
        face.uses().forEach(use -> extremes(edges.get(use.edge()), found));
        bulges(edges, face, found.isEmpty() ? null : Bounds.of(found), found);
        return Bounds.of(found);
    }

    public static Bounds of(Brep.Edge edge) {
        List<Vec3> found = new ArrayList<>();
        extremes(edge, found);
        return Bounds.of(found);
    }

    private static void extremes(Brep.Edge edge, List<Vec3> found) {
        found.add(edge.at(0));
        found.add(edge.at(1));
        if (edge.curve() instanceof Ellipse e) {
            for (int axis = 0; axis < 3; axis++) {
                double peak = Math.atan2(
                        e.minor() * e.frame().y().get(axis),
                        e.major() * e.frame().x().get(axis));
                for (double t = edge.start() + Angles.positive(peak - edge.start(), Math.PI);
                        t < edge.end();
                        t += Math.PI) {
                    found.add(e.point(t));
                }
            }
        } else if (edge.curve() instanceof SplineCurve spline) {
            double[] t = spline.samples(edge.start(), edge.end());
            Vec3 before = spline.tangent(t[0]);
            for (int i = 1; i < t.length; i++) {
                Vec3 after = spline.tangent(t[i]);
                for (int axis = 0; axis < 3; axis++) {
                    if (before.get(axis) * after.get(axis) <= 0 && before.get(axis) != after.get(axis)) {
                        double share = before.get(axis) / (before.get(axis) - after.get(axis));
                        found.add(spline.point(t[i - 1] + share * (t[i] - t[i - 1])));
                        found.add(spline.point(t[i]));
                    }
                }
                before = after;
            }
        }
    }

    /** Adds the places inside a face that may reach past the box of the edges. */
    private static void bulges(List<Brep.Edge> edges, Brep.Face face, @Nullable Bounds known, List<Vec3> found) {
        FaceDomain domain = null;
        for (Vec2 uv : candidates(face.surface(), known)) {
            Vec3 point = face.surface().point(uv.x(), uv.y());
            if (known == null || !known.grown(ROUNDING).contains(point)) {
                domain = domain != null ? domain : new FaceDomain(edges, face);
                if (domain.contains(uv)) {
                    found.add(point);
                }
            }
        }
    }

    private static List<Vec2> candidates(Surface surface, @Nullable Bounds known) {
        List<Vec2> all = new ArrayList<>();
        double[] tips = surface.tips(true);
        for (double tip : tips) {
            all.add(new Vec2(0, tip));
        }
        if (surface instanceof RoundSurface round && (tips.length == 2 || surface.periodV() > 0)) {
            for (Vec3 axis : AXES) {
                for (int way = -1; way <= 1; way += 2) {
                    Vec3 local = round.frame().inverse().turn(axis.times(way));
                    all.add(new Vec2(
                            Math.atan2(local.y(), local.x()), Math.atan2(local.z(), Math.hypot(local.x(), local.y()))));
                }
            }
        }
        if (surface instanceof FreeSurface free) {
            Bounds most = free instanceof SplineSurface spline ? Bounds.of(spline.poles()) : null;
            for (int i = 0; i < 6; i++) {
                Vec3 way = AXES.get(i % 3).times(i < 3 ? 1 : -1);
                double level = known == null ? Double.NEGATIVE_INFINITY : reach(known, way);
                if (most == null || reach(most, way) > level + ROUNDING) {
                    all.addAll(free.peaks(way, level));
                }
            }
        }
        return all;
    }

    /** How far a box reaches along an axis or against it. */
    private static double reach(Bounds box, Vec3 way) {
        return Math.max(way.dot(box.min()), way.dot(box.max()));
    }

    /** A spline stays within the box of its poles. */
    private static boolean holds(Bounds box, List<Vec3> poles) {
        return poles.stream().allMatch(box.grown(ROUNDING)::contains);
    }
}
