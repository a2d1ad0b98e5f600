package org.axostep.converters.kernel.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.kernel.shape.PointIndex;
import org.axostep.converters.kernel.shape.RoundSurface;
import org.axostep.converters.kernel.shape.Sphere;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.converters.kernel.shape.Surface;
import org.axostep.converters.kernel.shape.Torus;
import org.axostep.schemas.Vec3;

/**
 * The surfaces of a solid as functions of a vector of small changes, each in millimetres. Surfaces on one axis keep
 * one axis, equal radii stay equal, axes keep their direction, and a plane that is square or parallel to
 * one of these axes, or to one of the model's, stays so.
 */
final class LooseSurfaces {
    /** A surface for any changes, and the unknowns that it depends on. */
    record Loose(int[] unknowns, Function<double[], Surface> at) {}

    private record Axis(Affine frame, int first) {}

    private record Radius(double value, int unknown) {}

    /** Few parts have axes in more directions, and each plane is compared with them all. */
    private static final int MOST_DIRECTIONS = 64;

    private final double tolerance;
    private final List<Vec3> directions =
            new ArrayList<>(List.of(Affine.IDENTITY.x(), Affine.IDENTITY.y(), Affine.IDENTITY.z()));
    private final PointIndex<Axis> axes = new PointIndex<>();
    private final TreeMap<Double, Radius> radii = new TreeMap<>();
    private int count;

    LooseSurfaces(double tolerance, List<Surface> all) {
        this.tolerance = tolerance;
        for (Surface surface : all) {
            if (surface instanceof RoundSurface round
                    && !(round instanceof Sphere)
                    && directions.size() < MOST_DIRECTIONS
                    && directions.stream()
                            .allMatch(known -> known.cross(round.frame().z()).length() > 1e-6)) {
                directions.add(round.frame().z());
            }
        }
    }

    int count() {
        return count;
    }

    /** The first of some new unknowns. */
    int take(int unknowns) {
        count += unknowns;
        return count - unknowns;
    }

    /** The box says where the surface matters, which is what a tilt turns about. */
    Loose loosen(Surface surface, Bounds box) {
        if (surface instanceof Plane plane) {
            return plane(plane, box);
        }
        if (!(surface instanceof RoundSurface round)) {
            return new Loose(new int[0], x -> surface);
        }
        Axis axis = axis(round);
        int slide = take(1);
        double height = axis.frame().local(round.frame().origin()).z();
        Vec3 up = axis.frame()
                .z()
                .times(Math.signum(axis.frame().z().dot(round.frame().z())));
        Function<double[], Affine> frame = x -> Affine.frame(
                axis.frame().apply(new Vec3(x[axis.first()], x[axis.first() + 1], height + x[slide])),
                up,
                axis.frame().x());
        if (round instanceof Cone cone) {
            int slope = take(1);
            return new Loose(
                    new int[] {axis.first(), axis.first() + 1, slide, slope},
                    x -> new Cone(frame.apply(x), cone.radius(), cone.slope() + x[slope] / box.diagonal()));
        }
        Radius radius = radius(
                round instanceof Torus torus ? torus.minor() : round.profile(0).x());
        ToDoubleFunction<double[]> size = x -> radius.value() + x[radius.unknown()];
        if (round instanceof Torus torus) {
            int major = take(1);
            return new Loose(
                    new int[] {axis.first(), axis.first() + 1, slide, radius.unknown(), major},
                    x -> new Torus(frame.apply(x), torus.major() + x[major], size.applyAsDouble(x)));
        }
        return new Loose(
                new int[] {axis.first(), axis.first() + 1, slide, radius.unknown()},
                x -> round instanceof Sphere
                        ? new Sphere(frame.apply(x), size.applyAsDouble(x))
                        : new Cylinder(frame.apply(x), size.applyAsDouble(x)));
    }

    private Loose plane(Plane plane, Bounds box) {
        Vec3 normal = plane.normal();
        List<Vec3> along = directions.stream()
                .filter(axis -> Math.abs(axis.dot(normal)) < 1e-9)
                .toList();
        List<Vec3> tilts = along.size() > 1
                        || directions.stream()
                                .anyMatch(axis -> axis.cross(normal).length() < 1e-9)
                ? List.of()
                : along.size() == 1
                        ? List.of(along.get(0).cross(normal))
                        : List.of(plane.frame().u(), plane.frame().v());
        int first = take(1 + tilts.size());
        Vec3 pivot = plane.nearest(box.centre());
        return new Loose(IntStream.rangeClosed(first, first + tilts.size()).toArray(), x -> {
            Vec3 tilted = normal;
            for (int i = 0; i < tilts.size(); i++) {
                // A tilt costs more than a shift, so that planes which are parallel or square mostly stay so.
                tilted = tilted.plus(tilts.get(i).times(x[first + 1 + i] / (4 * box.diagonal())));
            }
            return Plane.through(pivot.plus(normal.times(x[first])), tilted);
        });
    }

    private Axis axis(RoundSurface round) {
        Vec3 foot = round.axis().nearest(Vec3.ZERO);
        Predicate<Axis> same = axis -> axis.frame().z().cross(round.frame().z()).length() < 1e-6
                && new StraightLine(axis.frame().origin(), axis.frame().z())
                                .distance(round.frame().origin())
                        <= tolerance;
        return axes.find(foot, 2 * tolerance, same).orElseGet(() -> {
            Axis axis = new Axis(round.frame(), take(2));
            axes.add(foot, axis);
            return axis;
        });
    }

    private Radius radius(double value) {
        Map.Entry<Double, Radius> near = radii.ceilingEntry(value - tolerance / 2);
        return near != null && near.getKey() <= value + tolerance / 2
                ? near.getValue()
                : radii.computeIfAbsent(value, key -> new Radius(value, take(1)));
    }
}
