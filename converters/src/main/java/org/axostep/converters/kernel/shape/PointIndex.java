package org.axostep.converters.kernel.shape;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.axostep.schemas.Vec3;

/** Items at points in space, to which more can be added between searches. */
public final class PointIndex<T> {
    /** Points are sorted along this direction, which no designed pattern lies square to. Its length is just under 1. */
    private static final Vec3 ASKEW = new Vec3(0.31, 0.47, 0.82);

    private final TreeMap<Double, List<T>> items = new TreeMap<>();

    public void add(Vec3 point, T item) {
        items.computeIfAbsent(point.dot(ASKEW), key -> new ArrayList<>()).add(item);
    }

    /** An item that passes a test. All within reach of the point are tried, and so may be some that are further off. */
    public Optional<T> find(Vec3 point, double reach, Predicate<T> test) {
        double key = point.dot(ASKEW);
        for (List<T> near : items.subMap(key - reach, true, key + reach, true).values()) {
            for (T item : near) {
                if (test.test(item)) {
                    return Optional.of(item);
                }
            }
        }
        return Optional.empty();
    }
}
