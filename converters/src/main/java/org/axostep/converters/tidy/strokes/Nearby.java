package org.axostep.converters.tidy.strokes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.axostep.converters.geometry.Flat;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** Finds the items whose bounding boxes come near a place, in the order in which they were given. */
final class Nearby<T> {
    private final List<T> items;
    private final STRtree tree = new STRtree();

    Nearby(List<T> items, Function<T, List<Vec2>> points) {
        this.items = List.copyOf(items);
        for (int i = 0; i < items.size(); i++) {
            tree.insert(Flat.bounds(points.apply(items.get(i))), i);
        }
    }

    static Nearby<End> ends(List<End> ends) {
        return new Nearby<>(ends, end -> List.of(end.at()));
    }

    List<T> around(Vec2 point, double radius) {
        List<Integer> found = new ArrayList<>();
        tree.query(
                new Envelope(point.x() - radius, point.x() + radius, point.y() - radius, point.y() + radius),
                index -> found.add((Integer) index));
        found.sort(null);
        return found.stream().map(items::get).toList();
    }
}
