package org.axostep.converters.lift.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.axostep.converters.drawing.Graphs;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.drawing.Paper;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.kernel.view.ViewLine;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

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

    public final boolean hasDashes;

    private final List<Stroke> strokes = new ArrayList<>();
    private final STRtree index = new STRtree();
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
            index.insert(Flat.bounds(List.of(stroke.from, stroke.to)), stroke);
        }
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

    /** Whether two lines that cross here were both drawn as pieces that end here. */
    boolean isCutAt(Vec2 point) {
        return !cuts.around(point, reach).isEmpty();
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
        Envelope box = Flat.bounds(List.of(from, to));
        box.expandBy(reach);
        List<Stroke> near = new ArrayList<>();
        for (Object item : index.query(box)) {
            Stroke stroke = (Stroke) item;
            if (Math.min(
                            stroke.from.distance(from) + stroke.to.distance(to),
                            stroke.from.distance(to) + stroke.to.distance(from))
                    < reach / 100) {
                return List.of(stroke);
            }
            if (Math.abs(stroke.to
                            .minus(stroke.from)
                            .unit()
                            .cross(to.minus(from).unit()))
                    < 0.3) {
                near.add(stroke);
            }
        }
        return near;
    }
}
