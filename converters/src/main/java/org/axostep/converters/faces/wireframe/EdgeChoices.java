package org.axostep.converters.faces.wireframe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.Directions;
import org.axostep.converters.drawing.Noise;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Vec2;

/**
 * The choices that a drawing leaves to the search. Its lines are cut into pieces, all of which the solid's edges must
 * cover, and a segment is a stretch of pieces that could be one edge.
 *
 * <p>If the choices are strict, each drawn edge is one piece and one segment, used once, and each node holds one
 * corner. If they are loose, segments may overlap and a node may hold several corners or none, at a cost.
 */
final class EdgeChoices {
    final Vec2[] points;
    final double noise;
    final Kind kind;
    final boolean loose;
    final List<Segment> segments;
    final List<LinePart> pieces;
    final Directions directions;

    private final List<List<Integer>> segmentsAt = new ArrayList<>();
    private final List<List<Integer>> piecesAt = new ArrayList<>();
    private final List<Integer> seeds;

    enum Kind {
        STRICT,
        /** Strict, but a face may cross itself. */
        TANGLED,
        LOOSE
    }

    /** A stretch between two nodes, drawn {@code layers} times over; 0 where another body already accounts for it. */
    record LinePart(int from, int to, int layers, int run) {
        int other(int node) {
            return node == from ? to : from;
        }
    }

    /** A possible edge: its pieces in order, its class of parallels, and the cost of using it. */
    record Segment(int from, int to, int[] pieces, int direction, double cost) {
        int other(int node) {
            return node == from ? to : from;
        }

        /** The piece by which it leaves one of its ends. */
        int ray(int node) {
            return pieces[node == from ? 0 : pieces.length - 1];
        }
    }

    EdgeChoices(
            Vec2[] points,
            double noise,
            Kind kind,
            List<Segment> segments,
            List<LinePart> pieces,
            Directions directions) {
        this.points = points;
        this.noise = noise;
        this.kind = kind;
        loose = kind == Kind.LOOSE;
        this.segments = segments;
        this.pieces = pieces;
        this.directions = directions;
        for (int node = 0; node < points.length; node++) {
            segmentsAt.add(new ArrayList<>());
            piecesAt.add(new ArrayList<>());
        }
        for (int s = 0; s < segments.size(); s++) {
            segmentsAt.get(segments.get(s).from).add(s);
            segmentsAt.get(segments.get(s).to).add(s);
        }
        for (int p = 0; p < pieces.size(); p++) {
            piecesAt.get(pieces.get(p).from).add(p);
            piecesAt.get(pieces.get(p).to).add(p);
        }
        double[] cost =
                IntStream.range(0, points.length).mapToDouble(this::seedCost).toArray();
        seeds = IntStream.range(0, points.length)
                .boxed()
                .sorted(Comparator.comparingDouble(node -> cost[node]))
                .toList();
    }

    /** The choices under which these edges of the drawing are exactly the solid's edges. */
    static EdgeChoices asDrawn(ScaledGraph scaled, List<Integer> edges, Kind kind) {
        Map<Integer, Integer> nodes = new LinkedHashMap<>();
        List<Segment> segments = new ArrayList<>();
        List<LinePart> pieces = new ArrayList<>();
        for (int e : edges) {
            Graph.Edge edge = scaled.graph().edges().get(e);
            int from = nodes.computeIfAbsent(edge.from(), corner -> nodes.size());
            int to = nodes.computeIfAbsent(edge.to(), corner -> nodes.size());
            segments.add(new Segment(
                    from, to, new int[] {pieces.size()}, scaled.directions().classOf(e), 0));
            pieces.add(new LinePart(from, to, 1, e));
        }
        Vec2[] points =
                nodes.keySet().stream().map(corner -> scaled.points()[corner]).toArray(Vec2[]::new);
        return new EdgeChoices(points, scaled.noise(), kind, segments, pieces, scaled.directions());
    }

    List<Integer> segmentsAt(int node) {
        return segmentsAt.get(node);
    }

    /** The pieces that leave a node. */
    List<Integer> rays(int node) {
        return piecesAt.get(node);
    }

    /** Whether the line that arrives by this piece goes on beyond the node. */
    boolean passes(int node, int ray) {
        for (int other : rays(node)) {
            if (other != ray && pieces.get(other).run == pieces.get(ray).run) {
                return true;
            }
        }
        return false;
    }

    /** Whether anything is drawn in line or crowded, so that the choices offer more than the edges as drawn. */
    boolean hasCoincidences() {
        return segments.size() > pieces.size()
                || piecesAt.stream().anyMatch(rays -> rays.size() > 3)
                || pieces.stream().anyMatch(piece -> piece.layers > 1);
    }

    /** The nodes, those best to start from first. */
    List<Integer> seeds() {
        return seeds;
    }

    /** A plain corner of three long, well-spread edges gives the surest start. */
    private double seedCost(int node) {
        double shortest = 1;
        for (int ray : rays(node)) {
            Vec2 edge = points[pieces.get(ray).other(node)].minus(points[node]);
            for (int other : rays(node)) {
                if (other != ray) {
                    shortest = Math.min(
                            shortest,
                            Math.abs(edge.cross(points[pieces.get(other).other(node)]
                                    .minus(points[node])
                                    .unit())));
                }
            }
        }
        int oddities = 4 * Math.abs(rays(node).size() - 3)
                + segmentsAt(node).size()
                - rays(node).size();
        return 0.1 * oddities - shortest + (shortest < Noise.reach(noise) ? 2 : 0);
    }
}
