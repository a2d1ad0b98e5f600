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
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** Tight boxes around edges, faces and solids. A face is farthest out on an edge, at a tip, or where it looks along an axis. */
public final class FaceBounds {
    private static final List<Vec3> AXES = List.of(Affine.IDENTITY.x(), Affine.IDENTITY.y(), Affine.IDENTITY.z());

    private FaceBounds() {}

    public static Bounds of(Brep brep) {
        List<Vec3> found = new ArrayList<>();
        BitSet seen = new BitSet();
        for (Brep.Face face : brep.faces()) {
            for (Face.Use use : face.uses()) {
                if (!seen.get(use.edge())) {
                    seen.set(use.edge());
                    extremes(brep.edges().get(use.edge()), found);
                }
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
            if (known == null || !known.grown(1e-9).contains(point)) {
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
        for (int i = 0; i < 6 && surface instanceof FreeSurface free && !isWithin(free, known); i++) {
            Vec3 way = AXES.get(i % 3).times(i < 3 ? 1 : -1);
            all.addAll(free.peaks(
                    way, known == null ? Double.NEGATIVE_INFINITY : way.dot(i < 3 ? known.max() : known.min())));
        }
        return all;
    }

    /** A spline stays within the box of its poles. */
    private static boolean isWithin(FreeSurface surface, @Nullable Bounds known) {
        return known != null
                && surface instanceof SplineSurface spline
                && spline.poles().stream().allMatch(known.grown(1e-9)::contains);
    }
}
