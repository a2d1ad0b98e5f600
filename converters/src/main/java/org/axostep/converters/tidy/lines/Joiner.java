package org.axostep.converters.tidy.lines;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.tidy.lines.Net.Piece;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Graph.Span;
import org.axostep.schemas.Vec2;

/** Tells corners from places where a line merely goes on, and joins the pieces between corners into edges. */
public final class Joiner {
    /** However rough the drawing, lines that turn by more than this sine (6°) make a corner. */
    private static final double SHARPEST = 0.1;

    private final Net net;
    private final List<Vec2> nodes;
    private final List<Piece> pieces;
    private final double tolerance;
    /** Pieces that continue or overlap each other on one straight line. */
    private final UnionFind runs;

    private final int[] cornerOf;
    private final List<Vec2> corners = new ArrayList<>();
    private final List<Vec2> crossings = new ArrayList<>();
    private final Map<Long, Stretch> edges = new LinkedHashMap<>();

    /** Pieces end to end between two nodes, with those among or over them that are drawn solid. */
    private record Stretch(int from, int to, List<Piece> solid) {}

    /** Takes a point within the tolerance of a line to lie on it. */
    public Joiner(Net net, double tolerance, Deadline deadline) {
        this.net = net;
        this.tolerance = tolerance;
        nodes = net.nodes();
        pieces = net.pieces();
        runs = new UnionFind(pieces.size());
        cornerOf = new int[nodes.size()];
        for (int node = 0; node < nodes.size(); node++) {
            deadline.check();
            cornerOf[node] = net.incident(node).isEmpty() || linesGoOn(node) ? -1 : corners.size();
            if (cornerOf[node] >= 0) {
                corners.add(nodes.get(node));
            }
        }
        Map<Integer, List<Piece>> byRun = new LinkedHashMap<>();
        for (int i = 0; i < pieces.size(); i++) {
            byRun.computeIfAbsent(runs.find(i), run -> new ArrayList<>(2)).add(pieces.get(i));
        }
        byRun.values().forEach(this::join);
    }

    public List<Vec2> corners() {
        return corners;
    }

    public boolean isCorner(int node) {
        return cornerOf[node] >= 0;
    }

    public List<Vec2> crossings() {
        return crossings;
    }

    public List<Graph.Edge> edges() {
        List<Graph.Edge> result = new ArrayList<>();
        for (Stretch edge : edges.values()) {
            result.add(Graph.Edge.of(cornerOf[edge.from()], cornerOf[edge.to()], hiddenSpans(edge)));
        }
        return result;
    }

    /** Whether one line passes through the node, or two cross there. If so, each one's pieces become a run. */
    private boolean linesGoOn(int node) {
        List<Integer> meeting = net.incident(node);
        if (meeting.size() == 2 && onBothSides(meeting, node) && hasUnseenKink(node, meeting.get(0), meeting.get(1))) {
            runs.union(meeting.get(0), meeting.get(1));
            return true;
        }
        List<List<Integer>> lines = new ArrayList<>(2);
        for (int piece : meeting) {
            List<Integer> line = null;
            for (List<Integer> known : lines) {
                if (line == null && straight(nodes.get(node), far(known.get(0), node), far(piece, node))) {
                    line = known;
                }
            }
            if (line == null) {
                if (lines.size() == 2) {
                    return false;
                }
                line = new ArrayList<>(2);
                lines.add(line);
            }
            line.add(piece);
        }
        for (List<Integer> line : lines) {
            if (!onBothSides(line, node) && !(lines.size() == 1 && addCover(line, node))) {
                return false;
            }
        }
        for (List<Integer> line : lines) {
            line.forEach(piece -> runs.union(line.get(0), piece));
        }
        if (lines.size() == 2) {
            crossings.add(nodes.get(node));
        }
        return true;
    }

    /** Rounding that the noise estimate missed must not leave a corner of two edges in a straight line. */
    private boolean hasUnseenKink(int node, int first, int second) {
        boolean tiny = Math.min(net.vector(first).length(), net.vector(second).length()) <= 2 * tolerance;
        return (tiny || Net.parallel(net.vector(first), net.vector(second), SHARPEST))
                && Flat.distanceToSegment(nodes.get(node), far(first, node), far(second, node))
                        <= Precision.EXACT * net.size();
    }

    private Vec2 far(int piece, int node) {
        return nodes.get(pieces.get(piece).other(node));
    }

    /** Whether the middle one of three points lies on the line through the outer two. */
    private boolean straight(Vec2 a, Vec2 b, Vec2 c) {
        double longest = Math.max(a.distance(b), Math.max(a.distance(c), b.distance(c)));

        return Math.abs(b.minus(a).cross(c.minus(a))) <= tolerance * longest
                && Net.parallel(b.minus(a), c.minus(a), SHARPEST);
    }

    private boolean onBothSides(List<Integer> line, int node) {
        Vec2 at = nodes.get(node);
        Vec2 first = far(line.get(0), node).minus(at);
        for (int piece : line) {
            if (far(piece, node).minus(at).dot(first) < 0) {
                return true;
            }
        }
        return false;
    }

    /** Adds a piece that runs over the node along the same line, if there is one. */
    private boolean addCover(List<Integer> line, int node) {
        Vec2 far = far(line.get(0), node);
        for (int i : net.passing(node, tolerance)) {
            Piece piece = pieces.get(i);
            if (Net.parallel(net.vector(i), far.minus(nodes.get(node)), SHARPEST)
                    && straight(nodes.get(piece.from()), nodes.get(piece.to()), far)) {
                line.add(i);
                return true;
            }
        }
        return false;
    }

    /** Makes the edges of one run. */
    private void join(List<Piece> run) {
        Piece first = run.get(0);
        Vec2 direction = nodes.get(first.to()).minus(nodes.get(first.from()));
        Comparator<Integer> along =
                Comparator.comparingDouble(node -> nodes.get(node).dot(direction));
        List<Stretch> whole = new ArrayList<>();
        List<Piece> looseSolid = new ArrayList<>();
        boolean loose = false;
        for (Stretch chain : chains(run, along)) {
            if (cornerOf[chain.from()] >= 0 && cornerOf[chain.to()] >= 0) {
                whole.add(chain);
            } else {
                loose = true;
                looseSolid.addAll(chain.solid());
            }
        }
        if (loose) {
            whole.addAll(uncovered(run, whole, along));
        }
        for (Stretch edge : whole) {
            long key = Net.pair(edge.from(), edge.to());
            Stretch kept = edges.computeIfAbsent(key, k -> new Stretch(edge.from(), edge.to(), new ArrayList<>()));
            kept.solid().addAll(edge.solid());
            kept.solid().addAll(looseSolid);
        }
    }

    /** Links pieces that meet end to end where there is no corner. */
    private List<Stretch> chains(List<Piece> run, Comparator<Integer> along) {
        List<Piece> sorted = new ArrayList<>();
        for (Piece p : run) {
            sorted.add(along.compare(p.from(), p.to()) <= 0 ? p : new Piece(p.to(), p.from(), p.line()));
        }
        sorted.sort(Comparator.comparing(Piece::from, along).thenComparing(Piece::to, along));
        List<Stretch> chains = new ArrayList<>();
        Map<Integer, Deque<Integer>> open = new HashMap<>();
        for (Piece piece : sorted) {
            Deque<Integer> arrived = open.get(piece.from());
            int chain = arrived == null || arrived.isEmpty() ? chains.size() : arrived.remove();
            if (chain == chains.size()) {
                chains.add(new Stretch(piece.from(), piece.to(), new ArrayList<>(2)));
            }
            Stretch grown = new Stretch(
                    chains.get(chain).from(), piece.to(), chains.get(chain).solid());
            chains.set(chain, grown);
            if (!piece.hidden()) {
                grown.solid().add(piece);
            }
            if (cornerOf[piece.to()] < 0) {
                open.computeIfAbsent(piece.to(), node -> new ArrayDeque<>()).add(chain);
            }
        }
        return chains;
    }

    /** The stretches between neighbouring corners of a run that only overlapping pieces cover. */
    private List<Stretch> uncovered(List<Piece> run, List<Stretch> whole, Comparator<Integer> along) {
        TreeMap<Integer, Integer> opening = new TreeMap<>(along);
        for (Piece piece : run) {
            opening.put(piece.from(), 0);
            opening.put(piece.to(), 0);
        }
        opening.keySet().removeIf(node -> cornerOf[node] < 0);
        for (Stretch edge : whole) {
            opening.merge(edge.from(), 1, Integer::sum);
            opening.merge(edge.to(), -1, Integer::sum);
        }
        List<Stretch> gaps = new ArrayList<>();
        int previous = -1;
        int cover = 0;
        for (Map.Entry<Integer, Integer> corner : opening.entrySet()) {
            if (previous >= 0 && cover == 0) {
                gaps.add(new Stretch(previous, corner.getKey(), List.of()));
            }
            cover += corner.getValue();
            previous = corner.getKey();
        }
        return gaps;
    }

    /** What is left of an edge when its solid pieces are taken away. */
    private List<Span> hiddenSpans(Stretch edge) {
        Vec2 a = nodes.get(edge.from());
        Vec2 b = nodes.get(edge.to());
        List<Span> solid = new ArrayList<>();
        for (Piece piece : edge.solid()) {
            double s = Flat.share(nodes.get(piece.from()), a, b);
            double t = Flat.share(nodes.get(piece.to()), a, b);
            solid.add(new Span(Math.min(1, Math.min(s, t)), Math.max(s, t)));
        }
        solid.sort(Comparator.comparingDouble(Span::start));
        solid.add(new Span(1, 1));
        List<Span> hidden = new ArrayList<>();
        double least = Math.min(0.5, tolerance / a.distance(b));
        double reached = 0;
        for (Span span : solid) {
            if (span.start() - reached > least) {
                hidden.add(new Span(reached, span.start()));
            }
            reached = Math.max(reached, span.end());
        }
        return hidden;
    }
}
