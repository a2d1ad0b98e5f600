package org.axostep.converters.tidy.strokes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.tidy.strokes.Tees.Tee;
import org.axostep.schemas.Vec2;

/** Lines joined at corners: a graph that still has its ink. */
final class Figure {

    /**
     * The most degrees by which one line bends in a wireframe, which has no corners of two edges. Tuned on pen strokes
     * by people.
     */
    private static final double BEND_IF_CLOSED = 22;

    /** The same where corners of two edges can be real. Tuned on pen strokes by people. */
    private static final double BEND_IF_OPEN = 14;

    /** A line may also kink by this many degrees, if the kink is low. */
    private static final double KINK = 50;

    /** How far such a kink may stray from the line, as a share of the sketch's size. Tuned on pen strokes by people. */
    private static final double KINK_HEIGHT = 0.025;

    /** A line at a loose end or a bare bend that is shorter than this share of the sketch is a hook or a slip of the pen. */
    private static final double STUB = 0.03;

    /** A place where ends meet. */
    static final class Corner {
        final List<Edge> edges = new ArrayList<>();
        final List<End> ends;
        Vec2 at;

        Corner(List<End> ends, Vec2 at) {
            this.ends = ends;
            this.at = at;
        }

        Optional<Edge> edgeTo(Corner other) {
            return edges.stream().filter(edge -> edge.other(this).equals(other)).findFirst();
        }
    }

    /** A line between two corners. */
    static final class Edge {
        final Corner from;
        final Corner to;
        Line line;

        Edge(Corner from, Corner to, Line line) {
            this.from = from;
            this.to = to;
            this.line = line;
        }

        Corner other(Corner corner) {
            return corner.equals(from) ? to : from;
        }

        /** Where this edge's line crosses another's; not finite if they are parallel. */
        Vec2 crossing(Edge other) {
            Vec2 run = other.to.at.minus(other.from.at);
            return from.at.towards(
                    to.at,
                    other.from.at.minus(from.at).cross(run)
                            / to.at.minus(from.at).cross(run));
        }
    }

    private final List<Line> lines;
    private final Hand hand;
    private final boolean closed;

    /** The cost of the corners that were supposed in the middle of lines. */
    private final double splits;

    private final Tees tees;
    private final List<Corner> corners = new ArrayList<>();

    private Figure(List<Line> lines, double splits, Hand hand, boolean closed, Deadline deadline) {
        this.splits = splits;
        this.lines = lines;
        this.hand = hand;
        this.closed = closed;
        tees = new Tees(lines, hand, closed);
        List<End> ends = End.of(lines);
        Corner[] cornerOf = new Corner[ends.size()];
        for (List<End> group : Grouping.of(ends, new CornerCost(ends, tees, hand, closed), hand, deadline)) {
            Corner corner = new Corner(group, End.meeting(group, hand));
            corners.add(corner);
            group.forEach(end -> cornerOf[end.index()] = corner);
        }
        for (int i = 0; i < lines.size(); i++) {
            connect(cornerOf[2 * i], cornerOf[2 * i + 1], lines.get(i));
        }
        corners.forEach(this::dropStub);
        corners.forEach(this::straighten);
        corners.removeIf(corner -> corner.edges.isEmpty());
    }

    /**
     * Reads lines as a figure.
     *
     * @param closed whether to expect a finished wireframe, in which every corner has three edges or more and a line
     *     that ends on another makes a corner there. Otherwise it passes behind that line, unless the line bends.
     */
    static Figure of(List<Line> lines, Hand hand, boolean closed, Deadline deadline) {
        Figure figure = new Figure(Overtracing.merge(lines, hand, deadline), 0, hand, closed, deadline);
        Figure split = figure.splitAtTees(closed ? 2 : 1, deadline);
        // Two lines that end together on a third are as likely a corner that lacks an edge, unless all then closes.
        figure = closed && split.openCorners() > 0 ? figure.splitAtTees(1, deadline) : split;
        figure.landStems();
        return figure;
    }

    List<Corner> corners() {
        return corners;
    }

    List<Edge> edges() {
        return corners.stream()
                .flatMap(corner -> corner.edges.stream().filter(edge -> edge.from.equals(corner)))
                .toList();
    }

    /** Gives one corner the edges of another, and moves it halfway there. */
    void fuse(Corner kept, Corner gone) {
        for (Edge edge : List.copyOf(gone.edges)) {
            remove(edge);
            connect(kept, edge.other(gone), edge.line);
        }
        kept.at = kept.at.towards(gone.at, 0.5);
        corners.remove(gone);
    }

    /** The number of corners with too few edges for a wireframe. */
    long openCorners() {
        return corners.stream().filter(corner -> corner.edges.size() < 3).count();
    }

    /** How far this is from the usual wireframe, whose every line is an edge and every corner has three. */
    double cost() {
        return splits
                + corners.stream()
                        .mapToDouble(corner -> CornerCost.inWireframe(corner.edges.size()))
                        .sum();
    }

    private static void connect(Corner from, Corner to, Line line) {
        if (from.equals(to)) {
            return;
        }
        Optional<Edge> drawn = from.edgeTo(to);
        if (drawn.isPresent()) {
            drawn.get().line = drawn.get().line.with(line);
            return;
        }
        Edge edge = new Edge(from, to, line);
        from.edges.add(edge);
        to.edges.add(edge);
    }

    private static void remove(Edge edge) {
        edge.from.edges.remove(edge);
        edge.to.edges.remove(edge);
    }

    private void dropStub(Corner corner) {
        if (corner.edges.size() == 1) {
            Edge edge = corner.edges.get(0);
            if (edge.line.length() < STUB * hand.size() && tee(corner).isEmpty()) {
                remove(edge);
            }
        }
    }

    /** Makes one edge of two that only carry on from each other. */
    private void straighten(Corner corner) {
        if (corner.edges.size() != 2) {
            return;
        }
        Edge a = corner.edges.get(0);
        Edge b = corner.edges.get(1);
        Corner from = a.other(corner);
        Corner to = b.other(corner);
        double bend = Math.abs(Line.turn(corner.at.minus(from.at), to.at.minus(corner.at)));
        double height = Flat.distanceToSegment(corner.at, from.at, to.at) / hand.size();
        boolean hook = Math.min(corner.at.distance(from.at), corner.at.distance(to.at)) < STUB * hand.size();
        // Where corners of two edges are real, only a far lower kink is put down to the hand.
        boolean kink = bend < KINK && height < (closed ? KINK_HEIGHT : KINK_HEIGHT / 3);
        if (kink || (closed && hook) || bend < (closed ? BEND_IF_CLOSED : BEND_IF_OPEN)) {
            remove(a);
            remove(b);
            connect(from, to, a.line.with(b.line));
        }
    }

    /** The line on whose side a corner lies. */
    private Optional<Tee> tee(Corner corner) {
        return corner.ends.stream()
                .flatMap(end -> tees.of(end).stream())
                .filter(tee -> corner.ends.stream().noneMatch(end -> end.index() / 2 == tee.bar()))
                .findFirst();
    }

    /** This figure read again, with lines cut where a corner of so many edges or fewer lies on them. */
    private Figure splitAtTees(int mostEdges, Deadline deadline) {
        List<Tee> found = corners.stream()
                .filter(corner -> corner.edges.size() <= mostEdges)
                .flatMap(corner -> tee(corner).stream())
                .filter(tee -> closed || tee.bend() > BEND_IF_OPEN)
                .toList();
        Map<Integer, NavigableSet<Integer>> cuts = new HashMap<>();
        found.forEach(
                tee -> cuts.computeIfAbsent(tee.bar(), bar -> new TreeSet<>()).add(tee.point()));
        double cost = found.stream().mapToDouble(Tee::cost).sum();
        List<Line> split = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            int start = 0;
            for (int cut : cuts.getOrDefault(i, new TreeSet<>())) {
                split.add(line.part(start, cut));
                start = cut;
            }
            split.add(start == 0 ? line : line.part(start, line.ink().size() - 1));
        }
        return cuts.isEmpty() ? this : new Figure(split, cost, hand, closed, deadline);
    }

    /** Moves the end of each line that passes behind another onto the straightened edge that hides it. */
    private void landStems() {
        for (Corner corner : corners) {
            if (corner.edges.size() == 1) {
                tee(corner)
                        .ifPresent(
                                tee -> land(corner, lines.get(tee.bar()).ink().get(tee.point())));
            }
        }
    }

    private void land(Corner stem, Vec2 onInk) {
        edges().stream()
                .filter(edge -> edge.line.ink().contains(onInk))
                .findFirst()
                .ifPresent(bar -> {
                    Vec2 a = bar.from.at;
                    Vec2 b = bar.to.at;
                    Vec2 foot = a.towards(b, Flat.share(stem.at, a, b));
                    Vec2 crossing = stem.edges.get(0).crossing(bar);
                    // At a shallow angle the crossing runs far along the bar.
                    stem.at = crossing.distance(stem.at) <= 3 * foot.distance(stem.at) ? crossing : foot;
                });
    }
}
