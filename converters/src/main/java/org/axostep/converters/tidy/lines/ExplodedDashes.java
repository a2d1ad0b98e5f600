package org.axostep.converters.tidy.lines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.axostep.converters.kernel.math.Quantiles;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Vec2;

/** Finds hidden lines and centre lines that were drawn as rows of separate short lines, and makes each one line. */
public final class ExplodedDashes {
    /** The sine of the angle within which dashes line up. Rounding turns a short line by a degree or two. */
    private static final double IN_LINE = 0.05;

    /** The narrowest gap between dashes, as a share of a dash. A narrower one is a slip of the pen. */
    private static final double NARROWEST = 0.08;

    /** The widest gap, in dashes, which allows for dotted lines. */
    private static final double WIDEST = 3;
    /** A piece or gap this many times the usual one is not part of the pattern. */
    private static final double UNUSUAL = 1.8;

    /**
     * The drawing with its dashes joined.
     *
     * @param lines all its lines
     * @param gap the usual gap between dashes; 0 if there were none
     */
    public record Joined(List<Line> lines, double gap) {}

    /** A free end, and the nearest one straight ahead of it. */
    private record Facing(int node, int other) {}

    private final Net net;
    /** For each node, the node across the gap that it faces, or -1. */
    private final int[] across;

    private ExplodedDashes(Net net) {
        this.net = net;
        across = new int[net.nodes().size()];
        Arrays.fill(across, -1);
    }

    public static Optional<Joined> join(Net net, Deadline deadline) {
        ExplodedDashes dashes = new ExplodedDashes(net);
        dashes.link(deadline);
        List<Double> lengths = new ArrayList<>();
        List<Double> gaps = new ArrayList<>();
        for (int i = 0; i < net.pieces().size(); i++) {
            int from = net.piece(i).from();
            int to = net.piece(i).to();
            if (dashes.across[from] >= 0
                    && dashes.across[to] >= 0
                    && Math.abs(dashes.gap(from) / dashes.gap(to) - 1) < 0.2) {
                lengths.add(net.vector(i).length());
                gaps.add(dashes.gap(from));
            }
        }
        return lengths.size() < 2
                ? Optional.empty()
                : Optional.of(dashes.joined(Quantiles.median(lengths), Quantiles.median(gaps)));
    }

    private double gap(int node) {
        return net.at(node).distance(net.at(across[node]));
    }

    /** Pairs free ends that face each other, the nearest first. */
    private void link(Deadline deadline) {
        List<Facing> pairs = new ArrayList<>();
        for (int node = 0; node < across.length; node++) {
            if (net.incident(node).size() == 1) {
                deadline.check();
                int other = facing(node);
                if (other >= 0) {
                    pairs.add(new Facing(node, other));
                }
            }
        }
        pairs.sort(Comparator.comparingDouble(pair -> net.at(pair.node()).distance(net.at(pair.other()))));
        for (Facing pair : pairs) {
            if (across[pair.node()] < 0 && across[pair.other()] < 0) {
                across[pair.node()] = pair.other();
                across[pair.other()] = pair.node();
            }
        }
    }

    /** The nearest free end straight ahead of a free end, or -1. */
    private int facing(int node) {
        Vec2 at = net.at(node);
        Vec2 back = net.leaving(node, net.incident(node).get(0));
        if (net.nodesNear(at, NARROWEST / 8 * back.length()).size() > 2) {
            return -1; // a roughly drawn corner
        }
        double nearest = Math.min(WIDEST * back.length(), 0.1 * net.size());
        double shorter = 0;
        int found = -1;
        for (int piece : net.piecesAround(at, at.minus(back.unit().times(nearest)), IN_LINE * nearest)) {
            for (int end : List.of(net.piece(piece).from(), net.piece(piece).to())) {
                Vec2 gap = net.at(end).minus(at);
                Vec2 onward = net.leaving(end, piece);
                if (net.incident(end).size() == 1
                        && gap.length() < nearest
                        && gap.dot(back) < 0
                        && gap.dot(onward) > 0
                        && Net.parallel(back, gap, IN_LINE)
                        && Net.parallel(back, onward, 2 * IN_LINE)) {
                    nearest = gap.length();
                    shorter = Math.min(back.length(), onward.length());
                    found = end;
                }
            }
        }
        // Two ends that both stop on other lines are an edge passing behind something.
        boolean dash = found >= 0
                && nearest >= NARROWEST * shorter
                && !(net.stopsAcross(node, 0.05 * nearest) && net.stopsAcross(found, 0.05 * nearest));
        return dash ? found : -1;
    }

    private Joined joined(double dash, double gap) {
        for (int node = 0; node < across.length; node++) {
            if (across[node] >= 0 && gap(node) > UNUSUAL * gap) {
                across[node] = -1;
            }
        }
        List<Line> lines = new ArrayList<>();
        BitSet done = new BitSet();
        for (int i = 0; i < net.pieces().size(); i++) {
            int from = net.piece(i).from();
            int to = net.piece(i).to();
            if (!done.get(i) && (across[from] < 0 || across[to] < 0)) {
                addRow(
                        row(across[from] < 0 ? from : to, i, done),
                        dash,
                        net.piece(i).line(),
                        lines);
            }
        }
        for (int i = done.nextClearBit(0); i < net.pieces().size(); i = done.nextClearBit(i + 1)) {
            lines.add(net.piece(i).line()); // a ring of dashes is no straight line
        }
        return new Joined(lines, gap);
    }

    /** The ends of the dashes in a row, in order, from a piece at its start. */
    private List<Integer> row(int start, int first, BitSet done) {
        List<Integer> ends = new ArrayList<>();
        int piece = first;
        for (int node = start; node >= 0; ) {
            done.set(piece);
            int end = net.piece(piece).other(node);
            Collections.addAll(ends, node, end);
            node = across[end];
            piece = node < 0 ? piece : net.incident(node).get(0);
        }
        return ends;
    }

    private void addRow(List<Integer> ends, double dash, Line first, List<Line> lines) {
        if (ends.size() == 2) {
            lines.add(first);
            return;
        }
        List<Vec2> points = ends.stream().map(net::at).toList();
        Vec2 start = points.get(0);
        Vec2 last = points.get(points.size() - 1);
        if (points.stream().anyMatch(p -> Flat.distanceToSegment(p, points.get(0), last) > 0.25 * dash)) {
            for (int i = 0; i + 1 < points.size(); i++) { // a dashed curve stays a curve
                lines.add(line(points.get(i), points.get(i + 1), Style.HIDDEN, first));
            }
            return;
        }
        if (isCentreLine(ends)) {
            lines.add(line(start, last, Style.CENTRE, first));
            return;
        }
        for (int i = 0; i < points.size(); i += 2) {
            if (points.get(i).distance(points.get(i + 1)) > UNUSUAL * dash) { // the edge's visible stretch
                lines.add(line(start, points.get(i), Style.HIDDEN, first));
                lines.add(line(points.get(i), points.get(i + 1), first.style(), first));
                start = points.get(i + 1);
            }
        }
        lines.add(line(start, last, Style.HIDDEN, first));
    }

    /** Whether long and short dashes take turns between two free ends. */
    private boolean isCentreLine(List<Integer> ends) {
        int turns = 0;
        for (int i = 2; i + 3 < ends.size(); i += 2) {
            double ratio = net.at(ends.get(i)).distance(net.at(ends.get(i + 1)))
                    / net.at(ends.get(i + 2)).distance(net.at(ends.get(i + 3)));
            turns += ratio > UNUSUAL || ratio < 1 / UNUSUAL ? 1 : 0;
        }
        return turns >= 2
                && 4 * turns >= ends.size() - 4
                && net.incident(ends.get(0)).size() == 1
                && net.incident(ends.get(ends.size() - 1)).size() == 1;
    }

    private static Line line(Vec2 from, Vec2 to, Style style, Line like) {
        return new Line(EdgeKind.LINE, from, to, style, like.layer());
    }
}
