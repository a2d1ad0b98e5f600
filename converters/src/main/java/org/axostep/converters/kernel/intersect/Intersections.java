package org.axostep.converters.kernel.intersect;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** The curves along which two different surfaces meet: lines and conics where they are such, and else splines. */
public final class Intersections {
    private final Bounds box;
    private final double tolerance;

    /** The sine below which directions are parallel: over the box, they part by less than the tolerance. */
    private final double parallel;

    private Intersections(Bounds box, double tolerance) {
        this.box = box;
        this.tolerance = tolerance;
        this.parallel = Math.min(1e-3, tolerance / Math.max(box.diagonal(), tolerance));
    }

    /** The curves that pass through the box; some that miss it may be among them. Each surface is a plane or round. */
    public static List<Meeting> of(Surface a, Surface b, Bounds box, double tolerance) {
        return of(a, b, box, tolerance, place -> true);
    }

    /** The same, with splines only where they are wanted: that is asked of the box, and then of a point of each. */
    public static List<Meeting> of(Surface a, Surface b, Bounds box, double tolerance, Predicate<Bounds> wanted) {
        return exact(a, b, box, tolerance)
                .orElseGet(() -> wanted.test(box) ? new Marching(a, b, tolerance).curves(box, wanted) : List.of());
    }

    /** The same, but nothing if the curves are not lines and conics. */
    public static Optional<List<Meeting>> exact(Surface a, Surface b, Bounds box, double tolerance) {
        Intersections cases = new Intersections(box, tolerance);
        return Optional.ofNullable(rank(a) <= rank(b) ? cases.meet(a, b) : cases.meet(b, a));
    }

    private static int rank(Surface s) {
        return s instanceof Plane ? 0 : s instanceof Cylinder ? 1 : s instanceof Cone ? 2 : s instanceof Torus ? 3 : 4;
    }

    private @Nullable List<Meeting> meet(Surface a, Surface b) {
        if (a instanceof Plane p && b instanceof Plane q) {
            return planes(p, q);
        }
        if (!(b instanceof RoundSurface round)) {
            return null;
        }
        StraightLine axis = commonAxis(a, round);
        if (axis != null) {
            return circles(a, round, axis);
        }
        if (round instanceof Cylinder cylinder && runsAlong(a, cylinder.frame().z())) {
            return rulings(a, cylinder);
        }
        if (a instanceof Plane plane) {
            return round instanceof Cylinder cylinder
                    ? List.of(Meeting.closed(slice(plane, cylinder), false))
                    : round instanceof Cone cone ? coneSlice(plane, cone) : meridians(plane, (Torus) round);
        }
        if (a instanceof Cylinder first && round instanceof Cylinder second) {
            return mitres(first, second);
        }
        return a instanceof Cone first && round instanceof Cone second
                ? touchingCones(first, second)
                : tubeJoint(a, round);
    }

    private List<Meeting> planes(Plane a, Plane b) {
        Vec3 along = a.normal().cross(b.normal());
        if (along.length() < 1e-7) {
            return List.of();
        }
        Vec3 start = a.nearest(box.centre());
        Vec3 across = along.cross(a.normal());
        return List.of(
                Meeting.line(start.minus(across.times(b.distance(start) / across.dot(b.normal()))), along, box, false));
    }

    private @Nullable StraightLine commonAxis(Surface a, RoundSurface b) {
        Vec3 origin = b.frame().origin();
        if (a instanceof Plane plane) {
            return b instanceof Sphere
                    ? new StraightLine(origin, plane.normal())
                    : isParallel(plane.normal(), b.frame().z()) ? b.axis() : null;
        }
        if (!(a instanceof RoundSurface round)) {
            return null;
        }
        if (a instanceof Sphere) {
            return round.frame().origin().distance(origin) < tolerance
                    ? round.axis()
                    : StraightLine.through(round.frame().origin(), origin);
        }
        return (b instanceof Sphere || isParallel(round.frame().z(), b.frame().z()))
                        && round.axis().distance(origin) < tolerance
                ? round.axis()
                : null;
    }

    private List<Meeting> circles(Surface a, Surface b, StraightLine axis) {
        List<Meeting> found = new ArrayList<>();
        for (CrossSection.Crossing at : meridian(a, axis).crossings(meridian(b, axis), tolerance)) {
            if (at.point().x() > 2 * tolerance) {
                found.add(Meeting.closed(
                        Ellipse.circle(
                                axis.point(at.point().y()),
                                axis.direction(),
                                at.point().x()),
                        at.tangent()));
            }
        }
        return found;
    }

    private static CrossSection meridian(Surface surface, StraightLine axis) {
        if (!(surface instanceof RoundSurface round)) {
            return CrossSection.line(new Vec2(0, axis.parameter(surface.nearest(axis.origin()))), new Vec2(0, 1));
        }
        double height = axis.parameter(round.frame().origin());
        if (round instanceof Sphere sphere) {
            return CrossSection.circle(new Vec2(0, height), sphere.radius());
        }
        if (round instanceof Torus torus) {
            return CrossSection.circle(new Vec2(torus.major(), height), torus.minor());
        }
        Vec2 normal = round.profileNormal(Vec2.ZERO);
        return CrossSection.line(
                new Vec2(round.profile(0).x(), height),
                new Vec2(
                        normal.x(),
                        normal.y()
                                * Math.signum(axis.direction().dot(round.frame().z()))));
    }

    private boolean runsAlong(Surface surface, Vec3 direction) {
        return surface instanceof Plane plane
                ? Math.abs(plane.normal().dot(direction)) < parallel
                : surface instanceof Cylinder cylinder
                        && isParallel(cylinder.frame().z(), direction);
    }

    private List<Meeting> rulings(Surface other, Cylinder cylinder) {
        Affine frame = cylinder.frame();
        Vec3 origin = cylinder.axis().point(cylinder.axis().parameter(box.centre()));
        Plane.Frame across = new Plane.Frame(origin, frame.x(), frame.y());
        CrossSection seen = other instanceof Cylinder second
                ? CrossSection.circle(
                        across.flatten(second.axis().point(second.axis().parameter(origin))), second.radius())
                : CrossSection.line(
                        across.flatten(other.nearest(origin)), across.flatten(origin.plus(other.normalAt(origin))));
        return CrossSection.circle(Vec2.ZERO, cylinder.radius()).crossings(seen, tolerance).stream()
                .map(at -> Meeting.line(across.raise(at.point()), frame.z(), box, at.tangent()))
                .toList();
    }

    private static Ellipse slice(Plane plane, Cylinder cylinder) {
        Vec3 axis = cylinder.frame().z();
        double cosine = plane.normal().dot(axis);
        Vec3 centre = cylinder.axis().point(-plane.distance(cylinder.frame().origin()) / cosine);
        return new Ellipse(
                Affine.frame(centre, plane.normal(), axis), cylinder.radius() / Math.abs(cosine), cylinder.radius());
    }

    private @Nullable List<Meeting> coneSlice(Plane plane, Cone cone) {
        Vec3 axis = cone.frame().z();
        Vec3 apex = cone.apex();
        double rise = plane.normal().dot(axis);
        Vec3 sideways = plane.normal().minus(axis.times(rise));
        Vec3 spread = sideways.unit().times(cone.slope());
        // How near the plane is to the tip is measured where the cone is in the box, as its slope may be a little off.
        double height = Math.max(Math.abs(box.centre().minus(apex).dot(axis)), box.diagonal() / 4);
        Vec3 nearest = axis.minus(spread.times(Math.signum(rise)));
        if (Math.abs(plane.distance(apex)) < 3 * tolerance) {
            if (Math.abs(plane.distance(apex.plus(nearest.times(height)))) < 3 * tolerance
                    && Math.abs(rise) > parallel) {
                return List.of(ray(apex, nearest, true));
            }
            double cosine = -rise / (cone.slope() * sideways.length());
            if (Math.abs(cosine) >= 1) {
                return List.of();
            }
            Vec3 middle = axis.plus(spread.times(cosine));
            Vec3 half = axis.cross(spread).times(Math.sqrt(1 - cosine * cosine));
            return List.of(ray(apex, middle.plus(half), false), ray(apex, middle.minus(half), false));
        }
        if (Math.abs(rise) < 1.001 * cone.slope() * sideways.length()) {
            return null;
        }
        if (plane.distance(apex) / rise > 0) {
            return List.of();
        }
        Vec3 first = hit(apex, axis.plus(spread), plane);
        Vec3 second = hit(apex, axis.minus(spread), plane);
        Vec3 centre = first.towards(second, 0.5);
        Vec2 place = cone.place(centre);
        double radius = cone.profile(place.y()).x();
        double minor = Math.sqrt(radius * radius - place.x() * place.x());
        return List.of(Meeting.closed(
                new Ellipse(Affine.frame(centre, plane.normal(), first.minus(second)), first.distance(centre), minor),
                false));
    }

    private static Vec3 hit(Vec3 from, Vec3 direction, Plane plane) {
        return from.minus(direction.times(plane.distance(from) / direction.dot(plane.normal())));
    }

    private Meeting ray(Vec3 apex, Vec3 direction, boolean tangent) {
        return new Meeting(
                new StraightLine(apex, direction.unit()),
                0,
                apex.distance(box.centre()) + box.diagonal(),
                tangent,
                List.of(0.0));
    }

    private @Nullable List<Meeting> meridians(Plane plane, Torus torus) {
        Affine frame = torus.frame();
        if (Math.abs(plane.normal().dot(frame.z())) > parallel
                || Math.abs(plane.distance(frame.origin())) > tolerance) {
            return null;
        }
        Vec3 out = plane.normal().cross(frame.z()).unit().times(torus.major());
        return Stream.of(frame.origin().plus(out), frame.origin().minus(out))
                .map(centre -> Meeting.closed(Ellipse.circle(centre, plane.normal(), torus.minor()), false))
                .toList();
    }

    /** Equal cylinders whose axes cross meet in two ellipses, which cross each other. */
    private @Nullable List<Meeting> mitres(Cylinder a, Cylinder b) {
        Vec3 square = a.frame().z().cross(b.frame().z()).unit();
        if (Math.abs(a.radius() - b.radius()) > tolerance
                || Math.abs(b.frame().origin().minus(a.frame().origin()).dot(square)) > tolerance) {
            return null;
        }
        Vec3 centre = hit(
                a.frame().origin(),
                a.frame().z(),
                Plane.through(b.frame().origin(), square.cross(b.frame().z())));
        return Stream.of(
                        a.frame().z().plus(b.frame().z()),
                        a.frame().z().minus(b.frame().z()))
                .map(normal -> new Meeting(
                        slice(Plane.through(centre, normal), a),
                        0,
                        Angles.TURN,
                        false,
                        List.of(Math.PI / 2, 3 * Math.PI / 2)))
                .toList();
    }

    /** The chamfers of two arcs that run into each other touch along the line through both tips. */
    private @Nullable List<Meeting> touchingCones(Cone a, Cone b) {
        if (!isParallel(a.frame().z(), b.frame().z()) || a.apex().distance(b.apex()) < tolerance) {
            return null;
        }
        StraightLine line = StraightLine.through(a.apex(), b.apex());
        Vec3 probe = line.point(line.parameter(box.centre()));
        return Math.abs(a.distance(probe)) < 3 * tolerance && Math.abs(b.distance(probe)) < 3 * tolerance
                ? List.of(Meeting.line(probe, line.direction(), box, true))
                : null;
    }

    /** Fillets of one radius touch along a circle where the paths of their centres run into each other. */
    private @Nullable List<Meeting> tubeJoint(Surface a, RoundSurface b) {
        Torus torus = a instanceof Torus first ? first : b instanceof Torus second ? second : null;
        if (torus == null || !((a instanceof Torus ? b : a) instanceof RoundSurface other) || other instanceof Cone) {
            return null;
        }
        double radius =
                other instanceof Torus tube ? tube.minor() : other.profile(0).x();
        Vec3 centre = torus.frame().origin();
        Vec3 towards = other instanceof Cylinder
                ? other.axis().point(other.axis().parameter(centre))
                : other.frame().origin();
        Vec3 out = towards.minus(centre)
                .minus(torus.frame().z().times(torus.axis().parameter(towards)))
                .unit();
        for (int side = -1; side <= 1 && Math.abs(radius - torus.minor()) < tolerance && out.length() > 0; side += 2) {
            Ellipse joint = Ellipse.circle(
                    centre.plus(out.times(side * torus.major())),
                    out.cross(torus.frame().z()),
                    torus.minor());
            if (IntStream.range(0, 5)
                    .mapToObj(k -> joint.point(1.25 * k))
                    .allMatch(p -> Math.abs(other.distance(p)) < 2 * tolerance)) {
                return List.of(Meeting.closed(joint, true));
            }
        }
        return null;
    }

    private boolean isParallel(Vec3 a, Vec3 b) {
        return a.cross(b).length() < parallel;
    }
}
