package org.axostep.converters.faces.multiview.tools;

import java.util.ArrayList;
import java.util.List;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * Where a ray enters or leaves a solid. A ray's hits are kept in order, so that every other one is an entry.
 *
 * @param outwards whether it leaves the inside of a round surface there
 */
public record RayHit(double t, Surface surface, boolean outwards) {
    /** How the surfaces at two hits go together, from the least visible to the most. */
    public enum Join {
        SAME,
        TANGENT,
        SHARP
    }

    /** Directions within this sine of each other are parallel. */
    private static final double PARALLEL = 0.005;

    /** What is left of a solid along a ray after a cut, or within another solid. Slivers thinner than the slack go. */
    @SuppressWarnings("ReferenceEquality") // The solid's own list comes back if the tool misses it.
    public static List<RayHit> combined(List<RayHit> solid, List<RayHit> tool, boolean keep, double slack) {
        if (solid.isEmpty() || tool.isEmpty()) {
            return keep ? List.of() : solid;
        }
        List<RayHit> hits = new ArrayList<>(solid.size() + tool.size());
        int i = 0;
        int k = 0;
        while (i < solid.size()) {
            // A tool's face that lies on the solid's own gives way to it.
            boolean own = k == tool.size() || solid.get(i).t < tool.get(k).t + (i % 2 == 0 ? -slack : slack) / 2;
            RayHit hit = own ? solid.get(i++) : tool.get(k++);
            boolean inside = i % 2 == 1 && (k % 2 == 1) == keep;
            if (inside != (hits.size() % 2 == 1)) {
                if (!hits.isEmpty() && hit.t - hits.get(hits.size() - 1).t < slack) {
                    hits.remove(hits.size() - 1);
                } else {
                    hits.add(hit);
                }
            }
        }
        boolean same = hits.size() == solid.size();
        for (int n = 0; same && n < hits.size(); n++) {
            same = hits.get(n) == solid.get(n);
        }
        return same ? solid : hits;
    }

    /** Whether an edge lies between this hit, on its ray, and another one. */
    @SuppressWarnings("ReferenceEquality") // A short cut: equal surfaces are also found by their geometry.
    public Join join(StraightLine ray, RayHit other, double tolerance) {
        Join join = surface == other.surface ? Join.SAME : join(surface, other.surface, ray.point(t), tolerance);
        return join == Join.SAME && outwards != other.outwards ? Join.SHARP : join;
    }

    private static Join join(Surface a, Surface b, Vec3 near, double tolerance) {
        if (a instanceof Plane p && b instanceof Plane q) {
            return isParallel(p.normal(), q.normal()) && Math.abs(q.distance(near)) < tolerance
                    ? Join.SAME
                    : Join.SHARP;
        }
        if (a instanceof Torus || a instanceof Sphere) {
            return ofTube((RoundSurface) a, b, near, tolerance);
        }
        if (b instanceof Torus || b instanceof Sphere) {
            return ofTube((RoundSurface) b, a, near, tolerance);
        }
        RoundSurface round = (RoundSurface) (a instanceof Plane ? b : a);
        Surface other = a instanceof Plane ? a : b;
        double height = round.place(near).y();
        Vec3 centre = round.axis().point(height);
        double radius = round.profile(height).x();
        double slope = round.profileTangent(height).x();
        if (other instanceof Plane plane) {
            double cosine = 1 / Math.hypot(1, slope);
            double away = plane.distance(centre);
            double lean = plane.normal().dot(round.frame().z()) * Math.signum(away);
            return Math.abs(lean - slope * cosine) < 4 * PARALLEL
                            && Math.abs(Math.abs(away) - radius * cosine) < tolerance
                    ? Join.TANGENT
                    : Join.SHARP;
        }
        RoundSurface second = (RoundSurface) other;
        Vec2 place = second.place(centre);
        double radius2 = second.profile(place.y()).x();
        if (!isParallel(round.frame().z(), second.frame().z())
                || Math.abs(slope - second.profileTangent(0).x()) > 8 * PARALLEL) {
            return Join.SHARP;
        }
        boolean alike = slope == 0 || round.frame().z().dot(second.frame().z()) > 0;
        if (alike && Math.abs(place.x() - Math.abs(radius - radius2)) < tolerance) {
            return place.x() < tolerance ? Join.SAME : Join.TANGENT;
        }
        return Math.abs(place.x() - radius - radius2) < tolerance ? Join.TANGENT : Join.SHARP;
    }

    /** A tube touches whatever is one radius from its middle. */
    private static Join ofTube(RoundSurface tube, Surface other, Vec3 near, double tolerance) {
        double radius = tube instanceof Torus torus ? torus.minor() : ((Sphere) tube).radius();
        Vec3 middle = tube.nearest(near).minus(tube.normalAt(near).times(radius));
        double away = other.distance(middle);
        if (other.getClass() == tube.getClass()
                && Math.abs(away + radius) < tolerance
                && Math.abs(other.distance(tube.nearest(near))) < tolerance
                && ((RoundSurface) other).frame().origin().distance(tube.frame().origin()) < tolerance) {
            return Join.SAME;
        }
        return Math.abs(Math.abs(away) - radius) < tolerance + radius / 8 ? Join.TANGENT : Join.SHARP;
    }

    private static boolean isParallel(Vec3 a, Vec3 b) {
        return Math.abs(a.dot(b)) > 1 - PARALLEL * PARALLEL / 2;
    }
}
