package org.axostep.converters.tidy.strokes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.axostep.converters.drawing.NoiseEstimates;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.tidy.strokes.Figure.Corner;
import org.axostep.converters.tidy.strokes.Figure.Edge;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Graph.Span;
import org.axostep.schemas.PartView;
import org.axostep.schemas.Vec2;

/** Writes a figure as the message for the faces stage. */
final class FigureGraphs {

    private FigureGraphs() {}

    static Graph of(Figure figure, List<Vec2> crossings, List<PartView> round, Hand hand) {
        List<Corner> corners = figure.corners();
        List<Graph.Edge> edges = new ArrayList<>();
        List<Vec2> runs = new ArrayList<>();
        for (Edge edge : figure.edges()) {
            edges.add(Graph.Edge.of(corners.indexOf(edge.from), corners.indexOf(edge.to), hidden(edge, hand)));
            runs.add(edge.to.at.minus(edge.from.at));
        }
        double correction = corners.stream()
                .flatMapToDouble(corner ->
                        corner.ends.stream().mapToDouble(end -> end.at().distance(corner.at)))
                .max()
                .orElse(0);
        List<Vec2> places = corners.stream().map(corner -> corner.at).toList();
        double noise = Math.max(hand.aim(), NoiseEstimates.ofSketchedLines(runs));
        return new Graph(places, edges, crossings, noise, true, true, 1, List.of(), correction, round, null);
    }

    /** The dashed stretches of an edge, closed up to its corners and to each other over the gaps between dashes. */
    private static List<Span> hidden(Edge edge, Hand hand) {
        Vec2 from = edge.from.at;
        Vec2 to = edge.to.at;
        double gap = (2 * edge.line.slack() + 4 * hand.aim()) / from.distance(to);
        List<Span> drawn = edge.line.hidden().stream()
                .map(stretch -> {
                    double a = Flat.share(stretch.from(), from, to);
                    double b = Flat.share(stretch.to(), from, to);
                    return new Span(Math.min(a, b), Math.max(a, b));
                })
                .filter(span -> span.end() > 0 && span.start() < 1)
                .sorted(Comparator.comparingDouble(Span::start))
                .toList();
        List<Span> spans = new ArrayList<>();
        for (Span span : drawn) {
            double start = span.start() < gap ? 0 : span.start();
            double end = span.end() > 1 - gap ? 1 : span.end();
            if (!spans.isEmpty() && start < spans.get(spans.size() - 1).end() + gap) {
                Span last = spans.remove(spans.size() - 1);
                start = last.start();
                end = Math.max(end, last.end());
            }
            spans.add(new Span(start, end));
        }
        return spans;
    }
}
