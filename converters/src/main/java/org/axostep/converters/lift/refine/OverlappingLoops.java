package org.axostep.converters.lift.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.shape.Plane;
import org.axostep.converters.lift.depth.SplitReading;
import org.axostep.converters.lift.place.Layout;
import org.axostep.converters.lift.verify.LoopOverlaps;
import org.axostep.schemas.Face;
import org.axostep.schemas.Model;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/**
 * Recuts loops that overlap in one plane, as the foot of a boss and the mouth of a hole may. Their edges get corners
 * where they cross, and what an odd number of the loops covers is a face: where two lie on each other, they cancel.
 */
final class OverlappingLoops {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    private final SplitReading reading;
    private final List<Vec3> points;

    /** The new corners on each edge. */
    private final Map<Set<Integer>, List<Integer>> cuts = new HashMap<>();

    private OverlappingLoops(SplitReading reading, Vec3[] corners) {
        this.reading = reading;
        points = new ArrayList<>(Arrays.asList(corners));
    }

    /** The loops of a layout at its exact corners, none of which cross. New corners come last. */
    static Model recut(Layout layout, Vec3[] corners) {
        SplitReading reading = layout.overlaps.reading;
        List<LoopOverlaps.Joint> joints =
                layout.placed().stream().flatMap(mate -> mate.joints().stream()).toList();
        UnionFind flush = new UnionFind(reading.loops.length);
        joints.forEach(joint -> flush.union(joint.own(), joint.other()));
        Map<Integer, List<Integer>> planes = new TreeMap<>();
        joints.stream()
                .filter(joint -> joint.overlap() != LoopOverlaps.Overlap.ENCLOSED)
                .forEach(joint -> planes.put(flush.find(joint.own()), new ArrayList<>()));
        if (planes.isEmpty()) {
            return Model.of(Arrays.asList(corners), reading.faces());
        }
        List<Integer> others = new ArrayList<>();
        for (int loop = 0; loop < reading.loops.length; loop++) {
            planes.getOrDefault(flush.find(loop), others).add(loop);
        }
        OverlappingLoops recut = new OverlappingLoops(reading, corners);
        planes.values().forEach(recut::addCrossings);
        List<Face> faces = new ArrayList<>();
        List<Face> given = reading.faces();
        others.forEach(loop ->
                faces.add(Face.of(List.of(recut.corners(loop)), given.get(loop).inferred())));
        planes.values().forEach(loops -> faces.addAll(recut.faces(loops)));
        return Model.of(recut.points, faces);
    }

    private Plane.Frame frame(List<Integer> loops) {
        return Plane.of(
                        points,
                        Arrays.stream(reading.loops[loops.get(0)]).boxed().toList())
                .frame();
    }

    private void addCrossings(List<Integer> loops) {
        Plane.Frame frame = frame(loops);
        List<List<Integer>> sides = loops.stream()
                .flatMap(
                        loop -> sides(Arrays.stream(reading.loops[loop]).boxed().toList()).stream())
                .toList();
        List<List<Vec2>> lines = sides.stream()
                .map(side -> side.stream().map(points::get).map(frame::flatten).toList())
                .toList();
        for (int i = 0; i < sides.size(); i++) {
            for (int j = 0; j < i; j++) {
                List<Vec2> a = lines.get(i);
                List<Vec2> b = lines.get(j);
                if (Flat.crossingDepth(a.get(0), a.get(1), b.get(0), b.get(1)) > Precision.FINEST) {
                    for (List<Integer> side : List.of(sides.get(i), sides.get(j))) {
                        cuts.computeIfAbsent(Set.copyOf(side), edge -> new ArrayList<>())
                                .add(points.size());
                    }
                    points.add(points.get(sides.get(i).get(0))
                            .towards(
                                    points.get(sides.get(i).get(1)),
                                    Flat.crossingShare(a.get(0), a.get(1), b.get(0), b.get(1))));
                }
            }
        }
    }

    private static List<List<Integer>> sides(List<Integer> loop) {
        return IntStream.range(0, loop.size())
                .mapToObj(i -> List.of(loop.get(i), loop.get((i + 1) % loop.size())))
                .toList();
    }

    /** A loop's corners, with the new ones in their places. */
    private List<Integer> corners(int loop) {
        List<Integer> corners = new ArrayList<>();
        for (List<Integer> side :
                sides(Arrays.stream(reading.loops[loop]).boxed().toList())) {
            corners.add(side.get(0));
            cuts.getOrDefault(Set.copyOf(side), List.of()).stream()
                    .sorted(Comparator.comparingDouble(cut -> points.get(cut).distance(points.get(side.get(0)))))
                    .forEach(corners::add);
        }
        return corners;
    }

    private List<Face> faces(List<Integer> loops) {
        Plane.Frame frame = frame(loops);
        Map<Coordinate, Integer> numbers = new HashMap<>();
        List<List<Vec2>> outlines = new ArrayList<>();
        Polygonizer cells = new Polygonizer();
        for (int loop : loops) {
            List<Integer> corners = corners(loop);
            outlines.add(corners.stream().map(points::get).map(frame::flatten).toList());
            for (List<Integer> side : sides(corners)) {
                Coordinate[] ends = side.stream()
                        .map(points::get)
                        .map(frame::flatten)
                        .map(p -> new Coordinate(p.x(), p.y()))
                        .toArray(Coordinate[]::new);
                numbers.put(ends[0], side.get(0));
                cells.add(FACTORY.createLineString(ends));
            }
        }
        List<Face> faces = new ArrayList<>();
        // The polygonizer's order changes from run to run, and would show in the last digits of the solid.
        Geometry ordered = cells.getGeometry().norm();
        for (int number = 0; number < ordered.getNumGeometries(); number++) {
            Polygon cell = (Polygon) ordered.getGeometryN(number);
            Coordinate inside = cell.getInteriorPoint().getCoordinate();
            if (outlines.stream()
                                    .filter(outline -> Flat.contains(outline, new Vec2(inside.x, inside.y)))
                                    .count()
                            % 2
                    == 1) {
                faces.add(Face.of(
                        IntStream.rangeClosed(0, cell.getNumInteriorRing())
                                .mapToObj(i -> i == 0 ? cell.getExteriorRing() : cell.getInteriorRingN(i - 1))
                                .map(ring -> Arrays.stream(ring.getCoordinates())
                                        .skip(1)
                                        .map(at -> Objects.requireNonNull(numbers.get(at)))
                                        .toList())
                                .toList(),
                        false));
            }
        }
        return faces;
    }
}
