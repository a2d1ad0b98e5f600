package org.axostep.converters.lift.depth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.axostep.converters.drawing.Directions;
import org.axostep.converters.drawing.EdgeEnds;
import org.axostep.converters.drawing.Precision;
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
public record Piece(Vec2[] points, double[] rough, int[][] loops, EdgeEnds[] edges, List<Parallels> bundles) {

    /** Edges that are parallel in space: a drawn unit direction, their mean length and their provisional slope. */
    public record Parallels(Vec2 direction, double length, double slope, List<EdgeEnds> edges) {
        Vec3 roughDirection() {
            return new Vec3(direction.x(), direction.y(), slope).unit();
        }
    }

    static Piece of(Vec2[] points, double[] provisional, int[][] loops, double noise, boolean placed) {
        List<EdgeEnds> edges = new ArrayList<>();
        Set<Long> seen = new HashSet<>();
        for (int[] loop : loops) {
            for (int i = 0; i < loop.length; i++) {
                int a = Math.min(loop[i], loop[(i + 1) % loop.length]);
                int b = Math.max(loop[i], loop[(i + 1) % loop.length]);
                if (seen.add((long) a * points.length + b)) {
                    edges.add(new EdgeEnds(a, b));
                }
            }
        }
        edges.sort(Comparator.comparingDouble(e -> -e.length(points)));
        // Triangles are flat at any depths, so the faces stage cannot tell which of their edges are parallel in space.
        boolean open = !placed && Arrays.stream(loops).anyMatch(loop -> loop.length == 3);
        double[] rough = open ? SmoothDepths.ifRegular(points, edges).orElse(provisional) : provisional;
        return new Piece(points, rough, loops, edges.toArray(EdgeEnds[]::new), bundles(points, rough, edges, noise));
    }

    public int size() {
        return points.length;
    }

    /** The drawn vector of an edge. */
    Vec2 drawn(EdgeEnds edge) {
        return edge.vector(points);
    }

    /** The angle at each corner of each loop. */
    public List<FaceAngle> angles() {
        List<FaceAngle> angles = new ArrayList<>();
        for (int[] loop : loops) {
            for (int i = 0; i < loop.length; i++) {
                angles.add(new FaceAngle(loop[i], loop[(i + 1) % loop.length], loop[(i + 2) % loop.length]));
            }
        }
        return angles;
    }

    /** Edges that look parallel are so in space if the provisional depths give them one slope. Takes the longest first. */
    private static List<Parallels> bundles(Vec2[] points, double[] rough, List<EdgeEnds> edges, double noise) {
        List<Vec2> lines = edges.stream().map(e -> e.vector(points)).toList();
        Directions directions = new Directions(lines, noise);
        Set<Integer> creased = creased(points.length, edges, lines, directions);
        Map<Integer, List<Sum>> byClass = new TreeMap<>();
        for (int e = 0; e < edges.size(); e++) {
            EdgeEnds edge = edges.get(e);
            double run = lines.get(e).dot(directions.direction(directions.classOf(e)));
            Vec2 line = lines.get(e).times(Math.signum(run));
            double rise = (rough[edge.to()] - rough[edge.from()]) * Math.signum(run);
            List<Sum> sums = byClass.computeIfAbsent(
                    2 * directions.classOf(e) + (creased.contains(e) ? 1 : 0), c -> new ArrayList<>());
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

    /**
     * Two edges of a three-edge corner are never parallel, or the third would lie between two faces in one plane. Of two
     * that look it in a rough drawing, gives the one that fits its class worse.
     */
    private static Set<Integer> creased(int corners, List<EdgeEnds> edges, List<Vec2> lines, Directions directions) {
        boolean[] plain = new boolean[corners];
        TrihedralCorner.all(corners, edges).forEach(corner -> plain[corner.at()] = true);
        IntToDoubleFunction miss =
                e -> Math.abs(lines.get(e).unit().cross(directions.direction(directions.classOf(e))));
        Map<Long, Integer> first = new HashMap<>();
        Set<Integer> creased = new HashSet<>();
        for (int e = 0; e < edges.size(); e++) {
            for (int corner : edges.get(e).corners()) {
                Integer other =
                        plain[corner] ? first.putIfAbsent((long) directions.classOf(e) * corners + corner, e) : null;
                if (other != null
                        && Math.abs(lines.get(e).unit().cross(lines.get(other).unit())) > Precision.EXACT) {
                    creased.add(miss.applyAsDouble(e) > miss.applyAsDouble(other) ? e : other);
                }
            }
        }
        return creased;
    }

    /** A bundle being gathered; each edge counts by the square of its length. */
    private static final class Sum {
        private final List<EdgeEnds> edges = new ArrayList<>();
        private Vec2 line = Vec2.ZERO;
        private double rise;

        boolean fits(Vec2 other, double otherRise, double noise) {
            double slope = rise / line.length();
            double steepness = Math.sqrt(1 + slope * slope);
            return Math.abs(otherRise - slope * other.length())
                    <= steepness * Math.min(6 * noise, 0.5 * other.length());
        }

        void add(EdgeEnds edge, Vec2 other, double otherRise) {
            edges.add(edge);
            line = line.plus(other.times(other.length()));
            rise += otherRise * other.length();
        }

        Parallels bundle() {
            return new Parallels(
                    line.unit(),
                    Math.sqrt(line.length() / edges.size()),
                    line.length() == 0 ? 0 : rise / line.length(),
                    edges);
        }
    }
}
