package org.axostep.converters.lift;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.axostep.converters.geometry.Directions;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/**
 * One connected part of a reading, at size 1: the body, or a hole, pocket or boss drawn apart from it.
 *
 * @param points where its corners are drawn
 * @param rough their provisional depths
 * @param loops the corners of each loop
 * @param edges the two corners of each edge
 * @param bundles its edges grouped by their direction in space, largest group first
 */
record Piece(Vec2[] points, double[] rough, int[][] loops, int[][] edges, List<Bundle> bundles) {
    /** Edges that are parallel in space: a drawn unit direction, their mean length and their provisional slope. */
    record Bundle(Vec2 direction, double length, double slope, List<int[]> edges) {
        Vec3 roughDirection() {
            return new Vec3(direction.x(), direction.y(), slope).unit();
        }
    }

    static Piece of(Vec2[] points, double[] rough, int[][] loops, double noise) {
        List<int[]> edges = new ArrayList<>();
        Set<Long> seen = new HashSet<>();
        for (int[] loop : loops) {
            for (int i = 0; i < loop.length; i++) {
                int a = Math.min(loop[i], loop[(i + 1) % loop.length]);
                int b = Math.max(loop[i], loop[(i + 1) % loop.length]);
                if (seen.add((long) a * points.length + b)) {
                    edges.add(new int[] {a, b});
                }
            }
        }
        edges.sort(Comparator.comparingDouble(e -> -points[e[0]].distance(points[e[1]])));
        return new Piece(points, rough, loops, edges.toArray(int[][]::new), bundles(points, rough, edges, noise));
    }

    int size() {
        return points.length;
    }

    /** The drawn vector of an edge. */
    Vec2 drawn(int[] edge) {
        return points[edge[1]].minus(points[edge[0]]);
    }

    /** Calls back with each corner of each loop and its two neighbours: before, at, after. */
    List<int[]> wedges() {
        List<int[]> wedges = new ArrayList<>();
        for (int[] loop : loops) {
            for (int i = 0; i < loop.length; i++) {
                wedges.add(new int[] {loop[i], loop[(i + 1) % loop.length], loop[(i + 2) % loop.length]});
            }
        }
        return wedges;
    }

    /** Edges that look parallel are so in space if the provisional depths give them one slope. Takes the longest first. */
    private static List<Bundle> bundles(Vec2[] points, double[] rough, List<int[]> edges, double noise) {
        List<Vec2> lines =
                edges.stream().map(e -> points[e[1]].minus(points[e[0]])).toList();
        Directions directions = new Directions(lines, noise);
        Map<Integer, List<Sum>> byClass = new TreeMap<>();
        for (int e = 0; e < edges.size(); e++) {
            int[] edge = edges.get(e);
            double run = lines.get(e).dot(directions.direction(directions.classOf(e)));
            Vec2 line = lines.get(e).times(Math.signum(run));
            double rise = (rough[edge[1]] - rough[edge[0]]) * Math.signum(run);
            List<Sum> sums = byClass.computeIfAbsent(directions.classOf(e), c -> new ArrayList<>());
            Sum home = sums.stream()
                    .filter(sum -> sum.fits(line, rise, noise))
                    .findFirst()
                    .orElse(null);
            if (home == null) {
                home = new Sum();
                sums.add(home);
            }
            home.add(edge, line, rise);
        }
        return byClass.values().stream()
                .flatMap(List::stream)
                .map(Sum::bundle)
                .sorted(Comparator.comparingDouble(b -> -b.edges.size() - b.length))
                .toList();
    }

    /** A bundle being gathered; each edge counts by the square of its length. */
    private static final class Sum {
        private final List<int[]> edges = new ArrayList<>();
        private Vec2 line = Vec2.ZERO;
        private double rise;

        boolean fits(Vec2 other, double otherRise, double noise) {
            double slope = rise / line.length();
            double steepness = Math.sqrt(1 + slope * slope);
            return Math.abs(otherRise - slope * other.length())
                    <= steepness * Math.min(6 * noise, 0.5 * other.length());
        }

        void add(int[] edge, Vec2 other, double otherRise) {
            edges.add(edge);
            line = line.plus(other.times(other.length()));
            rise += otherRise * other.length();
        }

        Bundle bundle() {
            return new Bundle(
                    line.unit(),
                    Math.sqrt(line.length() / edges.size()),
                    line.length() == 0 ? 0 : rise / line.length(),
                    edges);
        }
    }
}
