package org.axostep.converters.tidy.lines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.axostep.converters.drawing.Precision;
import org.axostep.converters.kernel.math.Quantiles;
import org.axostep.converters.kernel.math.Rounding;
import org.axostep.converters.tidy.lines.Net.Piece;
import org.axostep.schemas.Drawing.Line;
import org.axostep.schemas.Vec2;

/** Estimates how far corners lie from where a perfect drawing has them. */
public final class Noise {
    private static final double LEAST = 1e-7;
    /** Lines this close in angle, in radians, are taken as meant to be parallel. */
    private static final double PARALLEL = 0.02;
    /** A grid coarser than this share of the size is the drawing's design, not its rounding. */
    private static final double COARSEST_ROUNDING = 1.0 / 300;

    private static final int FEWEST_PAIRS = 4;

    private Noise() {}

    public static double of(Net net) {
        List<List<Double>> families = scatter(net);
        double least = LEAST * net.size();
        double fine = Precision.UNSEEN * net.size();
        List<Double> all = families.stream().flatMap(List::stream).toList();
        double typical = all.size() < FEWEST_PAIRS ? 0 : Quantiles.median(all);
        // Round sizes often stay exactly parallel through rounding. Slants too slight to see, in most directions, show
        // it.
        List<Double> slight = families.stream()
                .filter(family -> family.size() > 1)
                .map(family -> family.stream().filter(stray -> stray < fine).reduce(0.0, Math::max))
                .sorted()
                .toList();
        double unseen = slight.size() < 2 ? 0 : slight.get((slight.size() - 1) / 2) / 2;
        double measured = Math.max(typical, unseen);
        double rounding = rounding(net, measured > least ? COARSEST_ROUNDING * net.size() : fine);
        return Math.max(Math.max(least, measured), Math.max(rounding, misses(net)));
    }

    /** The root mean square of a point's rounding, which is its step over √6. */
    static double rounding(Net net, double coarsest) {
        double[] values = new double[4 * net.pieces().size()];
        Arrays.setAll(values, i -> {
            Line line = net.piece(i / 4).line();
            Vec2 end = i % 4 < 2 ? line.from() : line.to();
            return i % 2 == 0 ? end.x() : end.y();
        });
        double step = Rounding.step(values);
        return step <= coarsest ? step / Math.sqrt(6) : 0;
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

    /** For each family of nearly parallel lines, how far their ends stray from the direction of the longest. */
    private static List<List<Double>> scatter(Net net) {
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
        List<List<Double>> strays = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= vectors.size(); end++) {
            if (end == vectors.size() || !Net.parallel(vectors.get(start), vectors.get(end), PARALLEL)) {
                strays.add(strays(vectors.subList(start, end), net));
                start = end;
            }
        }
        return strays;
    }

    private static List<Double> strays(List<Vec2> family, Net net) {
        List<Double> strays = new ArrayList<>();
        Vec2 longest = Collections.max(family, Comparator.comparingDouble(Vec2::length));
        for (Vec2 v : family) {
            if (v.distance(longest) > 1e-9 * net.size()) { // a copy shows nothing either
                strays.add(Math.abs(longest.unit().cross(v)));
            }
        }
        return strays;
    }
}
