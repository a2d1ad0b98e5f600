package org.axostep.converters.kernel.planar;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Finds the items of a drawing whose bounding boxes come near a place, in the order in which they were given. The boxes
 * are taken at the first search, which a clean drawing never comes to. Not for use by two threads.
 */
public final class Nearby<T> {
    private final List<T> items;
    private final Function<T, List<Vec2>> points;
    private @Nullable STRtree tree;

    /** An item with no points is never found. */
    public Nearby(List<T> items, Function<T, List<Vec2>> points) {
        this.items = List.copyOf(items);
        this.points = points;
    }

    /** An index of the numbers below a count. */
    public static Nearby<Integer> numbered(int count, IntFunction<List<Vec2>> points) {
        return new Nearby<>(IntStream.range(0, count).boxed().toList(), points::apply);
    }

    /** A new list of the items within a distance of a point, measured along the axes. */
    public List<T> around(Vec2 point, double distance) {
        return around(point, point, distance);
    }

    /** The same for the box of two points. */
    public List<T> around(Vec2 a, Vec2 b, double distance) {
        Envelope box = new Envelope(a.x(), b.x(), a.y(), b.y());
        box.expandBy(distance);
        List<Integer> numbers = new ArrayList<>();
        tree().query(box, number -> numbers.add((Integer) number));
        numbers.sort(null);
        List<T> found = new ArrayList<>(numbers.size());
        numbers.forEach(number -> found.add(items.get(number)));
        return found;
    }

    private STRtree tree() {
        if (tree == null) {
            tree = new STRtree();
            for (int i = 0; i < items.size(); i++) {
                tree.insert(Flat.bounds(points.apply(items.get(i))), i);
            }
        }
        return tree;
    }
}
