package org.axostep.converters.tidy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.axostep.converters.geometry.Flat;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** Finds the segments near a place. The tree is built on first use, which a clean drawing never comes to. */
final class SegmentIndex {
    private final List<Vec2> ends;
    private @Nullable STRtree tree;

    /** Segment i runs from end 2i to end 2i + 1. */
    SegmentIndex(List<Vec2> ends) {
        this.ends = ends;
    }

    /** The segments that pass within a distance of a point, in order. */
    List<Integer> near(Vec2 p, double distance) {
        List<Integer> found = around(p, p, distance);
        found.removeIf(i -> Flat.distanceToSegment(p, ends.get(2 * i), ends.get(2 * i + 1)) > distance);
        return found;
    }

    /** The segments whose boxes come within a distance of the box of two points, in order. */
    List<Integer> around(Vec2 a, Vec2 b, double distance) {
        if (tree == null) {
            tree = new STRtree();
            for (int i = 0; i < ends.size(); i += 2) {
                tree.insert(box(ends.get(i), ends.get(i + 1)), i / 2);
            }
        }
        Envelope box = box(a, b);
        box.expandBy(distance);
        List<Integer> found = new ArrayList<>();
        tree.query(box, item -> found.add((Integer) item));
        Collections.sort(found);
        return found;
    }

    private static Envelope box(Vec2 a, Vec2 b) {
        return new Envelope(a.x(), b.x(), a.y(), b.y());
    }
}
