package org.axostep.converters.tidy.lines;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.kernel.math.Quantiles;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.tidy.lines.Net.Piece;
import org.axostep.schemas.Vec2;

/**
 * Closes gaps and overshoots. Only a node that lacks edges is ever moved, so an exact drawing keeps its tiny features
 * and its corners that nearly coincide.
 */
public final class Gaps {
    /** The widest gap, as a share of the drawing's size; twice this for a line that points straight at the corner. */
    private static final double WIDEST = 0.01;
    /** The widest gap, as a share of the line's own length. */
    private static final double WIDEST_OF_LINE = 0.3;
    /** The widest gap beside a corner that has its three edges; a line that misses by more passes behind. */
    private static final double WIDEST_BESIDE_CORNER = 0.0025;
    /** When this share of the nodes have a gap, the whole drawing is imprecise and the median gap sets the tolerance. */
    private static final double WIDESPREAD = 0.3;
    /** Ends scattered over a disc lie at most about this many median gaps from their nearest fellow. */
    private static final double MEDIANS = 4;

    /** Two lines from one corner that part by less than this share of their length are one edge drawn twice. */
    private static final double SLIVER = 0.02;

    /** The neighbours that each node considers: the ends of two corners of four edges. */
    private static final int NEAREST = 8;

    /** Two pieces at a smaller sine, about half a degree, are one line. */
    private static final double STRAIGHT = 0.01;

    /** A line points at a corner within this sine, about 6 degrees. */
    private static final double AIMED = 0.1;

    /** A node that lacks edges, another near it, and whether the first rather ends on the middle of a line. */
    private record Gap(int node, int other, double width, boolean endsOnLine) {}

    private final Net net;
    private final double dashGap;
    private final UnionFind sets;
    /** The nodes that have been joined to another. */
    private final BitSet met = new BitSet();
    /** The roots of the clusters whose lines meet exactly. Two of these are never joined. */
    private final BitSet anchored = new BitSet();

    private Gaps(Net net, double dashGap) {
        this.net = net;
        this.dashGap = dashGap;
        sets = new UnionFind(net.nodes().size());
    }

    /** The net with its gaps closed. A line that was drawn as dashes may stop a dash gap short. */
    public static Net close(Net net, double dashGap, Deadline deadline) {
        Gaps gaps = new Gaps(net, dashGap);
        Map<Integer, List<Integer>> neighbours = new LinkedHashMap<>();
        for (int node = 0; node < net.nodes().size(); node++) {
            if (gaps.lacksEdges(node)) {
                deadline.check();
                neighbours.put(node, gaps.neighbours(node));
            }
        }
        neighbours.values().removeIf(List::isEmpty);
        if (neighbours.isEmpty()) {
            return net;
        }
        gaps.joinDoubled(neighbours);
        gaps.joinExact(neighbours, deadline);
        gaps.joinNear(neighbours, deadline);
        return gaps.met.isEmpty() ? net : gaps.merged();
    }

    private boolean isLoose(int node) {
        return net.incident(node).size() == 1;
    }

    private boolean lacksEdges(int node) {
        List<Integer> pieces = net.incident(node);
        return isLoose(node)
                || (pieces.size() == 2
                        && !Net.parallel(net.vector(pieces.get(0)), net.vector(pieces.get(1)), STRAIGHT));
    }

    private Vec2 line(int node) {
        return net.leaving(node, net.incident(node).get(0));
    }

    private double reach(int node) {
        return Math.min(2 * WIDEST * net.size(), WIDEST_OF_LINE * line(node).length());
    }

    /** Two rows of dashes may each stop a gap short of their corner. */
    private double exactReach(int node) {
        return Math.max(reach(node), 2.2 * dashGap);
    }

    /** The nearest nodes that a node is not joined to by a piece. */
    private List<Integer> neighbours(int node) {
        return net.nodesNear(net.at(node), exactReach(node)).stream()
                .filter(other -> other != node
                        && net.incident(node).stream()
                                .noneMatch(piece -> net.piece(piece).other(node) == other))
                .limit(NEAREST)
                .toList();
    }

    /**
     * Faces that are drawn one by one share their edges. Where one's corner is a little off, an edge is drawn twice from
     * its far end, and nothing joins the two near ends, as the third side of a thin face would.
     */
    private void joinDoubled(Map<Integer, List<Integer>> neighbours) {
        neighbours.forEach((node, near) -> near.stream()
                .filter(other -> !isLoose(node)
                        && !isLoose(other)
                        && net.incident(node).stream().anyMatch(piece -> isDoubled(piece, node, other)))
                .findFirst()
                .ifPresent(other -> join(node, other)));
    }

    private boolean isDoubled(int piece, int node, int other) {
        int far = net.piece(piece).other(node);
        return net.at(node).distance(net.at(other))
                        <= Math.min(
                                WIDEST * net.size(), SLIVER * net.vector(piece).length())
                && net.incident(other).stream()
                        .anyMatch(twin -> net.piece(twin).other(other) == far
                                && net.piece(twin).hidden() == net.piece(piece).hidden());
    }

    private void joinExact(Map<Integer, List<Integer>> neighbours, Deadline deadline) {
        Meetings meetings = new Meetings(net);
        List<Double> widths = new ArrayList<>();
        for (Map.Entry<Integer, List<Integer>> near : neighbours.entrySet()) {
            deadline.check();
            int node = near.getKey();
            if (isLoose(node) && !net.stopsAcross(node, net.coincident())) {
                meetings.look(node, near.getValue(), exactReach(node));
                widths.add(net.at(node).distance(net.at(near.getValue().get(0))));
            }
        }
        // Among ends that are mostly scattered, the few that meet do so by chance.
        if (!widths.isEmpty()
                && 2 * meetings.count() >= widths.size()
                && Quantiles.median(widths) > meetings.resolution()) {
            meetings.forEachPair(this::join);

            met.stream().forEach(node -> anchored.set(sets.find(node)));
        }
    }

    private void joinNear(Map<Integer, List<Integer>> neighbours, Deadline deadline) {
        List<Gap> gaps = new ArrayList<>();
        List<Double> nearest = new ArrayList<>();
        neighbours.forEach((node, near) -> {
            deadline.check();
            List<Gap> own = met.get(node) ? List.of() : gaps(node, near);
            gaps.addAll(own);
            // Two lines that meet beside a whole corner are the rim of a thin wall.
            if (!own.isEmpty()
                    && !own.get(0).endsOnLine()
                    && (isLoose(node) || lacksEdges(own.get(0).other()))) {
                nearest.add(own.get(0).width());
            }
        });
        boolean widespread =
                nearest.size() > Math.max(NEAREST, WIDESPREAD * net.nodes().size());
        double usual = widespread ? MEDIANS * Quantiles.median(nearest) : 0;
        double tolerance = usual;
        // Where two lines already meet, only the drawing's own imprecision excuses a gap.
        double slip = Math.min(Precision.EXACT * net.size(), 2 * MEDIANS * net.noise());
        gaps.sort(Comparator.comparingDouble(Gap::width));
        for (Gap gap : gaps) {
            boolean alone = isLoose(gap.node()) && !met.get(gap.node());
            boolean closes = gap.width() <= tolerance || (!gap.endsOnLine() && (alone || gap.width() <= slip));
            if (closes && join(gap.node(), gap.other())) {
                // Sorted by width, real gaps follow each other closely. A jump to twice the width starts the true
                // distances.
                tolerance = Math.max(tolerance, Math.min(2 * gap.width(), 2 * usual));
            }
        }
    }

    private List<Gap> gaps(int node, List<Integer> near) {
        List<Gap> gaps = new ArrayList<>();
        for (int other : near) {
            Vec2 across = net.at(other).minus(net.at(node));
            boolean aimed = Net.parallel(line(node), across, AIMED);
            double widest = net.size() * (net.incident(other).size() < 3 ? WIDEST : WIDEST_BESIDE_CORNER);
            if (across.length()
                    <= (aimed ? exactReach(node) : isLoose(other) ? reach(node) : Math.min(reach(node), widest))) {
                // The lines of the corner itself pass near too, but not as near as one that this line ends on.
                double clear = across.length() * (aimed ? 0.05 : 0.4);
                gaps.add(new Gap(
                        node, other, across.length(), !net.passing(node, clear).isEmpty()));
            }
        }
        return gaps;
    }

    private boolean join(int a, int b) {
        boolean first = anchored.get(sets.find(a));
        boolean second = anchored.get(sets.find(b));
        if ((first && second) || !sets.union(a, b)) {
            return false;
        }
        anchored.set(sets.find(a), first || second);
        met.set(a);
        met.set(b);
        return true;
    }

    private Net merged() {
        int[] label = sets.labels();
        Map<Integer, List<Integer>> clusters = new LinkedHashMap<>();
        for (int node = 0; node < label.length; node++) {
            clusters.computeIfAbsent(label[node], first -> new ArrayList<>()).add(node);
        }
        List<Piece> pieces = new ArrayList<>();
        Set<Long> seen = new HashSet<>();
        for (Piece piece : net.pieces().stream()
                .sorted(Comparator.comparing(Piece::hidden))
                .toList()) {
            if (seen.add(Net.pair(label[piece.from()], label[piece.to()]))) {
                pieces.add(new Piece(label[piece.from()], label[piece.to()], piece.line()));
            }
        }
        return new Net(clusters.values().stream().map(this::place).toList(), pieces, net.size());
    }

    /** Where a cluster's corner is: where its lines already met, else nearest to all of them by least squares. */
    private Vec2 place(List<Integer> cluster) {
        List<Integer> meetings =
                cluster.stream().filter(node -> net.incident(node).size() > 1).toList();
        if (cluster.size() == 1 || meetings.size() == 1) {
            return net.at(cluster.size() == 1 ? cluster.get(0) : meetings.get(0));
        }
        Vec2 mean = cluster.stream().map(net::at).reduce(Vec2.ZERO, Vec2::plus).times(1.0 / cluster.size());
        Vec2 rowX = Vec2.ZERO;
        Vec2 rowY = Vec2.ZERO;
        Vec2 right = Vec2.ZERO;
        double radius = 0;
        for (int node : cluster) {
            radius = Math.max(radius, net.at(node).distance(mean));
            for (int piece : net.incident(node)) {
                Vec2 along = net.vector(piece).unit();
                Vec2 normal = new Vec2(-along.y(), along.x());
                rowX = rowX.plus(normal.times(normal.x()));
                rowY = rowY.plus(normal.times(normal.y()));
                right = right.plus(normal.times(normal.dot(net.at(node).minus(mean))));
            }
        }
        double determinant = rowX.cross(rowY);
        Vec2 shift = new Vec2(right.cross(rowY), rowX.cross(right)).times(1 / determinant);
        // Lines less than about 6° apart meet anywhere.
        return determinant > 0.01 && shift.length() <= MEDIANS * radius ? mean.plus(shift) : mean;
    }
}
