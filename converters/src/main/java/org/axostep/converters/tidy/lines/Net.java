package org.axostep.converters.tidy.lines;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.NoiseEstimates;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;

/** Drawn lines as pieces between nodes, where a node stands for all the line ends at one place. */
public final class Net {

    /** A drawn line between two different nodes. */
    public record Piece(int from, int to, Line line) {
        public int other(int node) {
            return node == from ? to : from;
        }

        public boolean hidden() {
            return line.style() == Style.HIDDEN;
        }
    }

    /** The least noise to report, as a share of the size: that of coordinates in single precision. */
    private static final double LEAST_NOISE = 1e-7;

    /** A grid coarser than this share of the size is the drawing's design, not its rounding. */
    private static final double COARSEST_ROUNDING = 1.0 / 300;

    private final List<Vec2> nodes;
    private final List<Piece> pieces;
    private final double size;
    private final List<List<Integer>> incident = new ArrayList<>();
    private final Nearby<Integer> index;
    private final Nearby<Integer> points;

    /** Keeps the pieces that have a length. */
    Net(List<Vec2> nodes, List<Piece> pieces, double size) {
        this.nodes = nodes;
        this.pieces =
                pieces.stream().filter(piece -> piece.from() != piece.to()).toList();
        this.size = size;

        nodes.forEach(node -> incident.add(new ArrayList<>(4)));
        for (int i = 0; i < this.pieces.size(); i++) {
            Piece piece = this.pieces.get(i);
            incident.get(piece.from()).add(i);
            incident.get(piece.to()).add(i);
        }
        index = Nearby.numbered(this.pieces.size(), i -> List.of(at(piece(i).from()), at(piece(i).to())));
        points = Nearby.numbered(nodes.size(), node -> List.of(at(node)));
    }

    /** Merges the ends that coincide, and drops lines that repeat another; a solid one wins over a dashed one. */
    public static Net weld(List<Line> lines) {
        double size = size(lines);
        double cell = Math.max(Precision.COINCIDENT * size, Double.MIN_NORMAL);
        List<Vec2> nodes = new ArrayList<>();
        Map<Long, Integer> cells = new HashMap<>();
        Map<Long, Piece> pieces = new LinkedHashMap<>();
        for (Line line : lines) {
            Piece piece = new Piece(node(line.from(), cell, cells, nodes), node(line.to(), cell, cells, nodes), line);
            pieces.merge(pair(piece.from(), piece.to()), piece, (first, again) -> first.hidden() ? again : first);
        }
        return new Net(nodes, List.copyOf(pieces.values()), size);
    }

    /** The drawing's diagonal, unless a stray line far away makes that meaningless. */
    private static double size(List<Line> lines) {
        Envelope box = new Envelope();
        double total = 0;
        for (Line line : lines) {
            box.expandToInclude(line.from().x(), line.from().y());
            box.expandToInclude(line.to().x(), line.to().y());
            total += line.from().distance(line.to());
        }
        return Math.min(box.getDiameter(), total);
    }

    private static int node(Vec2 p, double cell, Map<Long, Integer> cells, List<Vec2> nodes) {
        long x = Math.round(p.x() / cell);
        long y = Math.round(p.y() / cell);
        for (int i = 0; i < 9; i++) { // the point's own cell, then the eight around it
            Integer known = cells.get(key(x + (i + 1) % 3 - 1, y + (i / 3 + 1) % 3 - 1));
            if (known != null && nodes.get(known).distance(p) <= 1.5 * cell) {
                return known;
            }
        }
        cells.put(key(x, y), nodes.size());
        nodes.add(p);
        return nodes.size() - 1;
    }

    /** A key for two nodes in either order. */
    public static long pair(int a, int b) {
        return key(Math.min(a, b), Math.max(a, b));
    }

    private static long key(long x, long y) {
        return x * 0x9E3779B97F4A7C15L + y;
    }

    public List<Vec2> nodes() {
        return nodes;
    }

    public List<Piece> pieces() {
        return pieces;
    }

    public double size() {
        return size;
    }

    /** The distance within which places are the same in an exact drawing. */
    public double coincident() {
        return Precision.COINCIDENT * size;
    }

    /** The drawing's noise: the most that its parallels, its rounding or the gaps at its corners show. */
    public double noise() {
        double measured = NoiseEstimates.ofRuledLines(
                IntStream.range(0, pieces.size()).mapToObj(this::vector).toList(), size);
        double rounding = rounding(measured > LEAST_NOISE * size ? COARSEST_ROUNDING : Precision.EXACT);
        return Math.max(Math.max(LEAST_NOISE * size, measured), Math.max(rounding, misses()));
    }

    /** The noise that rounding has left in the lines' ends, if its step is at most this share of the size. */
    double rounding(double coarsest) {
        List<Vec2> ends = new ArrayList<>(2 * pieces.size());
        pieces.forEach(piece ->
                Collections.addAll(ends, piece.line().from(), piece.line().to()));
        return NoiseEstimates.ofRounding(ends, coarsest * size);
    }

    /** How far lines pass by their nodes, as a root mean square, doubled since the nodes were fitted to them. */
    private double misses() {
        double sum = 0;
        for (Piece piece : pieces) {
            Line line = piece.line();
            Vec2 along = line.to().minus(line.from()).unit();
            double from = along.cross(at(piece.from()).minus(line.from()));
            double to = along.cross(at(piece.to()).minus(line.to()));
            sum += from * from + to * to;
        }
        return 2 * Math.sqrt(sum / (2 * pieces.size()));
    }

    /** The pieces whose boxes come within a distance of the box of two points, in order. */
    public List<Integer> piecesAround(Vec2 a, Vec2 b, double distance) {
        return index.around(a, b, distance);
    }

    /** The pieces that pass within a distance of a point, in order. */
    public List<Integer> piecesNear(Vec2 p, double distance) {
        List<Integer> near = index.around(p, distance);
        near.removeIf(piece -> distance(p, piece) > distance);
        return near;
    }

    public Vec2 at(int node) {
        return nodes.get(node);
    }

    public Piece piece(int piece) {
        return pieces.get(piece);
    }

    /** The pieces that end at a node. */
    public List<Integer> incident(int node) {
        return incident.get(node);
    }

    /** From a node to the other end of a piece that ends there. */
    public Vec2 leaving(int node, int piece) {
        return at(piece(piece).other(node)).minus(at(node));
    }

    public Vec2 vector(int piece) {
        return leaving(piece(piece).from(), piece);
    }

    public double distance(Vec2 p, int piece) {
        return Flat.distanceToSegment(
                p, at(piece(piece).from()), at(piece(piece).to()));
    }

    /** The nodes of pieces within a distance of a point, nearest first. */
    public List<Integer> nodesNear(Vec2 p, double distance) {
        List<Integer> near = points.around(p, distance);
        near.removeIf(node -> incident(node).isEmpty() || at(node).distance(p) > distance);
        near.sort(Comparator.comparingDouble(node -> at(node).distance(p)));
        return near;
    }

    /** The pieces that pass within a distance of a node without ending there. */
    public List<Integer> passing(int node, double distance) {
        List<Integer> near = piecesNear(at(node), distance);
        near.removeIf(piece -> piece(piece).from() == node || piece(piece).to() == node);
        return near;
    }

    /** Whether the line that ends at a node stops within a distance of one that runs across it, as if behind it. */
    boolean stopsAcross(int node, double distance) {
        Vec2 own = vector(incident(node).get(0));
        return passing(node, distance).stream().anyMatch(piece -> !parallel(vector(piece), own, 0.01));
    }

    /** Whether two vectors lie along one line, either way, to within an angle's sine. */
    public static boolean parallel(Vec2 a, Vec2 b, double sine) {
        return Math.abs(a.cross(b)) <= sine * a.length() * b.length();
    }
}
