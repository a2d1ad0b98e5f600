package org.axostep.converters.surface.recognise;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.axostep.converters.kernel.math.LeastSquares;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** Fits a round surface to points by Gauss-Newton steps on their true distances. */
final class SurfaceFit {
    /** What a fit may change. */
    enum Freedom {
        TILT,
        /** Moves across the axis. */
        SHIFT,
        /** Moves along the axis. */
        SLIDE,
        /** The radius; of a torus, that of its tube. */
        RADIUS,
        /** A cone's slope, or the radius of a torus's ring. */
        FORM
    }

    /** The most Gauss-Newton steps. A fit that can succeed stalls sooner. */
    private static final int MOST_STEPS = 12;
    /** A pull towards no change, for what the points do not fix, such as a cylinder's place along its axis. */
    private static final double DAMPING = 1e-6;
    /** A step that leaves more than this share of the squared misses ends the fit. */
    private static final double STALLED = 0.9;

    private static final int[] UNKNOWNS = {0, 1, 2, 3, 4, 5, 6};
    private static final Freedom[] FREEDOM_OF = {
        Freedom.SHIFT, Freedom.SHIFT, Freedom.SLIDE, Freedom.TILT, Freedom.TILT, Freedom.RADIUS, Freedom.FORM
    };

    private SurfaceFit() {}

    static RoundSurface refined(RoundSurface start, List<Vec3> points) {
        return refined(start, points, EnumSet.allOf(Freedom.class));
    }

    /** The best surface near the start. It is never worse than the start. */
    static RoundSurface refined(RoundSurface start, List<Vec3> points, Set<Freedom> free) {
        double reach = Bounds.of(points).diagonal();
        RoundSurface best = start;
        double least = squaredMisses(start, points);
        RoundSurface at = start;
        for (int step = 0; step < MOST_STEPS; step++) {
            at = stepped(at, points, free, reach);
            double misses = at == null ? Double.NaN : squaredMisses(at, points);
            boolean stalled = !(misses < STALLED * least);
            if (at != null && misses < least) {
                best = at;
                least = misses;
            }
            // A rough start often overshoots once.
            if (at == null || (stalled && step > 1)) {
                break;
            }
        }
        return best;
    }

    /** The distance of the farthest point. */
    static double worst(Surface surface, List<Vec3> points) {
        double worst = 0;
        for (Vec3 point : points) {
            worst = Math.max(worst, Math.abs(surface.distance(point)));
        }
        return worst;
    }

    /** The same surface on another frame. */
    static RoundSurface on(RoundSurface surface, Affine frame) {
        return sized(surface, frame, radius(surface), form(surface));
    }

    /** The surface with another radius; of a torus, that of its tube. */
    static RoundSurface withRadius(RoundSurface surface, double radius) {
        return sized(surface, surface.frame(), radius, form(surface));
    }

    /** The surface with another slope or ring radius. */
    static RoundSurface withForm(RoundSurface surface, double form) {
        return sized(surface, surface.frame(), radius(surface), form);
    }

    static double radius(RoundSurface surface) {
        return surface instanceof Torus torus
                ? torus.minor()
                : surface.profile(0).x();
    }

    static double form(RoundSurface surface) {
        return surface instanceof Torus torus ? torus.major() : surface instanceof Cone cone ? cone.slope() : 0;
    }

    private static RoundSurface sized(RoundSurface kind, Affine frame, double radius, double form) {
        if (kind instanceof Cylinder) {
            return new Cylinder(frame, radius);
        }
        if (kind instanceof Cone) {
            return new Cone(frame, radius, form);
        }
        return kind instanceof Sphere ? new Sphere(frame, radius) : new Torus(frame, form, radius);
    }

    private static double squaredMisses(Surface surface, List<Vec3> points) {
        double sum = 0;
        for (Vec3 point : points) {
            double miss = surface.distance(point);
            sum += miss * miss;
        }
        return sum;
    }

    /** Tilts and slopes are solved for as the lengths that they make at {@code reach}, so that all are alike in size. */
    private static @Nullable RoundSurface stepped(
            RoundSurface surface, List<Vec3> points, Set<Freedom> free, double reach) {
        boolean[] used = new boolean[UNKNOWNS.length];
        for (int i : UNKNOWNS) {
            used[i] = free.contains(FREEDOM_OF[i]) && matters(FREEDOM_OF[i], surface);
        }
        LeastSquares problem = new LeastSquares(UNKNOWNS.length);
        for (Vec3 point : points) {
            double[] row = approach(surface, surface.frame().local(point), reach);
            for (int i : UNKNOWNS) {
                row[i] = used[i] ? row[i] : 0;
            }
            problem.add(UNKNOWNS, row, surface.distance(point), 1);
        }
        for (int i : UNKNOWNS) {
            problem.pull(i, 0, DAMPING);
        }
        double[] x = problem.solve().orElse(null);
        if (x == null) {
            return null;
        }
        Affine old = surface.frame();
        Vec3 origin = old.apply(new Vec3(x[0], x[1], x[2]));
        Affine frame = used[3]
                ? Affine.frame(origin, old.turn(new Vec3(x[3] / reach, x[4] / reach, 1)), old.x())
                : new Affine(old.x(), old.y(), old.z(), origin);
        double radius = radius(surface) + x[5];
        double form = form(surface) + x[6] / (surface instanceof Cone ? reach : 1);
        boolean proper = radius > 0 && (form > 0 || !matters(Freedom.FORM, surface));
        return proper ? sized(surface, frame, radius, form) : null;
    }

    private static boolean matters(Freedom freedom, RoundSurface surface) {
        return switch (freedom) {
            case TILT -> !(surface instanceof Sphere);
            case SLIDE -> surface instanceof Sphere || surface instanceof Torus;
            case FORM -> surface instanceof Cone || surface instanceof Torus;
            case SHIFT, RADIUS -> true;
        };
    }

    /** How fast each unknown brings the surface towards a point given in its frame. */
    private static double[] approach(RoundSurface surface, Vec3 p, double reach) {
        double r = Math.max(Math.sqrt(p.x() * p.x() + p.y() * p.y()), Double.MIN_NORMAL);
        Vec2 normal = surface.profileNormal(new Vec2(r, p.z()));
        double nx = normal.x() * p.x() / r;
        double ny = normal.x() * p.y() / r;
        double nz = normal.y();
        boolean cone = surface instanceof Cone;
        return new double[] {
            nx,
            ny,
            nz,
            (nx * p.z() - nz * p.x()) / reach,
            (ny * p.z() - nz * p.y()) / reach,
            cone ? normal.x() : 1,
            cone ? normal.x() * p.z() / reach : normal.x()
        };
    }
}
