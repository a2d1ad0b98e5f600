package org.axostep.converters.faces.visible.front;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.drawing.Paper;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Vec2;

/**
 * The solid lines of a drawing, cut wherever another ends on them, and its dashed stretches. Coordinates are those
 * of the {@link Paper}.
 */
public final class VisibleLines {

    /** A line that stops this near another, with nothing else to end at, was meant to reach it. */
    private static final double SHORTFALL = 0.012;

    /** A piece between two points, and the vector of the whole line, which gives its direction better. */
    public record SolidLine(int from, int to, Vec2 line) {}

    /** A dashed stretch. */
    record Dash(Vec2 from, Vec2 to) {}

    public final List<Vec2> points = new ArrayList<>();
    public final List<SolidLine> pieces = new ArrayList<>();
    public final List<Dash> dashes = new ArrayList<>();
    /** The vectors of the solid lines before they were cut. */
    public final List<Vec2> lines = new ArrayList<>();

    public final Paper paper;

    private final double near;

    public VisibleLines(Graph graph) {
        paper = Paper.of(graph);
        near = Math.max(Precision.EXACT, Math.min(SHORTFALL, Noise.reach(graph.noise()) / paper.size()));
        graph.corners().forEach(p -> points.add(paper.point(p)));
        List<SolidLine> whole = new ArrayList<>();
        graph.edges().forEach(edge -> separate(edge, whole));
        int[] degree = new int[points.size() + graph.crossings().size()];
        for (SolidLine piece : whole) {
            lines.add(piece.line());
            degree[piece.from()]++;
            degree[piece.to()]++;
        }
        if (dashes.isEmpty()) {
            // Nothing is seen through a solid, so four lines that ended together meet at a corner.
            graph.crossings().forEach(p -> degree[pointAt(paper.point(p))] += 4);
        }
        cut(whole, degree);
    }

    private void separate(Graph.Edge edge, List<SolidLine> solid) {
        Vec2 a = points.get(edge.from());
        Vec2 b = points.get(edge.to());
        int start = edge.from();
        for (Graph.Span span : edge.hidden()) {
            Vec2 from = a.towards(b, span.start());
            Vec2 to = a.towards(b, span.end());
            dashes.add(new Dash(from, to));
            if (from.distance(points.get(start)) > near) {
                addLine(start, pointAt(from), solid);
            }
            start = to.distance(b) > near ? pointAt(to) : edge.to();
        }
        addLine(start, edge.to(), solid);
    }

    private void addLine(int from, int to, List<SolidLine> solid) {
        if (from != to) {
            solid.add(new SolidLine(from, to, points.get(to).minus(points.get(from))));
        }
    }

    private int pointAt(Vec2 place) {
        for (int i = 0; i < points.size(); i++) {
            if (points.get(i).distance(place) <= near) {
                return i;
            }
        }
        points.add(place);
        return points.size() - 1;
    }

    private void cut(List<SolidLine> whole, int[] degree) {
        List<List<Integer>> stops = new ArrayList<>();
        whole.forEach(piece -> stops.add(new ArrayList<>(List.of(piece.from(), piece.to()))));
        for (int point = 0; point < points.size(); point++) {
            if (degree[point] > 0) {
                for (int line : linesUnder(point, degree[point] == 1, whole)) {
                    stops.get(line).add(point);
                }
            }
        }
        Set<List<Integer>> seen = new HashSet<>();
        for (int line = 0; line < whole.size(); line++) {
            Vec2 along = whole.get(line).line();
            List<Integer> on = stops.get(line);
            on.sort(Comparator.comparingDouble(point -> points.get(point).dot(along)));
            for (int i = 1; i < on.size(); i++) {
                int from = on.get(i - 1);
                int to = on.get(i);
                if (seen.add(List.of(Math.min(from, to), Math.max(from, to)))) {
                    pieces.add(new SolidLine(from, to, along));
                }
            }
        }
    }

    /** The lines that pass through a point; for a loose end on none, the nearest that it falls short of. */
    private List<Integer> linesUnder(int point, boolean loose, List<SolidLine> whole) {
        List<Integer> under = new ArrayList<>();
        List<Integer> nearest = List.of();
        double least = SHORTFALL;
        Vec2 p = points.get(point);
        for (int line = 0; line < whole.size(); line++) {
            Vec2 a = points.get(whole.get(line).from());
            Vec2 b = points.get(whole.get(line).to());
            double share = Flat.share(p, a, b);
            if (share <= 0 || share >= 1 || p.equals(b)) {
                continue;
            }
            double distance = Flat.distanceToSegment(p, a, b);
            if (distance <= near) {
                under.add(line);
            }
            if (distance < least) {
                least = distance;
                nearest = List.of(line);
            }
        }
        return loose ? nearest : under;
    }
}
