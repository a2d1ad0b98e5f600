package org.axostep.converters.tidy.views;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.math.Quantiles;
import org.axostep.converters.tidy.annotation.SheetLine;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Vec2;

/** Finds hatching that is drawn as lines: slanted, parallel and evenly spaced. */
final class HatchLines {

    /** The fewest evenly spaced rows that are hatching, in a pen thinner than the part's. */
    static final int FEWEST_THIN = 3;

    /** The same in the part's own pen, where edges could pass for rows. */
    static final int FEWEST_PLAIN = 7;

    /** Lines whose directions differ by less than this sine are parallel. */
    private static final double PARALLEL = 0.02;

    /** So many directions are tried, in the order of their longest lines. */
    private static final int DIRECTIONS = 12;

    /** The widest spacing, in distances within which lines touch: about 12 mm on A3. */
    private static final double WIDEST = 120;

    private HatchLines() {}

    static List<SheetLine> among(List<SheetLine> lines, int fewest, double touch) {
        List<SheetLine> left = new ArrayList<>(lines);
        left.removeIf(line -> !line.isStraight() || line.isSquare() || line.style != Drawing.Style.SOLID);
        left.sort(Comparator.comparingDouble(line -> -line.length));
        List<SheetLine> hatching = new ArrayList<>();
        for (int tried = 0; tried < DIRECTIONS && left.size() >= fewest; tried++) {
            Vec2 way = left.get(0).direction();
            List<SheetLine> parallel = left.stream()
                    .filter(line -> Math.abs(line.direction().cross(way)) <= PARALLEL + touch / line.length)
                    .toList();
            left.removeAll(new HashSet<>(parallel));
            hatching.addAll(evenlySpaced(parallel, fewest, touch));
        }
        return hatching;
    }

    private static List<SheetLine> evenlySpaced(List<SheetLine> parallel, int fewest, double touch) {
        Vec2 first = parallel.get(0).direction();
        Vec2 sum = Vec2.ZERO;
        for (SheetLine line : parallel) {
            sum = sum.plus(line.direction()
                    .times(line.length * Math.signum(line.direction().dot(first))));
        }
        Vec2 way = sum.unit();
        ToDoubleFunction<SheetLine> offset = line -> way.cross(line.first().towards(line.last(), 0.5));
        List<Double> rows = new ArrayList<>();
        parallel.stream().mapToDouble(offset).sorted().forEach(at -> {
            if (rows.isEmpty() || at - rows.get(rows.size() - 1) > 2 * touch) {
                rows.add(at);
            }
        });
        if (rows.size() < fewest) {
            return List.of();
        }
        double pitch =
                Quantiles.median(IntStream.range(1, rows.size()).mapToDouble(i -> rows.get(i) - rows.get(i - 1)));
        double slack = 2 * touch + 0.03 * pitch;
        List<Double> even = rows.stream()
                .filter(row -> rows.stream().anyMatch(other -> Math.abs(Math.abs(other - row) - pitch) <= slack))
                .toList();
        // The chamfers of a row of holes are evenly spaced too, but far apart.
        if (even.size() < Math.max(fewest, 0.6 * rows.size()) || pitch > WIDEST * touch) {
            return List.of();
        }
        // Thin lines of the same direction are all hatching, however a narrow wall breaks their rhythm.
        return fewest == FEWEST_THIN
                ? parallel
                : parallel.stream()
                        .filter(line ->
                                even.stream().anyMatch(row -> Math.abs(offset.applyAsDouble(line) - row) <= 2 * touch))
                        .toList();
    }
}
