package org.axostep.converters.drawing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.axostep.converters.kernel.math.Quantiles;
import org.axostep.converters.kernel.math.Rounding;
import org.axostep.schemas.Vec2;

/** Measures a drawing's {@link Noise}, in drawing units, from its coordinates and from lines that were meant to be parallel. */
public final class NoiseEstimates {

    /** Ruled lines within this angle, in radians (about 1 degree), were meant to be parallel. */
    private static final double RULED_PARALLEL = 0.02;

    /** The same for a sketch: 10 degrees. */
    private static final double SKETCHED_PARALLEL = 0.175;

    /** The median of fewer strays than this says nothing of a drawing. */
    private static final int FEWEST_STRAYS = 4;

    private NoiseEstimates() {}

    /** A point's rounding has a root mean square of its step over √6. It is 0 for a step beyond the coarsest. */
    public static double ofRounding(List<Vec2> points, double coarsest) {
        double[] values = new double[2 * points.size()];
        Arrays.setAll(
                values,
                i -> i % 2 == 0 ? points.get(i / 2).x() : points.get(i / 2).y());
        double step = Rounding.step(values);
        return step <= coarsest ? step / Math.sqrt(6) : 0;
    }

    /** From the vectors of ruled lines. Most are exact or slanted on purpose, so this goes by medians. */
    public static double ofRuledLines(List<Vec2> lines, double size) {
        List<List<Double>> families = strays(lines, Precision.ARITHMETIC * size);
        List<Double> all = families.stream().flatMap(List::stream).toList();
        double typical = all.size() < FEWEST_STRAYS ? 0 : Quantiles.median(all);
        // Lines of round sizes often stay parallel through rounding, so the median is 0. A tiny stray in most families
        // still shows it.
        List<Double> slight = families.stream()
                .filter(family -> family.size() > 1)
                .map(family -> family.stream()
                        .filter(stray -> stray < Precision.EXACT * size)
                        .reduce(0.0, Math::max))
                .sorted()
                .toList();
        return Math.max(typical, slight.size() < 2 ? 0 : slight.get((slight.size() - 1) / 2) / 2);
    }

    /**
     * From the vectors of sketched lines, which all stray: the root mean square against the mean of the nearly parallel
     * ones. People hit a corner that they can see far better than they place a new one, so this usually exceeds the
     * gaps at the corners.
     */
    public static double ofSketchedLines(List<Vec2> lines) {
        double squares = 0;
        int count = 0;
        for (Vec2 line : lines) {
            Vec2 others = Vec2.ZERO;
            for (Vec2 other : lines) {
                double dot = line.dot(other);
                if (Math.abs(line.cross(other)) < SKETCHED_PARALLEL * Math.abs(dot)) {
                    others = others.plus(other.times(Math.signum(dot)));
                }
            }
            others = others.minus(line);
            if (others.length() > line.length() / 2) {
                double aside = line.cross(others.unit());
                squares += aside * aside;
                count++;
            }
        }
        // The errors of both ends add up in the one direction across the edge; a corner errs in two.
        return count == 0 ? 0 : Math.sqrt(squares / count);
    }

    /** For each family of nearly parallel lines, how far their ends stray from the direction of the longest. */
    private static List<List<Double>> strays(List<Vec2> lines, double same) {
        List<Vec2> vectors = new ArrayList<>();
        for (Vec2 line : lines) {
            // Upright, level and 45° lines come through rounding unharmed, so they show nothing.
            double x = Math.abs(line.x());
            double y = Math.abs(line.y());
            if (Math.min(Math.min(x, y), Math.abs(x - y)) > same) {
                vectors.add(line.y() < 0 ? line.times(-1) : line);
            }
        }
        vectors.sort(Comparator.comparingDouble(v -> v.x() / v.y()));
        List<List<Double>> families = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= vectors.size(); end++) {
            if (end == vectors.size()
                    || Math.abs(vectors.get(start).unit().cross(vectors.get(end).unit())) > RULED_PARALLEL) {
                families.add(straysFromLongest(vectors.subList(start, end), same));
                start = end;
            }
        }
        return families;
    }

    private static List<Double> straysFromLongest(List<Vec2> family, double same) {
        List<Double> strays = new ArrayList<>();
        Vec2 longest = Collections.max(family, Comparator.comparingDouble(Vec2::length));
        for (Vec2 line : family) {
            if (line.distance(longest) > same) { // a copy shows nothing either
                strays.add(Math.abs(longest.unit().cross(line)));
            }
        }
        return strays;
    }
}
