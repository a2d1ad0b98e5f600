package org.axostep.converters.surface.recognise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.math.LeastSquares;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Rough surfaces through a few points, by linear fits. {@link SurfaceFit} makes them good. */
final class FirstFits {
    /** A profile that leans less than this from the axis is tried as a cylinder too. */
    private static final double UPRIGHT = 0.02;
    /** A cone flatter than this slope, 89.7 degrees, is a plane. */
    private static final double FLATTEST = 200;
    /** A profile's centre within this share of its radius from the axis is tried as a sphere's too. */
    private static final double CENTRED = 0.05;

    /** A tube bent more gently than this many of its radii is a cylinder. */
    private static final double STRAIGHTEST = 2000;

    private FirstFits() {}

    /** The cylinder along a direction that is nearest to the points. */
    static Optional<RoundSurface> cylinder(Vec3 direction, List<Vec3> points) {
        Affine frame = Affine.frame(Points.mean(points), direction);
        return squares(frame, points, 0)
                .map(x -> new Cylinder(
                        frame.moved(new Vec3(x[0], x[1], 0)), Math.sqrt(x[2] + x[0] * x[0] + x[1] * x[1])));
    }

    /** The cone along a direction that is nearest to the points. */
    static List<RoundSurface> cone(Vec3 direction, List<Vec3> points) {
        Affine rough = Affine.frame(Points.mean(points), direction);
        Optional<double[]> x = squares(rough, points, 2);
        if (x.isEmpty()) {
            return List.of();
        }
        Cylinder axis = new Cylinder(rough.moved(new Vec3(x.get()[0], x.get()[1], 0)), 1);
        List<Vec2> places = points.stream()
                .map(axis::place)
                .sorted(Comparator.comparingDouble(Vec2::y))
                .toList();
        return turnedLine(axis.frame(), places.get(0), places.get(places.size() - 1));
    }

    static Optional<RoundSurface> sphere(List<Vec3> points) {
        Vec3 mean = Points.mean(points);
        LeastSquares problem = new LeastSquares(4);
        for (Vec3 point : points) {
            Vec3 p = point.minus(mean);
            problem.add(new int[] {0, 1, 2, 3}, new double[] {2 * p.x(), 2 * p.y(), 2 * p.z(), 1}, p.dot(p), 1);
        }
        return problem.solve().map(x -> {
            Vec3 centre = new Vec3(x[0], x[1], x[2]);
            return new Sphere(Affine.IDENTITY.moved(mean.plus(centre)), Math.sqrt(x[3] + centre.dot(centre)));
        });
    }

    /** What the line through two places makes when it is turned about a frame's axis, the simplest first. */
    static List<RoundSurface> turnedLine(Affine frame, Vec2 a, Vec2 b) {
        double slope = Math.abs((b.x() - a.x()) / (b.y() - a.y()));
        List<RoundSurface> found = new ArrayList<>();
        if (slope < UPRIGHT) {
            found.add(new Cylinder(frame, a.x()));
        }
        if (slope > 0 && slope < FLATTEST) {
            found.add(
                    Cone.through(frame.apply(new Vec3(0, 0, a.y())), a.x(), frame.apply(new Vec3(0, 0, b.y())), b.x()));
        }
        return found;
    }

    /** The same for the circle through three places. */
    static List<RoundSurface> turnedCircle(Affine frame, Vec2 a, Vec2 b, Vec2 c) {
        Vec2 u = b.minus(a);
        Vec2 v = c.minus(a);
        Vec2 offset = new Vec2(v.y() * u.dot(u) - u.y() * v.dot(v), u.x() * v.dot(v) - v.x() * u.dot(u))
                .times(0.5 / u.cross(v));
        Vec2 centre = a.plus(offset);
        Affine middle = frame.moved(new Vec3(0, 0, centre.y()));
        List<RoundSurface> found = new ArrayList<>();
        if (Double.isFinite(offset.length()) && Math.abs(centre.x()) < CENTRED * offset.length()) {
            found.add(new Sphere(middle, offset.length()));
        }
        if (Double.isFinite(offset.length()) && centre.x() > 0) {
            found.add(new Torus(middle, centre.x(), offset.length()));
        }
        return found;
    }

    /** The torus that has the circle at a cylinder's origin across its tube, and bends away from it to the points. */
    static Optional<RoundSurface> bent(RoundSurface tube, List<Vec3> points) {
        double radius = tube.profile(0).x();
        LeastSquares problem = new LeastSquares(2);
        for (Vec3 point : points) {
            Vec3 p = tube.frame().local(point);
            double drift = p.z() * p.z() / (2 * radius);
            problem.add(new int[] {0, 1}, new double[] {drift * p.x(), drift * p.y()}, tube.distance(point), 1);
        }
        return problem.solve()
                .map(x -> tube.frame().turn(new Vec3(x[0], x[1], 0)))
                .flatMap(curvature -> {
                    double ring = 1 / curvature.length();
                    Vec3 centre = tube.frame().origin().plus(curvature.times(ring * ring));
                    return ring < STRAIGHTEST * radius
                            ? Optional.of(new Torus(
                                    Affine.frame(
                                            centre, curvature.cross(tube.frame().z())),
                                    ring,
                                    radius))
                            : Optional.empty();
                });
    }

    /** The direction most nearly square to all the vectors; zero if they are parallel. */
    static Vec3 squareTo(List<Vec3> vectors) {
        Vec3 longest = Vec3.ZERO;
        for (Vec3 a : vectors) {
            for (Vec3 b : vectors) {
                Vec3 cross = a.cross(b);
                longest = cross.dot(cross) > longest.dot(longest) ? cross : longest;
            }
        }
        return longest.unit();
    }

    /** Fits x² + y² = 2ax + 2by + a polynomial in z, and gives a, b and its factors. */
    private static Optional<double[]> squares(Affine frame, List<Vec3> points, int degree) {
        int[] unknowns = IntStream.range(0, 3 + degree).toArray();
        LeastSquares problem = new LeastSquares(unknowns.length);
        for (Vec3 point : points) {
            Vec3 p = frame.local(point);
            double[] row = {2 * p.x(), 2 * p.y(), 1, p.z(), p.z() * p.z()};
            problem.add(unknowns, row, p.x() * p.x() + p.y() * p.y(), 1);
        }
        if (degree == 2) { // Points on two levels leave the square free.
            problem.pull(4, 0, 1e-4 * Math.pow(Bounds.of(points).diagonal(), 2));
        }
        return problem.solve();
    }
}
