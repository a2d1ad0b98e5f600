package org.axostep.converters.kernel.planar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.axostep.schemas.Graph;

/** A set of stretches along one line, by their distances from its start. */
public final class Stretches {
    /** The start and end of each stretch in turn. */
    private double[] ends = new double[4];

    private int size;
    private boolean ordered = true;

    public static Stretches of(double from, double to) {
        Stretches one = new Stretches();
        one.add(from, to);
        return one;
    }

    public void add(double from, double to) {
        if (size > 0 && from <= ends[size - 1] && to >= ends[size - 2]) {
            if (from < ends[size - 2]) {
                ordered &= size == 2;
                ends[size - 2] = from;
            }
            if (to > ends[size - 1]) {
                ends[size - 1] = to;
            }
        } else {
            ordered &= size == 0 || from > ends[size - 1];
            ends = size == ends.length ? Arrays.copyOf(ends, 2 * size) : ends;
            ends[size++] = from;
            ends[size++] = to;
        }
    }

    /** The stretches, in order and apart. */
    public List<Graph.Span> spans() {
        List<Graph.Span> spans = new ArrayList<>(size / 2);
        for (int i = 0; i < size; i += 2) {
            spans.add(new Graph.Span(ends[i], ends[i + 1]));
        }
        if (ordered) {
            return spans;
        }
        spans.sort(Comparator.comparingDouble(Graph.Span::start));
        size = 0;
        ordered = true;
        spans.forEach(span -> add(span.start(), span.end()));
        return spans();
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
