package org.axostep.converters.tidy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axostep.converters.geometry.Deadline;
import org.axostep.converters.geometry.UnionFind;
import org.axostep.converters.tidy.Net.Piece;
import org.axostep.schemas.Vec2;

/**
 * Closes gaps and overshoots. Only a node that lacks edges is ever moved, so an exact drawing keeps its tiny features
 * and its corners that nearly coincide.
 */
final class Gaps {
    /** The widest gap, as a share of the drawing's size; twice this for a line that points straight at the corner. */
    private static final double WIDEST = 0.01;
    /** The widest gap, as a share of the line's own length. */
    private static final double WIDEST_OF_LINE = 0.3;
    /** A gap this share of the size is finer than a pen draws, so it closes even where two lines already meet. */
    private static final double UNSEEN = 2e-4;
    /** When this share of the nodes have a gap, gaps are the drawing's habit and their median sets the tolerance. */
    private static final double HABIT = 0.3;
    /** Ends scattered over a disc lie at most about this many median gaps from their nearest fellow. */
    private static final double MEDIANS = 4;

    private static final int NEAREST = 8;

    /** A node that lacks edges, another near it, and whether the first rather ends on the middle of a line. */
    private record Gap(int node, int other, double width, boolean endsOnLine) {}

    private final Net net;
    private final double dashGap;
    private final SegmentIndex points;

    private Gaps(Net net, double dashGap) {
        this.net = net;
        this.dashGap = dashGap;
        List<Vec2> twice = new ArrayList<>();
        net.nodes().forEach(p -> Collections.addAll(twice, p, p));
        points = new SegmentIndex(twice);
    }

    /** The net with its gaps closed. A hidden line that was drawn as dashes may stop a dash gap short. */
    static Net close(Net net, double dashGap, Deadline deadline) {
        Gaps finder = new Gaps(net, dashGap);
        List<Gap> gaps = new ArrayList<>();
        List<Double> nearest = new ArrayList<>();
        for (int node = 0; node < net.nodes().size(); node++) {
            if (finder.lacksEdges(node)) {
                deadline.check();
                List<Gap> around = finder.around(node);
                gaps.addAll(around);
                if (!around.isEmpty() && !around.get(0).endsOnLine()) {
                    nearest.add(around.get(0).width());
                }
            }
        }
        if (gaps.isEmpty()) {
            return net;
        }
        boolean habit = nearest.size() > HABIT * net.nodes().size();
        return finder.merged(gaps, habit ? MEDIANS * Net.median(nearest) : 0);
    }

    private boolean lacksEdges(int node) {
        List<Integer> pieces = net.incident(node);
        return pieces.size() == 1
                || (pieces.size() == 2
                        && !Net.parallel(net.leaving(node, pieces.get(0)), net.leaving(node, pieces.get(1)), 0.01));
    }

    /** The gaps that a node might close, narrowest first. */
    private List<Gap> around(int node) {
        int piece = net.incident(node).get(0);
        Vec2 at = net.at(node);
        Vec2 own = net.leaving(node, piece);
        double slack = net.piece(piece).hidden() ? 2.2 * dashGap : 0;
        double reach = Math.min(2 * WIDEST * net.size(), WIDEST_OF_LINE * own.length());
        List<Integer> others = points.near(at, Math.max(reach, slack));
        others.removeIf(other -> other == node
                || net.incident(other).isEmpty()
                || net.incident(node).stream().anyMatch(p -> net.piece(p).other(node) == other));
        others.sort(Comparator.comparingDouble(other -> at.distance(net.at(other))));
        List<Gap> gaps = new ArrayList<>();
        for (int other : others.subList(0, Math.min(NEAREST, others.size()))) {
            Vec2 across = net.at(other).minus(at);
            double width = across.length();
            boolean aimed = Net.parallel(own, across, 0.1);
            if (aimed
                    || width <= Math.max(slack, WIDEST * net.size())
                    || net.incident(other).size() == 1) {
                // The lines of the corner itself pass near too, but not as near as one that this line ends on.
                double clear = width * (aimed || width <= slack ? 0.05 : 0.4);
                gaps.add(new Gap(node, other, width, !net.passing(node, clear).isEmpty()));
            }
        }
        return gaps;
    }

    private Net merged(List<Gap> gaps, double usual) {
        gaps.sort(Comparator.comparingDouble(Gap::width));
        UnionFind sets = new UnionFind(net.nodes().size());
        BitSet met = new BitSet();
        for (Gap gap : gaps) {
            boolean loose = net.incident(gap.node()).size() == 1 && !met.get(gap.node());
            boolean closes =
                    gap.width() <= usual || (!gap.endsOnLine() && (loose || gap.width() <= UNSEEN * net.size()));
            if (closes) {
                sets.union(gap.node(), gap.other());
                met.set(gap.node());
                met.set(gap.other());
            }
        }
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
