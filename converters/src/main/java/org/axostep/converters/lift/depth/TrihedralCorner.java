package org.axostep.converters.lift.depth;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.drawing.EdgeEnds;
import org.axostep.schemas.Vec3;

/** A corner of exactly three edges, and the far ends of those. */
public record TrihedralCorner(int at, List<Integer> ends) {

    static List<TrihedralCorner> all(int corners, List<EdgeEnds> edges) {
        List<List<Integer>> ends = Stream.<List<Integer>>generate(() -> new ArrayList<>(3))
                .limit(corners)
                .toList();
        for (EdgeEnds edge : edges) {
            ends.get(edge.from()).add(edge.to());
            ends.get(edge.to()).add(edge.from());
        }
        return IntStream.range(0, corners)
                .filter(c -> ends.get(c).size() == 3)
                .mapToObj(c -> new TrihedralCorner(c, ends.get(c)))
                .toList();
    }

    public Vec3 edge(int number, Vec3[] points) {
        return points[ends.get(number)].minus(points[at]);
    }

    /** The volume that the edges' directions span: 1 at the corner of a box, and 0 where they lie in one plane. */
    public double volume(Vec3[] points) {
        return Math.abs(edge(0, points)
                .unit()
                .cross(edge(1, points).unit())
                .dot(edge(2, points).unit()));
    }
}
