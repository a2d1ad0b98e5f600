package org.axostep.converters.tidy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.axostep.converters.geometry.Flat;
import org.axostep.converters.geometry.UnionFind;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Vec2;

/** Pieces of line between merged ends. */
record Net(List<Vec2> nodes, List<Piece> pieces, double tolerance) {
    /** A drawn line between two different nodes. */
    record Piece(int from, int to, boolean hidden) {
        int other(int node) {
            return node == from ? to : from;
        }
    }

    static Net of(List<Line> lines) {
        List<Vec2> ends = new ArrayList<>();
        for (Line line : lines) {
            ends.add(line.from());
            ends.add(line.to());
        }
        double tolerance = 2e-6 * Flat.size(ends);
        Integer[] order = new Integer[ends.size()];
        Arrays.setAll(order, i -> i);
        Arrays.sort(order, Comparator.comparingDouble(i -> ends.get(i).x()));
        UnionFind sets = new UnionFind(order.length);
        for (int i = 0; i < order.length; i++) {
            Vec2 p = ends.get(order[i]);
            for (int j = i + 1; j < order.length && ends.get(order[j]).x() - p.x() <= tolerance; j++) {
                if (p.distance(ends.get(order[j])) <= tolerance) {
                    sets.union(order[i], order[j]);
                }
            }
        }
        int[] label = sets.labels();
        List<Vec2> nodes = new ArrayList<>();
        List<Piece> pieces = new ArrayList<>();
        for (int i = 0; i < label.length; i++) {
            if (label[i] == nodes.size()) {
                nodes.add(ends.get(i));
            }
            if (i % 2 == 1 && label[i] != label[i - 1]) {
                pieces.add(new Piece(label[i - 1], label[i], lines.get(i / 2).style() == Style.HIDDEN));
            }
        }
        return new Net(nodes, pieces, tolerance);
    }
}
