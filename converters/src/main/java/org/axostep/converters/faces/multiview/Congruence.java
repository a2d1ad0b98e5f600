package org.axostep.converters.faces.multiview;

import java.util.List;
import java.util.stream.Stream;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.measure.BrepMeasures;
import org.axostep.converters.kernel.brep.measure.FaceBounds;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.schemas.Vec3;

/** Whether two solids about the origin are one part, turned by quarter turns. A mirror image is another part. */
final class Congruence {
    private Congruence() {}

    static boolean holds(Brep a, Brep b, double tolerance) {
        return a.faces().size() == b.faces().size()
                && match(boxes(a), Affine.IDENTITY, boxes(b), tolerance)
                && Math.abs(BrepMeasures.of(a).volume() - BrepMeasures.of(b).volume())
                        < tolerance * BrepMeasures.of(a).area() / 4;
    }

    static boolean isOwnMirrorImage(Brep solid, double tolerance) {
        List<Bounds> boxes = boxes(solid);
        return match(boxes, Affine.IDENTITY.scaled(new Vec3(-1, 1, 1)), boxes, tolerance);
    }

    private static boolean match(List<Bounds> first, Affine map, List<Bounds> second, double tolerance) {
        return turns().stream()
                .map(map::after)
                .anyMatch(turn -> first.stream()
                        .map(box -> Bounds.of(turn.apply(List.of(box.min(), box.max()))))
                        .allMatch(box -> second.stream()
                                .anyMatch(other -> other.min().distance(box.min()) < tolerance
                                        && other.max().distance(box.max()) < tolerance)));
    }

    /** The 24 turns that take a cube into itself. */
    static List<Affine> turns() {
        List<Vec3> ways = Stream.of(Affine.IDENTITY.x(), Affine.IDENTITY.y(), Affine.IDENTITY.z())
                .flatMap(way -> Stream.of(way, way.times(-1)))
                .toList();
        return ways.stream()
                .flatMap(
                        x -> ways.stream().filter(y -> x.dot(y) == 0).map(y -> new Affine(x, y, x.cross(y), Vec3.ZERO)))
                .toList();
    }

    private static List<Bounds> boxes(Brep solid) {
        return solid.faces().stream()
                .map(face -> FaceBounds.of(solid.edges(), face))
                .toList();
    }
}
