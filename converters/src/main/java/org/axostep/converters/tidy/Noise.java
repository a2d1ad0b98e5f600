package org.axostep.converters.tidy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.axostep.converters.geometry.Rounding;
import org.axostep.converters.tidy.Net.Piece;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Vec2;

/** Estimates how far corners lie from where a perfect drawing has them. */
final class Noise {
    private static final double LEAST = 1e-7;
    /** Lines this close in angle, in radians, are taken as meant to be parallel. */
    private static final double PARALLEL = 0.02;
    /** A grid coarser than this share of the size is the drawing's design, not its rounding. */
    private static final double COARSEST_ROUNDING = 1.0 / 300;

    private static final int FEWEST_PAIRS = 4;

    private Noise() {}

    static double of(Net net) {
        List<Double> scatter = scatter(net);
        double measured = scatter.size() < FEWEST_PAIRS ? 0 : Net.median(scatter);
        double least = LEAST * net.size();
        boolean exact = scatter.size() >= FEWEST_PAIRS && measured < least / 100;
        return Math.max(Math.max(least, measured), Math.max(exact ? 0 : rounding(net), misses(net)));
    }

    /** The root mean square of a point's rounding, which is its step over √6. */
    private static double rounding(Net net) {
        double[] values = new double[4 * net.pieces().size()];
        Arrays.setAll(values, i -> {
            Line line = net.piece(i / 4).line();
            Vec2 end = i % 4 < 2 ? line.from() : line.to();
            return i % 2 == 0 ? end.x() : end.y();
        });
        double step = Rounding.step(values);
        return step <= COARSEST_ROUNDING * net.size() ? step / Math.sqrt(6) : 0;
    }

    /** How far lines pass by the corners that they were given, as a root mean square, allowing for the fit. */
    private static double misses(Net net) {
        double sum = 0;
        for (Piece piece : net.pieces()) {
            Line line = piece.line();
            Vec2 along = line.to().minus(line.from()).unit();
            double from = along.cross(net.at(piece.from()).minus(line.from()));
            double to = along.cross(net.at(piece.to()).minus(line.to()));
            sum += from * from + to * to;
        }
        return 2 * Math.sqrt(sum / (2 * net.pieces().size()));
    }

    /** How far each line's end strays from the direction of the longest line that it is nearly parallel to. */
    private static List<Double> scatter(Net net) {
        List<Vec2> vectors = new ArrayList<>();
        for (int i = 0; i < net.pieces().size(); i++) {
            Vec2 v = net.vector(i);
            // Upright, level and 45° lines come through rounding unharmed, so they show nothing.
            double x = Math.abs(v.x());
            double y = Math.abs(v.y());
            if (Math.min(Math.min(x, y), Math.abs(x - y)) > 1e-9 * net.size()) {
                vectors.add(v.y() < 0 ? v.times(-1) : v);
            }
        }
        vectors.sort(Comparator.comparingDouble(v -> v.x() / v.y()));
        List<Double> strays = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= vectors.size(); end++) {
            if (end == vectors.size() || !Net.parallel(vectors.get(start), vectors.get(end), PARALLEL)) {
                addStrays(vectors.subList(start, end), net, strays);
                start = end;
            }
        }
        return strays;
    }

    private static void addStrays(List<Vec2> family, Net net, List<Double> strays) {
        Vec2 longest = Collections.max(family, Comparator.comparingDouble(Vec2::length));
        for (Vec2 v : family) {
            if (v.distance(longest) > 1e-9 * net.size()) { // a copy shows nothing either
                strays.add(Math.abs(longest.unit().cross(v)));
            }
        }
    }
}
