package org.axostep.converters.surface.recognise;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.surface.recognise.SurfaceFit.Freedom;
import org.axostep.schemas.Vec3;

/**
 * Makes fitted surfaces parallel, square, coaxial, equal in radius and round in size, wherever their corners allow it.
 * Each surface is fitted anew under each such condition, the best-determined surfaces first.
 */
final class Regularities {
    /** The sine of the most that a fitted direction can be off. */
    private static final double ASKEW = 0.02;
    /** The share of its radius by which the centre or the radius of a short arc can be off. */
    private static final double ASTRAY = 0.02;
    /** Few parts have more directions than this that matter. */
    private static final int MOST_DIRECTIONS = 48;
    /** The steps in millimetres of the sizes that people type: a hundredth, and a 64th of an inch. */
    private static final double[] STEPS = {0.01, 25.4 / 64};

    /** How many facets of a face stand for it in the fits, which are repeated for each condition. */
    private static final int SAMPLE = 40;

    /** A surface with the corners that fix it. */
    private static final class Fitted {
        private final List<Vec3> corners;
        private final double noise;
        private final Set<Freedom> free = EnumSet.allOf(Freedom.class);
        private Surface surface;

        Fitted(Surface surface, List<Vec3> corners) {
            this.surface = surface;
            this.corners = corners;
            noise = SurfaceFit.worst(surface, corners);
        }

        /** The length over which its direction is measured. */
        double lever() {
            if (!(surface instanceof RoundSurface round)) {
                Vec3 first = corners.get(0);
                StraightLine span = StraightLine.through(
                        first, Collections.max(corners, Comparator.comparingDouble(first::distance)));
                return corners.stream().mapToDouble(span::distance).max().orElseThrow();
            }
            DoubleSummaryStatistics heights =
                    corners.stream().mapToDouble(c -> round.place(c).y()).summaryStatistics();
            return heights.getMax() - heights.getMin();
        }

        /** Takes another surface, with these freedoms lost, if it fits about as well. */
        boolean take(Surface other, double allowed, Freedom... lost) {
            Set<Freedom> left = EnumSet.noneOf(Freedom.class);
            left.addAll(free);
            List.of(lost).forEach(left::remove);
            double limit = Math.max(allowed, 2 * noise);
            Surface best = other instanceof RoundSurface round && SurfaceFit.worst(other, corners) > limit
                    ? SurfaceFit.refined(round, corners, left)
                    : other;
            if (SurfaceFit.worst(best, corners) > limit) {
                return false;
            }
            surface = best;
            free.retainAll(left);
            return true;
        }
    }

    /** How far corners may miss a surface for the sake of its relation to another, and for a round size. */
    private final double forRelations;

    private final double forSizes;
    private final List<Vec3> directions =
            new ArrayList<>(List.of(Affine.IDENTITY.z(), Affine.IDENTITY.x(), Affine.IDENTITY.y()));
    private final List<StraightLine> axes = new ArrayList<>();
    private final TreeSet<Double> radii = new TreeSet<>();

    private Regularities(double tolerance) {
        forRelations = tolerance / 4;
        forSizes = tolerance / 12;
    }

    /** The regular surfaces, given the fitted ones and the facets of each. */
    static List<Surface> of(FacetMesh mesh, List<Surface> surfaces, List<List<Integer>> facets, Deadline deadline) {
        Regularities regularities = new Regularities(mesh.tolerance());
        List<Fitted> all = IntStream.range(0, surfaces.size())
                .mapToObj(i -> new Fitted(surfaces.get(i), mesh.sample(facets.get(i), SAMPLE)))
                .toList();
        for (Fitted fitted : descending(all, Fitted::lever)) {
            deadline.check();
            regularities.direct(fitted);
        }
        List<Fitted> rounds =
                all.stream().filter(f -> f.surface instanceof RoundSurface).toList();
        // The more of its circle a face shows, the better its centre is known.
        for (Fitted fitted : descending(rounds, Regularities::share)) {
            deadline.check();
            regularities.centre(fitted);
            regularities.size(fitted);
        }
        return all.stream().map(fitted -> fitted.surface).toList();
    }

    private static List<Fitted> descending(List<Fitted> all, ToDoubleFunction<Fitted> key) {
        double[] keys = all.stream().mapToDouble(key).toArray();
        return IntStream.range(0, keys.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -keys[i]))
                .map(all::get)
                .toList();
    }

    private static double share(Fitted fitted) {
        RoundSurface round = (RoundSurface) fitted.surface;
        double radius = fitted.corners.stream()
                .mapToDouble(c -> round.place(c).x())
                .max()
                .orElseThrow();
        return round instanceof Sphere
                ? 0
                : round.place(Points.mean(fitted.corners)).x() / -radius + 1;
    }

    private void direct(Fitted fitted) {
        if (fitted.surface instanceof Sphere) {
            return;
        }
        Vec3 own = fitted.surface instanceof RoundSurface round ? round.frame().z() : ((Plane) fitted.surface).normal();
        List<Vec3> square = new ArrayList<>();
        for (Vec3 known : directions) {
            if (known.cross(own).length() < ASKEW && turn(fitted, known.times(Math.signum(known.dot(own))))) {
                return;
            }
            if (Math.abs(known.dot(own)) < ASKEW) {
                square.add(known);
            }
        }
        Vec3 chosen = own;
        Vec3 held = Vec3.ZERO;
        for (Vec3 known : square) {
            // Square to one direction, and then within that to a second.
            Vec3 across = known.minus(held.times(known.dot(held)));
            Vec3 turned =
                    chosen.minus(across.unit().times(chosen.dot(across.unit()))).unit();
            if (across.length() > 0.1 && turn(fitted, turned)) {
                chosen = turned;
                if (held.length() > 0) {
                    break;
                }
                held = known;
            }
        }
        fitted.free.remove(Freedom.TILT);
        if (directions.size() < MOST_DIRECTIONS) {
            directions.add(chosen);
        }
    }

    private boolean turn(Fitted fitted, Vec3 direction) {
        Vec3 middle = Points.mean(fitted.corners);
        if (fitted.surface instanceof RoundSurface round) {
            Vec3 pivot = round.axis().point(round.axis().parameter(middle));
            Vec3 origin = pivot.minus(direction.times(round.axis().parameter(middle)));
            return fitted.take(SurfaceFit.on(round, Affine.frame(origin, direction)), forRelations, Freedom.TILT);
        }
        Plane plane = new Plane(direction, direction.dot(middle));
        if (!fitted.take(plane, forRelations)) {
            return false;
        }
        takeRound(plane.offset(), offset -> fitted.take(new Plane(direction, offset), forSizes));
        return true;
    }

    private void centre(Fitted fitted) {
        RoundSurface round = (RoundSurface) fitted.surface;
        Vec3 origin = round.frame().origin();
        double reach = ASTRAY * round.profile(0).x();
        for (StraightLine axis : axes) {
            boolean parallel = round instanceof Sphere
                    || axis.direction().cross(round.frame().z()).length() < 1e-9;
            if (parallel && axis.distance(origin) < reach) {
                Vec3 up = round instanceof Sphere
                        ? axis.direction()
                        : round.frame().z();
                Affine frame = Affine.frame(axis.point(axis.parameter(origin)), up);
                if (fitted.take(SurfaceFit.on(round, frame), forRelations, Freedom.SHIFT, Freedom.TILT)) {
                    return;
                }
            }
        }
        Affine frame = Affine.frame(
                Vec3.ZERO,
                round instanceof Sphere ? directions.get(0) : round.frame().z());
        Vec3 place = frame.local(origin);
        for (double step : STEPS) {
            Vec3 rounded = new Vec3(nearest(place.x(), step), nearest(place.y(), step), place.z());
            if (fitted.take(SurfaceFit.on(round, frame.moved(rounded)), forSizes, Freedom.SHIFT)) {
                break;
            }
        }
        fitted.free.remove(Freedom.SHIFT);
        axes.add(((RoundSurface) fitted.surface).axis());
    }

    private void size(Fitted fitted) {
        RoundSurface round = (RoundSurface) fitted.surface;
        if (round instanceof Cone cone) {
            double degrees = nearest(Math.toDegrees(Math.atan(cone.slope())), 0.5);
            double slope = degrees == 45 ? 1 : Math.tan(Math.toRadians(degrees));
            if (degrees > 0 && degrees < 90) {
                fitted.take(SurfaceFit.withForm(cone, slope), forSizes, Freedom.FORM);
            }
            return;
        }
        double radius = SurfaceFit.radius(round);
        boolean equal = radii.subSet(radius * (1 - ASTRAY), radius * (1 + ASTRAY)).stream()
                .sorted(Comparator.comparingDouble(known -> Math.abs(known - radius)))
                .limit(2)
                .anyMatch(known -> fitted.take(SurfaceFit.withRadius(round, known), forRelations, Freedom.RADIUS));
        if (!equal) {
            takeRound(
                    2 * radius,
                    diameter -> fitted.take(SurfaceFit.withRadius(round, diameter / 2), forSizes, Freedom.RADIUS));
            radii.add(SurfaceFit.radius((RoundSurface) fitted.surface));
        }
        if (fitted.surface instanceof Torus torus) {
            takeRound(
                    2 * torus.major(),
                    diameter -> fitted.take(SurfaceFit.withForm(torus, diameter / 2), forSizes, Freedom.FORM));
        }
    }

    private static void takeRound(double length, DoublePredicate taken) {
        for (double step : STEPS) {
            if (taken.test(nearest(length, step))) {
                return;
            }
        }
    }

    private static double nearest(double value, double step) {
        return Math.rint(value / step) / (1 / step);
    }
}
