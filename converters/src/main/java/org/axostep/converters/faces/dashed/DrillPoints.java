package org.axostep.converters.faces.dashed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepIndex;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.build.Patch;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.kernel.shape.Cone;
import org.axostep.converters.kernel.shape.Cylinder;
import org.axostep.converters.kernel.shape.Ellipse;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Vec3;

/**
 * The other readings of a blind hole's floor. A twist drill leaves a cone so blunt that most views show no silhouette of
 * it, and then it draws exactly like a flat floor.
 */
final class DrillPoints {
    /** The usual point angle is 118 degrees. */
    private static final double SLOPE = Math.tan(Math.toRadians(59));

    /** A hole shallower than this share of its radius is a spot face or a pocket, and is not drilled. */
    private static final double LEAST_DEPTH = 1;

    private DrillPoints() {}

    /** The flat floors of holes that could be drilled, where a point would not be seen from {@code eye}. */
    static List<Integer> floors(Brep solid, Vec3 eye) {
        Map<Integer, Brep.Face> walls = new HashMap<>();
        solid.faces().stream()
                .filter(face -> face.surface() instanceof Cylinder && face.reversed())
                .forEach(face -> face.uses().forEach(use -> walls.put(use.edge(), face)));
        return IntStream.range(0, solid.faces().size())
                .filter(number -> {
                    Brep.Face face = solid.faces().get(number);
                    Brep.Face wall =
                            face.surface() instanceof Plane && face.uses().size() == 1
                                    ? walls.get(face.uses().get(0).edge())
                                    : null;
                    if (wall == null
                            || !(solid.edges().get(face.uses().get(0).edge()).curve() instanceof Ellipse rim)
                            || !rim.isCircle()) {
                        return false;
                    }
                    Vec3 axis = rim.frame().z();
                    double depth = BrepMeasures.area(solid.edges(), wall) / (Angles.TURN * rim.major());
                    return depth >= LEAST_DEPTH * rim.major()
                            && SLOPE * Math.abs(eye.dot(axis)) > eye.cross(axis).length();
                })
                .boxed()
                .toList();
    }

    /** The points that may end a hole whose last circle is cut by another hole. Only their crossing shows them. */
    static List<Patch> brokenInto(Skeleton.PlacedRim placedRim, LineNet net) {
        Conic rim = placedRim.rim().conic();
        boolean cut = net.freeCurves.stream()
                .anyMatch(curve -> Flat.size(Polylines.of(curve, 0.3)) > Conics.minor(rim)
                        && Stream.of(curve.first(), curve.last())
                                .anyMatch(end -> Conics.distance(rim, end) < 20 * net.view.near()));
        if (placedRim.rim().isWhole() || !cut) {
            return List.of();
        }
        return DoubleStream.of(1, -1)
                .mapToObj(way -> placedRim.centre().plus(placedRim.normal().times(way * placedRim.radius() / SLOPE)))
                .map(tip -> new Patch(
                        Cone.through(tip, 0, placedRim.centre(), placedRim.radius()),
                        placedRim.circle().bounds().union(new Bounds(tip, tip))))
                .toList();
    }

    static Ellipse rim(Brep solid, int floor) {
        return (Ellipse)
                solid.edges().get(solid.faces().get(floor).uses().get(0).edge()).curve();
    }

    /** The solid with these floors pointed; nothing if a point would break through. */
    static Optional<Brep> pointed(Brep solid, List<Integer> floors) {
        BrepIndex index = new BrepIndex(solid);
        List<Brep.Face> faces = new ArrayList<>(solid.faces());
        for (int floor : floors) {
            Ellipse rim = rim(solid, floor);
            Vec3 centre = rim.frame().origin();
            Vec3 tip = centre.minus(faces.get(floor).outward(centre).times(rim.major() / SLOPE));
            if (!index.contains(tip)
                    || IntStream.range(0, 8)
                            .anyMatch(k -> !index.contains(rim.point(0.8 * k).towards(tip, 0.5)))) {
                return Optional.empty();
            }
            faces.set(
                    floor,
                    new Brep.Face(
                            Cone.through(tip, 0, centre, rim.major()),
                            true,
                            faces.get(floor).loops(),
                            true));
        }
        return Optional.of(new Brep(solid.vertices(), solid.edges(), faces, solid.solids(), solid.tolerance()));
    }

    /** The sets of floors worth offering pointed: all, and then each size of hole alone. */
    static List<List<Integer>> choices(Brep solid, List<Integer> floors) {
        Map<Long, List<Integer>> bySize = new TreeMap<>();
        floors.forEach(floor -> bySize.computeIfAbsent(
                        Math.round(100 * rim(solid, floor).major()), key -> new ArrayList<>())
                .add(floor));
        return Stream.concat(Stream.of(floors), bySize.values().stream())
                .filter(choice -> !choice.isEmpty())
                .distinct()
                .toList();
    }
}
