package org.axostep.converters.kernel.brep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.schemas.Face;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * A face in its surface's parameters, for asking what lies inside it. A ray finds the nearest boundary, and the way
 * that this runs says on which side the face is. So seams, tips and loops round an axis need no special care.
 */
public final class FaceDomain {
    /** Rays start this far aside, so that one through a corner is as rare with round numbers as with any. */
    private static final double ASIDE = 1.2345e-11;

    /** The longest chord along a circle round the axis, in radians. Any length is exact; callers sample at the chords. */
    private static final double ALONG_PARALLEL = Angles.TURN / 16;

    /** A share of a chord that is clear of its middle, where symmetry puts other rims. */
    private static final double OFF_CENTRE = 0.4629;

    /** One chord of a loop, with the face on its left in (u, v). Its end is unwrapped to lie near its start. */
    public record Chord(int loop, Vec2 from, Vec2 to, Curve curve, double start, double end) {}

    /** Where a ray meets a chord, and whether it comes from the face's side. */
    public record Hit(Chord chord, double distance, boolean fromInside) {}

    private final Surface surface;
    private final Plane.@Nullable Frame flat;
    private final List<Chord> chords = new ArrayList<>();
    private final ChordColumns columns;

    public FaceDomain(List<Brep.Edge> edges, Brep.Face face) {
        surface = face.surface();
        flat = surface instanceof Plane plane ? plane.frame() : null;
        Set<Face.Use> all = new HashSet<>(face.uses());
        for (int i = 0; i < face.loops().size(); i++) {
            for (Face.Use use : face.loops().get(i).uses()) {
                if (!all.contains(use.flipped())) {
                    add(i, edges.get(use.edge()), use.reversed() != face.reversed());
                }
            }
        }
        columns = new ChordColumns(chords, surface.periodU(), surface.periodU() + surface.periodV() > 0);
    }

    /** A domain whose parameters need not be the face's own: a sphere is turned so that no edge passes near a pole. */
    public static FaceDomain clearOfPoles(List<Brep.Edge> edges, Brep.Face face) {
        if (!(face.surface() instanceof Sphere sphere)) {
            return new FaceDomain(edges, face);
        }
        List<Vec3> rim = face.uses().stream()
                .flatMap(use -> edges.get(use.edge()).polyline().stream())
                .toList();
        return new FaceDomain(edges, new Brep.Face(sphere.withPolesClearOf(rim), face.reversed(), face.loops(), false));
    }

    public Surface surface() {
        return surface;
    }

    /** The boundary, seams left out. */
    public List<Chord> chords() {
        return Collections.unmodifiableList(chords);
    }

    /** Whether the face holds the point of its surface that is nearest to this one. */
    public boolean contains(Vec3 point) {
        return contains(parameters(point));
    }

    /** The surface's parameters of a point. */
    public Vec2 parameters(Vec3 point) {
        return flat != null ? flat.flatten(point) : surface.parameters(point);
    }

    public boolean contains(Vec2 uv) {
        if (chords.isEmpty()) {
            return true;
        }
        Hit hit = cast(uv, true, 0);
        if (hit == null && surface.periodU() == 0 && surface.periodV() == 0) {
            return false;
        }
        if (hit == null) {
            // No boundary crosses this u, so all of it is on one side. A ray along a rim may mislead, so a second must
            // agree.
            Hit clear = cast(new Vec2(uv.x(), clearLevel()), false, 0);
            if (clear != null && !clear.fromInside()) {
                return false;
            }
            hit = cast(uv, false, 0);
        }
        for (int i = 0; hit == null && i < chords.size(); i++) {
            // No boundary crosses this v, so any other u is on the same side.
            Chord chord = chords.get(i);
            hit = cast(new Vec2((chord.from().x() + chord.to().x()) / 2, uv.y()), true, 0);
        }
        return hit != null && hit.fromInside();
    }

    /** A v that is well within the steepest chord, so that a ray along u runs along no rim. */
    private double clearLevel() {
        Chord steepest = Collections.max(
                chords,
                Comparator.comparingDouble(
                        chord -> Math.abs(chord.to().y() - chord.from().y())));
        return steepest.from().towards(steepest.to(), OFF_CENTRE).y();
    }

    /** The first boundary along v or along u: forwards if {@code way} is 1, backwards if -1, either way if 0. */
    public @Nullable Hit cast(Vec2 uv, boolean alongV, int way) {
        Ray ray = new Ray(uv, alongV, way);
        if (alongV) {
            columns.search(ray.fixed, uv.y(), ray);
        } else {
            chords.forEach(ray::offer);
        }
        return ray.best;
    }

    /** Keeps the nearest of the chords that it is offered. */
    private final class Ray implements ChordColumns.Search {
        final boolean alongV;
        final int way;
        final double fixed;
        final double start;
        final double periodAcross;
        final double periodAlong;

        @Nullable
        Hit best;

        Ray(Vec2 uv, boolean alongV, int way) {
            this.alongV = alongV;
            this.way = way;
            fixed = beside(uv, alongV);
            start = across(uv, !alongV);
            periodAcross = alongV ? surface.periodU() : surface.periodV();
            periodAlong = alongV ? surface.periodV() : surface.periodU();
        }

        @Override
        public double offer(Chord chord) {
            double a = Angles.nearest(across(chord.from(), alongV) - fixed, periodAcross);
            double b = a + across(chord.to(), alongV) - across(chord.from(), alongV);
            if ((a <= 0) != (b <= 0)) {
                double first = across(chord.from(), !alongV);
                double gap = Angles.nearest(
                        first + a / (a - b) * (across(chord.to(), !alongV) - first) - start, periodAlong);
                if (!(chord.curve() instanceof StraightLine)
                        && Math.abs(gap) < chord.from().distance(chord.to()) / 4) {
                    gap = Angles.nearest(onCurve(chord, a, b, fixed, alongV) - start, periodAlong);
                }
                double distance = way == 0 ? Math.abs(gap) : Angles.positive(gap * way, periodAlong);
                if (distance >= 0 && (best == null || distance < best.distance())) {
                    boolean ahead = way == 0 ? gap > 0 : way > 0;
                    best = new Hit(chord, distance, ((b < a) == alongV) == ahead);
                }
            }
            return best == null ? Double.MAX_VALUE : best.distance();
        }
    }

    /** Every boundary on the whole line through a place, along v or u, by signed distance and as met from behind. */
    public List<Hit> crossings(Vec2 uv, boolean alongV) {
        double fixed = beside(uv, alongV);
        List<Hit> hits = new ArrayList<>();
        for (Chord chord : alongV ? columns.at(fixed) : chords) {
            double a = Angles.nearest(
                    across(chord.from(), alongV) - fixed, alongV ? surface.periodU() : surface.periodV());
            double b = a + across(chord.to(), alongV) - across(chord.from(), alongV);
            if ((a <= 0) != (b <= 0)) {
                double gap = onCurve(chord, a, b, fixed, alongV) - across(uv, !alongV);
                hits.add(new Hit(
                        chord, Angles.nearest(gap, alongV ? surface.periodV() : surface.periodU()), (b < a) == alongV));
            }
        }
        hits.sort(Comparator.comparingDouble(Hit::distance));
        return hits;
    }

    /** A few steps of false position, from the chord to its true curve. */
    private double onCurve(Chord chord, double missAtStart, double missAtEnd, double fixed, boolean alongV) {
        double[] t = {chord.start(), chord.end()};
        double[] miss = {missAtStart, missAtEnd};
        Vec2 uv = chord.from();
        for (int i = 0; i < 3; i++) {
            double between = t[0] + (t[1] - t[0]) * miss[0] / (miss[0] - miss[1]);
            uv = parameters(chord.curve().point(between));
            double off = Angles.nearest(across(uv, alongV) - fixed, alongV ? surface.periodU() : surface.periodV());
            int side = (off <= 0) == (miss[0] <= 0) ? 0 : 1;
            t[side] = between;
            miss[side] = off;
        }
        return across(uv, !alongV);
    }

    private void add(int loop, Brep.Edge edge, boolean backwards) {
        double[] t = isParallel(edge.curve())
                ? Angles.spaced(
                        edge.start(), edge.end(), 2 + (int) (Math.abs(edge.end() - edge.start()) / ALONG_PARALLEL))
                : edge.curve().samples(edge.start(), edge.end());
        Vec2[] uv = new Vec2[t.length];
        boolean[] onAxis = new boolean[t.length];
        Vec3 middle = edge.at(0.5);
        for (int i = 0; i < t.length; i++) {
            Vec3 point = edge.curve().point(t[i]);
            uv[i] = i == 0 || flat != null ? parameters(point) : surface.parameters(point, uv[i - 1]);
            onAxis[i] =
                    surface instanceof RoundSurface round && round.place(point).x() < 1e-4 * point.distance(middle);
        }
        for (int i = 0; i + 1 < t.length; i++) {
            int a = backwards ? i + 1 : i;
            int b = backwards ? i : i + 1;
            // On the axis every u is the same point.
            Vec2 from = onAxis[a] ? new Vec2(uv[b].x(), uv[a].y()) : uv[a];
            Vec2 step = new Vec2(
                    onAxis[b] ? 0 : Angles.nearest(uv[b].x() - from.x(), surface.periodU()),
                    Angles.nearest(uv[b].y() - from.y(), surface.periodV()));
            chords.add(new Chord(loop, from, from.plus(step), edge.curve(), t[a], t[b]));
        }
    }

    /** Whether a curve is a circle round the surface's axis, and so a straight line in the parameters. */
    private boolean isParallel(Curve curve) {
        return curve instanceof Ellipse circle
                && circle.isCircle()
                && surface instanceof RoundSurface round
                && circle.frame().z().cross(round.frame().z()).length() < 1e-9
                && round.place(circle.frame().origin()).x() < 1e-9 * circle.major();
    }

    private static double beside(Vec2 uv, boolean alongV) {
        return across(uv, alongV) + ASIDE * (1 + Math.abs(across(uv, alongV)));
    }

    private static double across(Vec2 uv, boolean alongV) {
        return alongV ? uv.x() : uv.y();
    }
}
