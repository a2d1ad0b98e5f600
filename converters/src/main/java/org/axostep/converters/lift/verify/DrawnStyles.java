package org.axostep.converters.lift.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.axostep.converters.drawing.Graphs;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.drawing.Paper;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.kernel.view.ViewLine;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;

/** What the drawing shows along a line: solid, dashed or nothing. */
public final class DrawnStyles {
    public enum Style {
        SOLID,
        DASHED,
        BLANK
    }

    /** A point a share {@code at} along an edge, and what is drawn there. */
    record Mark(double at, Style style) {}

    /** Uneven, so that they do not fall where round sizes make lines cross. */
    private static final double[] SHARES = {0.113, 0.371, 0.619, 0.883};

    /** A stroke at a smaller sine to an edge, 17 degrees, may draw part of it. Short strokes of a sketch are that far off. */
    private static final double ALONG = 0.3;

    public final boolean hasDashes;

    private final List<Stroke> strokes = new ArrayList<>();
    private final Map<Long, Stroke> byEnds = new HashMap<>();
    private final Nearby<Stroke> index;
    private final boolean hasCuts;
    private final double reach;
    private final Nearby<Vec2> cuts;

    private record Stroke(Vec2 from, Vec2 to, List<Graph.Span> hidden) {
        Style at(Vec2 point) {
            double share = Math.max(0, Math.min(1, Flat.share(point, from, to)));
            for (Graph.Span span : hidden) {
                if (span.start() <= share && share <= span.end()) {
                    return Style.DASHED;
                }
            }
            return Style.SOLID;
        }
    }

    public DrawnStyles(Graph graph, Paper paper, double noise) {
        reach = Noise.reach(noise);
        hasDashes = Graphs.hasDashes(graph);
        cuts = new Nearby<>(graph.crossings().stream().map(paper::point).toList(), List::of);
        for (Graph.Edge edge : graph.edges()) {
            Stroke stroke = new Stroke(
                    paper.point(graph.corners().get(edge.from())),
                    paper.point(graph.corners().get(edge.to())),
                    edge.hidden());
            strokes.add(stroke);
            byEnds.putIfAbsent(key(stroke.from, stroke.to), stroke);
        }
        index = new Nearby<>(strokes, stroke -> List.of(stroke.from, stroke.to));
        hasCuts = !graph.crossings().isEmpty();
    }

    /** What is drawn at several points along an edge, among them one in each dashed stretch and each solid one. */
    List<Mark> along(Vec2 from, Vec2 to) {
        List<Stroke> near = strokesAlong(from, to);
        List<Double> shares = new ArrayList<>();
        Arrays.stream(SHARES).forEach(shares::add);
        if (near.size() == 1) {
            Stroke own = near.get(0);
            double last = 0;
            for (Graph.Span span : own.hidden) {
                addMiddle(shares, own, last, span.start(), from, to);
                addMiddle(shares, own, span.start(), span.end(), from, to);
                last = span.end();
            }
            addMiddle(shares, own, last, 1, from, to);
        }
        List<Mark> marks = new ArrayList<>();
        for (double share : shares) {
            Vec2 point = from.towards(to, share);
            Style style = Style.BLANK;
            for (Stroke stroke : near) {
                if (style != Style.SOLID && Flat.distanceToSegment(point, stroke.from, stroke.to) <= reach) {
                    style = stroke.at(point);
                }
            }
            marks.add(new Mark(share, style));
        }
        return marks;
    }

    /** Whether the lines that cross at each of these points were both drawn as pieces that end there. */
    boolean areCutAt(List<Vec2> points) {
        return hasCuts
                && points.stream().noneMatch(point -> cuts.around(point, reach).isEmpty());
    }

    /** The style of the lines along an edge, if they all have just one. */
    Optional<Drawing.Style> oneStyle(Vec2 from, Vec2 to) {
        List<Stroke> along = strokesAlong(from, to).stream()
                .filter(stroke -> Math.abs(to.minus(from).unit().cross(stroke.from.minus(from))) <= reach)
                .toList();
        if (along.stream().allMatch(stroke -> stroke.hidden.isEmpty())) {
            return Optional.of(Drawing.Style.SOLID);
        }
        return along.stream().allMatch(stroke -> stroke.hidden.equals(List.of(new Graph.Span(0, 1))))
                ? Optional.of(Drawing.Style.HIDDEN)
                : Optional.empty();
    }

    /** The lines, in stretches of one style. */
    List<Trace> traces() {
        return strokes.stream()
                .flatMap(stroke -> ViewLine.straight(stroke.from, stroke.to, stroke.hidden).stream())
                .map(ViewLine::trace)
                .toList();
    }

    private void addMiddle(List<Double> shares, Stroke stroke, double start, double end, Vec2 from, Vec2 to) {
        double share = Flat.share(stroke.from.towards(stroke.to, (start + end) / 2), from, to);
        if (end - start < 0.25
                && (end - start) * stroke.from.distance(stroke.to) > 2 * reach
                && share > 0
                && share < 1) {
            shares.add(share);
        }
    }

    /** The stroke that joins these very points, or else all that run along the line between them. */
    private List<Stroke> strokesAlong(Vec2 from, Vec2 to) {
        Stroke same = byEnds.get(key(from, to));
        if (same != null
                && Math.min(
                                same.from.distance(from) + same.to.distance(to),
                                same.from.distance(to) + same.to.distance(from))
                        < reach / 100) {
            return List.of(same);
        }
        List<Stroke> near = index.around(from, to, reach);
        near.removeIf(stroke -> !(Math.abs(
                        stroke.to.minus(stroke.from).unit().cross(to.minus(from).unit()))
                < ALONG));
        return near;
    }

    /** The same for two lines with the same ends, whichever way they run. */
    private static long key(Vec2 from, Vec2 to) {
        return key(from) + key(to);
    }

    private static long key(Vec2 end) {
        long x = Math.round(end.x() / Precision.COINCIDENT);
        long y = Math.round(end.y() / Precision.COINCIDENT);
        return (x * 0x9E3779B97F4A7C15L + y) * (x + y | 1);
    }
}
