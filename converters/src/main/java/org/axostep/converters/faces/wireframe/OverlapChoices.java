package org.axostep.converters.faces.wireframe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.drawing.Paper;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** Builds the loose choices, for views in which corners and edges fall on each other. */
final class OverlapChoices {
    /** The cost of an edge that was not drawn as one line. */
    private static final double REDRAWN = 1;
    /** An edge that was not drawn as one line is taken to pass no more corners than this. */
    private static final int MOST_PASSED = 8;

    /** Stars are found by trying pairs of edges. */
    private static final int MOST_STAR_EDGES = 400;

    private final ScaledGraph scaled;
    private final List<Graph.Edge> edges;
    private final Vec2[] points;
    private final double reach;
    private final List<EdgeChoices.LinePart> pieces = new ArrayList<>();
    private final List<EdgeChoices.Segment> segments = new ArrayList<>();

    private OverlapChoices(ScaledGraph scaled, List<Vec2> crossings) {
        this.scaled = scaled;
        edges = scaled.graph().edges();
        points = Stream.concat(Arrays.stream(scaled.points()), crossings.stream())
                .toArray(Vec2[]::new);
        reach = Noise.reach(scaled.noise());
    }

    /** The choices under which the given edges must be covered; the graph's others may be, where an edge hides behind them. */
    static EdgeChoices choices(ScaledGraph scaled, Paper paper, Set<Integer> wanted) {
        List<Vec2> crossings = new ArrayList<>(cuts(scaled, paper));
        addStars(scaled, crossings);
        OverlapChoices overlaps = new OverlapChoices(scaled, crossings);
        List<List<Integer>> nodes = overlaps.nodesOnEdges();
        for (List<Integer> run : overlaps.runs(nodes)) {
            overlaps.addRun(run, nodes, wanted);
        }
        return new EdgeChoices(
                overlaps.points,
                scaled.noise(),
                EdgeChoices.Kind.LOOSE,
                overlaps.segments,
                overlaps.pieces,
                scaled.directions());
    }

    /** The edges that may hide a coincidence even if they close as drawn: they meet in line, or were cut where they cross. */
    static Set<Integer> suspects(ScaledGraph scaled, Paper paper) {
        List<Graph.Edge> edges = scaled.graph().edges();
        Set<Integer> suspects = new HashSet<>();
        Set<Long> seen = new HashSet<>();
        for (int e = 0; e < edges.size(); e++) {
            for (int end : new int[] {edges.get(e).from(), edges.get(e).to()}) {
                if (!seen.add((long) scaled.directions().classOf(e) * scaled.points().length + end)) {
                    suspects.add(e);
                }
            }
        }
        if (!scaled.graph().crossings().isEmpty()) {
            List<List<Integer>> nodes = new OverlapChoices(scaled, cuts(scaled, paper)).nodesOnEdges();
            IntStream.range(0, edges.size())
                    .filter(e -> nodes.get(e).stream().anyMatch(node -> node >= scaled.points().length))
                    .forEach(suspects::add);
        }
        return suspects;
    }

    private static List<Vec2> cuts(ScaledGraph scaled, Paper paper) {
        return scaled.graph().crossings().stream().map(paper::point).toList();
    }

    /** Adds the places where three lines cross: two corners may meet there, as in the middle of an isometric cube. */
    private static void addStars(ScaledGraph scaled, List<Vec2> crossings) {
        List<Graph.Edge> edges = scaled.graph().edges();
        Vec2[] points = scaled.points();
        double reach = Noise.reach(scaled.noise());
        for (int e = 0; e < edges.size() && edges.size() <= MOST_STAR_EDGES; e++) {
            Vec2 from = points[edges.get(e).from()];
            Vec2 to = points[edges.get(e).to()];
            TreeMap<Double, Integer> met = new TreeMap<>();
            for (int other = 0; other < e; other++) {
                Vec2 a = points[edges.get(other).from()];
                Vec2 b = points[edges.get(other).to()];
                if (Flat.crossingDepth(from, to, a, b) > reach) {
                    double share = Flat.crossingShare(from, to, a, b);
                    int direction = scaled.directions().classOf(other);
                    Vec2 at = from.towards(to, share);
                    double slack = reach / from.distance(to);
                    if (met.subMap(share - slack, share + slack).values().stream()
                                    .anyMatch(d -> d != direction)
                            && Stream.concat(Arrays.stream(points), crossings.stream())
                                    .allMatch(p -> p.distance(at) > 2 * reach)) {
                        crossings.add(at);
                    }
                    met.put(share, direction);
                }
            }
        }
    }

    /** For each edge, its ends and the nodes that lie on it. */
    private List<List<Integer>> nodesOnEdges() {
        STRtree index = new STRtree();
        for (int node = 0; node < points.length; node++) {
            index.insert(Flat.bounds(List.of(points[node])), node);
        }
        List<List<Integer>> nodes = new ArrayList<>();
        for (Graph.Edge edge : edges) {
            Vec2 from = points[edge.from()];
            Vec2 to = points[edge.to()];
            List<Integer> on = new ArrayList<>(List.of(edge.from(), edge.to()));
            Envelope box = Flat.bounds(List.of(from, to));
            box.expandBy(reach);
            index.query(box, item -> {
                Vec2 p = points[(Integer) item];
                if (Flat.distanceToSegment(p, from, to) < reach && p.distance(from) > reach && p.distance(to) > reach) {
                    on.add((Integer) item);
                }
            });
            nodes.add(on);
        }
        return nodes;
    }

    /** Groups the parallel edges that touch. */
    private Collection<List<Integer>> runs(List<List<Integer>> nodes) {
        UnionFind joined = new UnionFind(edges.size());
        Map<List<Integer>, Integer> firstThrough = new HashMap<>();
        for (int e = 0; e < edges.size(); e++) {
            for (int node : nodes.get(e)) {
                Integer other = firstThrough.putIfAbsent(
                        List.of(node, scaled.directions().classOf(e)), e);
                if (other != null) {
                    joined.union(e, other);
                }
            }
        }
        return IntStream.range(0, edges.size())
                .boxed()
                .collect(Collectors.groupingBy(joined::find, TreeMap::new, Collectors.toList()))
                .values();
    }

    private void addRun(List<Integer> run, List<List<Integer>> nodes, Set<Integer> wanted) {
        int direction = scaled.directions().classOf(run.get(0));
        Vec2 along = scaled.directions().direction(direction);
        List<Integer> stops = run.stream()
                .flatMap(e -> nodes.get(e).stream())
                .distinct()
                .sorted(Comparator.comparingDouble(node -> points[node].dot(along)))
                .toList();
        int[] layers = new int[stops.size() - 1];
        Set<List<Integer>> drawn = new HashSet<>();
        for (int e : run) {
            int a = stops.indexOf(edges.get(e).from());
            int b = stops.indexOf(edges.get(e).to());
            drawn.add(List.of(Math.min(a, b), Math.max(a, b)));
            List<Integer> cuts = IntStream.rangeClosed(Math.min(a, b), Math.max(a, b))
                    .filter(i -> i == a || i == b || stops.get(i) >= scaled.points().length)
                    .boxed()
                    .toList();
            for (int i = 1; i < cuts.size(); i++) {
                drawn.add(List.of(cuts.get(i - 1), cuts.get(i)));
            }
            for (int i = Math.min(a, b); i < Math.max(a, b) && wanted.contains(e); i++) {
                layers[i]++;
            }
        }
        int first = pieces.size();
        for (int i = 0; i < layers.length; i++) {
            pieces.add(new EdgeChoices.LinePart(stops.get(i), stops.get(i + 1), layers[i], run.get(0)));
        }
        for (int a = 0; a < stops.size(); a++) {
            for (int b = a + 1; b < stops.size(); b++) {
                boolean asDrawn = drawn.contains(List.of(a, b));
                if (asDrawn || b - a <= MOST_PASSED + 1) {
                    segments.add(new EdgeChoices.Segment(
                            stops.get(a),
                            stops.get(b),
                            IntStream.range(first + a, first + b).toArray(),
                            direction,
                            asDrawn ? 0 : REDRAWN));
                }
            }
        }
    }
}
