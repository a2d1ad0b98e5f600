package org.axostep.converters.kernel.intersect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.math.SignChanges;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Curve;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.LineRoots;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.SplineCurve;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.schemas.Vec3;

/** Where a curve meets a surface. A turning point within the tolerance of the surface is one touch, not two crossings. */
public final class Roots {
    /** A parameter of the curve, and whether it only touches there. */
    public record Root(double t, boolean touch) {}

    private record Sample(double t, double distance, boolean turning) {}

    private final Curve curve;
    private final Surface surface;

    private Roots(Curve curve, Surface surface) {
        this.curve = curve;
        this.surface = surface;
    }

    /** Whether the stretch of the curve lies in the surface. */
    public static boolean liesOn(Curve curve, double start, double end, Surface surface, double tolerance) {
        for (double share : new double[] {0.43, 0.07, 0.93, 0.26, 0.61, 0.79}) {
            if (Math.abs(surface.distance(curve.point(start + share * (end - start)))) > tolerance) {
                return false;
            }
        }
        return true;
    }

    /** The roots from start to end, in order. */
    public static List<Root> of(Curve curve, double start, double end, Surface surface, double tolerance) {
        if (curve instanceof StraightLine line && surface instanceof Plane plane) {
            double rate = line.direction().dot(plane.normal());
            double t = -plane.distance(line.origin()) / rate;
            return Math.abs(rate) > 1e-9 && t >= start && t <= end ? List.of(new Root(t, false)) : List.of();
        }
        if (curve instanceof StraightLine line && surface instanceof Cylinder cylinder) {
            return across(line, start, end, cylinder, tolerance);
        }
        if (curve instanceof Ellipse ellipse && keepsItsDistance(ellipse, surface, tolerance)) {
            return List.of();
        }
        boolean whole = curve.period() > 0 && end - start >= curve.period() * (1 - 1e-9);
        return new Roots(curve, surface).search(start, end, whole, tolerance);
    }

    /** A line touches a cylinder only where it is nearest to the axis. */
    private static List<Root> across(StraightLine line, double start, double end, Cylinder cylinder, double tolerance) {
        Vec3 axis = cylinder.frame().z();
        Vec3 aside = line.direction().cross(axis);
        double nearest =
                cylinder.frame().origin().minus(line.origin()).cross(axis).dot(aside) / aside.dot(aside);
        if (nearest > start && nearest < end && Math.abs(cylinder.distance(line.point(nearest))) < tolerance) {
            return List.of(new Root(nearest, true));
        }
        List<Root> roots = new ArrayList<>(2);
        for (double t : LineRoots.of(line, cylinder, start, end)) {
            roots.add(new Root(t, false));
        }
        return roots;
    }

    /** Whether an ellipse is out of the surface's reach, or is a circle at one distance from it all round. */
    private static boolean keepsItsDistance(Ellipse ellipse, Surface surface, double tolerance) {
        Affine frame = ellipse.frame();
        Vec3 axis = surface instanceof RoundSurface round ? round.frame().z() : surface.normalAt(frame.origin());
        return Math.abs(surface.distance(frame.origin())) > ellipse.major() + tolerance
                || (axis.cross(frame.z()).length() < 1e-9
                        && (surface instanceof Plane
                                || (ellipse.isCircle()
                                        && surface instanceof RoundSurface round
                                        && round.axis().distance(frame.origin()) < 1e-9)));
    }

    private List<Root> search(double start, double end, boolean whole, double tolerance) {
        // Starting a closed curve off its round angles keeps turning points off the seam.
        double shift = whole && curve instanceof Ellipse ? 0.0123 : 0;
        List<Sample> outline = outline(
                curve instanceof SplineCurve
                        ? curve.samples(start, end)
                        : Angles.spaced(start + shift, end + shift, steps()),
                tolerance);
        if (whole) {
            outline = fromATurningPoint(outline);
        }
        List<Root> roots = new ArrayList<>();
        for (int i = 0; i + 1 < outline.size(); i++) {
            Sample from = outline.get(i);
            Sample to = outline.get(i + 1);
            if (touches(from, tolerance)) {
                roots.add(new Root(from.t(), true));
            } else if (!touches(to, tolerance) && (from.distance() < 0) != (to.distance() < 0)) {
                roots.add(new Root(
                        SignChanges.between(this::distance, from.t(), from.distance(), to.t(), to.distance()), false));
            }
        }
        return !whole
                ? roots
                : roots.stream()
                        .map(root -> new Root(start + Angles.positive(root.t() - start, curve.period()), root.touch()))
                        .sorted(Comparator.comparingDouble(Root::t))
                        .toList();
    }

    /** Enough steps that the distance turns at most once in each. Along a line, only that from a torus is not convex. */
    private int steps() {
        return curve instanceof StraightLine ? (surface instanceof Torus ? 48 : 1) : surface instanceof Plane ? 4 : 24;
    }

    private List<Sample> fromATurningPoint(List<Sample> outline) {
        List<Sample> turns = new ArrayList<>(outline.subList(1, outline.size() - 1));
        if (turns.isEmpty()) {
            return outline;
        }
        if (turns.size() % 2 == 1) { // Turning points come in pairs, so the missing one is where the curve closes.
            turns.add(0, new Sample(outline.get(0).t(), outline.get(0).distance(), true));
        }
        turns.add(new Sample(turns.get(0).t() + curve.period(), turns.get(0).distance(), true));
        return turns;
    }

    /** The two ends and the turning points between them. */
    private List<Sample> outline(double[] t, double tolerance) {
        List<Sample> outline = new ArrayList<>(List.of(new Sample(t[0], distance(t[0]), false)));
        double before = slope(t[0]);
        for (int i = 1; i < t.length; i++) {
            double after = slope(t[i]);
            if ((before < 0) != (after < 0)) {
                double guess = t[i - 1] + (t[i] - t[i - 1]) * before / (before - after);
                double rough = distance(guess);
                boolean far =
                        Math.abs(rough) > tolerance + Math.max(Math.abs(before), Math.abs(after)) * (t[i] - t[i - 1]);
                double turn = far ? guess : SignChanges.between(this::slope, t[i - 1], before, t[i], after);
                outline.add(new Sample(turn, far ? rough : distance(turn), true));
            }
            before = after;
        }
        outline.add(new Sample(t[t.length - 1], distance(t[t.length - 1]), false));
        return outline;
    }

    private static boolean touches(Sample sample, double tolerance) {
        return sample.turning() && Math.abs(sample.distance()) < tolerance;
    }

    private double distance(double t) {
        return surface.distance(curve.point(t));
    }

    private double slope(double t) {
        return surface.normalAt(curve.point(t)).dot(curve.tangent(t));
    }
}
