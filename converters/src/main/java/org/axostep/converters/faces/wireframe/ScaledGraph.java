package org.axostep.converters.faces.wireframe;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.axostep.converters.drawing.Directions;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.drawing.Paper;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Vec2;

/** A graph at size 1, with its classes of parallel edges under one assumed noise. */
public record ScaledGraph(Graph graph, Vec2[] points, double noise, Directions directions) {

    /**
     * A share of the best credit for parallels. A noise that earns less would only excuse a wrong corner, and is not
     * tried.
     */
    private static final double CREDIT_LEFT = 0.26;

    /**
     * In nats, times the squared logarithm of the ratio between a sketch's assumed noise and its measured one. Tuned on
     * pen strokes by people.
     */
    private static final double STROKE_TRUST = 10;

    /**
     * In nats. Some lines are roughly parallel by chance, so a rougher noise must earn this much more than the finest.
     */
    private static final double CHANCE_CREDIT = 10;

    static ScaledGraph of(Graph graph, Vec2[] points, double noise) {
        List<Vec2> lines = graph.edges().stream()
                .map(e -> points[e.to()].minus(points[e.from()]))
                .toList();
        return new ScaledGraph(graph, points, noise, new Directions(lines, noise));
    }

    /** The graph under each noise worth trying: the one that its parallels suggest, then rougher ones. */
    public static List<ScaledGraph> ladder(Graph graph, Paper paper) {
        Vec2[] points = graph.corners().stream().map(paper::point).toArray(Vec2[]::new);
        double stated = Noise.ofSketch(graph, paper);
        List<ScaledGraph> levels = new ArrayList<>();
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (double noise : Noise.levels(graph, paper)) {
            ScaledGraph scaled = of(graph, points, noise);
            // More noise takes slanted edges for parallel, which looks like a better fit. So stay near the measured
            // one.
            double cost = scaled.directions.cost()
                    + (graph.freehand() ? STROKE_TRUST * Math.pow(Math.log(noise / stated), 2) : 0);
            if (cost < least) {
                best = levels.size();
                least = cost - (best == 0 && !graph.freehand() ? CHANCE_CREDIT : 0);
            }
            if (least < -5 * CHANCE_CREDIT && cost > CREDIT_LEFT * least && !graph.freehand()) {
                break;
            }
            levels.add(scaled);
        }
        return levels.subList(best, levels.size());
    }

    /** The graph of these edges alone. */
    ScaledGraph only(List<Integer> edges) {
        Map<Integer, Integer> kept = new LinkedHashMap<>();
        List<Graph.Edge> own = edges.stream()
                .map(graph.edges()::get)
                .map(e -> Graph.Edge.of(
                        kept.computeIfAbsent(e.from(), c -> kept.size()),
                        kept.computeIfAbsent(e.to(), c -> kept.size()),
                        e.hidden()))
                .toList();
        Graph part = withLines(kept.keySet().stream().map(graph.corners()::get).toList(), own);
        return of(part, kept.keySet().stream().map(c -> points[c]).toArray(Vec2[]::new), noise);
    }

    /** This graph with other corners and edges. */
    Graph withLines(List<Vec2> corners, List<Graph.Edge> edges) {
        return new Graph(
                corners,
                edges,
                List.of(),
                graph.noise(),
                graph.freehand(),
                graph.yDown(),
                graph.mmPerUnit(),
                List.of(),
                graph.correction());
    }

    /** The edges of each connected piece. */
    List<List<Integer>> components() {
        UnionFind joined = new UnionFind(points.length);
        graph.edges().forEach(edge -> joined.union(edge.from(), edge.to()));
        Map<Integer, List<Integer>> pieces = new LinkedHashMap<>();
        for (int e = 0; e < graph.edges().size(); e++) {
            pieces.computeIfAbsent(joined.find(graph.edges().get(e).from()), root -> new ArrayList<>())
                    .add(e);
        }
        return List.copyOf(pieces.values());
    }
}
