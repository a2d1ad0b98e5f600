package org.axostep.converters.kernel.planar;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.axostep.schemas.Graph;

/** A set of stretches along one line, by their distances from its start. */
public final class Stretches {
    private final List<Graph.Span> spans = new ArrayList<>();
    private boolean ordered = true;

    public static Stretches of(double from, double to) {
        Stretches one = new Stretches();
        one.add(from, to);
        return one;
    }

    public void add(double from, double to) {
        int last = spans.size() - 1;
        if (last >= 0 && from <= spans.get(last).end() && to >= spans.get(last).start()) {
            Graph.Span known = spans.get(last);
            ordered &= from >= known.start();
            spans.set(last, new Graph.Span(Math.min(from, known.start()), Math.max(to, known.end())));
        } else {
            ordered &= last < 0 || from > spans.get(last).end();
            spans.add(new Graph.Span(from, to));
        }
    }

    /** The stretches, in order and apart. */
    public List<Graph.Span> spans() {
        if (!ordered) {
            List<Graph.Span> loose = new ArrayList<>(spans);
            loose.sort(Comparator.comparingDouble(Graph.Span::start));
            spans.clear();
            ordered = true;
            loose.forEach(span -> add(span.start(), span.end()));
        }
        return spans;
    }

    public double length() {
        double length = 0;
        for (Graph.Span span : spans()) {
            length += span.end() - span.start();
        }
        return length;
    }

    public Stretches minus(Stretches other) {
        Stretches rest = new Stretches();
        List<Graph.Span> gaps = other.spans();
        int next = 0;
        for (Graph.Span span : spans()) {
            while (next < gaps.size() && gaps.get(next).end() <= span.start()) {
                next++;
            }
            double from = span.start();
            for (int i = next; i < gaps.size() && gaps.get(i).start() < span.end(); i++) {
                if (gaps.get(i).start() > from) {
                    rest.add(from, gaps.get(i).start());
                }
                from = gaps.get(i).end();
            }
            if (from < span.end()) {
                rest.add(from, span.end());
            }
        }
        return rest;
    }
}
