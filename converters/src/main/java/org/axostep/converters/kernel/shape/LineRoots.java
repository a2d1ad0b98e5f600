package org.axostep.converters.kernel.shape;

import java.util.Arrays;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.math.SignChanges;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Where a straight line passes through a surface. A touch counts twice or not at all, so parity holds. */
public final class LineRoots {
    /** The steps in which a surface without a formula is searched. Two roots within one step may be missed. */
    private static final int STEPS = 32;

    /** The sine of the angle below which a line runs along a plane or a cylinder. */
    private static final double PARALLEL = 1e-11;

    private static final double[] NONE = {};

    private LineRoots() {}

    /** The line's parameters at the surface, rising, between two finite ones. */
    public static double[] of(StraightLine line, Surface surface, double from, double to) {
        if (surface instanceof Plane plane) {
            double rate = plane.normal().dot(line.direction());
            return Math.abs(rate) < PARALLEL ? NONE : within(from, to, -plane.distance(line.origin()) / rate);
        }
        if (!(surface instanceof RoundSurface round)) {
            return searched(line, surface, from, to);
        }
        // Counted from the point nearest to the surface's origin, the coefficients lose no digits.
        double shift = line.parameter(round.frame().origin());
        Vec3 p = round.frame().local(line.point(shift));
        Vec3 d = new Vec3(
                line.direction().dot(round.frame().x()),
                line.direction().dot(round.frame().y()),
                line.direction().dot(round.frame().z()));
        double[] roots = local(round, p, d);
        for (int i = 0; i < roots.length; i++) {
            roots[i] += shift;
        }
        return within(from, to, roots);
    }

    private static double[] local(RoundSurface surface, Vec3 p, Vec3 d) {
        // The square of the distance from the axis is a t² + 2 b t + c.
        double a = d.x() * d.x() + d.y() * d.y();
        double b = p.x() * d.x() + p.y() * d.y();
        double c = p.x() * p.x() + p.y() * p.y();
        if (surface instanceof Cylinder cylinder) {
            return a < PARALLEL * PARALLEL ? NONE : quadratic(a, b, c - cylinder.radius() * cylinder.radius());
        }
        if (surface instanceof Sphere sphere) {
            return quadratic(1, 0, p.dot(p) - sphere.radius() * sphere.radius());
        }
        if (surface instanceof Cone cone) {
            double radius = cone.radius() + cone.slope() * p.z();
            double gain = cone.slope() * d.z();
            return Arrays.stream(quadratic(a - gain * gain, b - radius * gain, c - radius * radius))
                    .filter(t -> radius + gain * t >= 0)
                    .toArray();
        }
        Torus torus = (Torus) surface;
        double ring = torus.major() * torus.major();
        double k = p.dot(p) + ring - torus.minor() * torus.minor();
        double reach = 1.01 * (torus.major() + torus.minor());
        double[] quartic = {k * k - 4 * ring * c, -8 * ring * b, 2 * k - 4 * ring * a, 0, 1};
        // The sign leaves out the part of a tube that has crossed the axis.
        return Arrays.stream(polynomial(quartic, -reach, reach))
                .filter(t -> t * t + k >= 0)
                .toArray();
    }

    /** The roots of a t² + 2 b t + c. */
    private static double[] quadratic(double a, double b, double c) {
        double discriminant = b * b - a * c;
        if (discriminant <= 0) {
            return NONE;
        }
        double q = -(b + Math.copySign(Math.sqrt(discriminant), b));
        return new double[] {Math.min(q / a, c / q), Math.max(q / a, c / q)};
    }

    /** Between two roots of its derivative a polynomial has one root at most. The constant term comes first. */
    private static double[] polynomial(double[] terms, double from, double to) {
        if (terms.length == 3) {
            return within(from, to, quadratic(terms[2], terms[1] / 2, terms[0]));
        }
        double[] slope = new double[terms.length - 1];
        Arrays.setAll(slope, i -> (i + 1) * terms[i + 1]);
        double[] turns = polynomial(slope, from, to);
        double[] stations = new double[turns.length + 2];
        stations[0] = from;
        System.arraycopy(turns, 0, stations, 1, turns.length);
        stations[turns.length + 1] = to;
        return SignChanges.of(
                t -> {
                    double value = 0;
                    for (int i = terms.length - 1; i >= 0; i--) {
                        value = value * t + terms[i];
                    }
                    return value;
                },
                stations,
                0);
    }

    /** Beyond a patch's rim the distance may change its sign by a jump, which is no root. */
    private static double[] searched(StraightLine line, Surface surface, double from, double to) {
        return Arrays.stream(SignChanges.of(t -> surface.distance(line.point(t)), Angles.spaced(from, to, STEPS), 0))
                .filter(t -> {
                    Vec2 uv = surface.parameters(line.point(t));
                    return surface.point(uv.x(), uv.y()).distance(line.point(t)) < 1e-6 * (to - from);
                })
                .toArray();
    }

    private static double[] within(double from, double to, double... roots) {
        int count = 0;
        for (double root : roots) {
            if (root >= from && root <= to) {
                roots[count++] = root;
            }
        }
        return count == roots.length ? roots : Arrays.copyOf(roots, count);
    }
}
