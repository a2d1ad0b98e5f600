package org.axostep.converters.read.pdf;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.dashes.PenPath;
import org.axostep.schemas.Drawing;

/** Finds the grid that a page's coordinates were rounded to: a decimal place, or the dots of a printer. */
final class PageGrid {
    /** Single precision leaves this much, in points, on a large page. */
    private static final double FINEST = 1e-3;

    /** Coarsest first, in points: dots from 200 to 7200 to the inch, decimal places, and binary fractions. */
    private static final double[] STEPS = {
        0.36,
        0.24,
        0.2,
        0.18,
        0.12,
        0.1,
        0.072,
        1 / 16.0,
        0.06,
        0.05,
        0.03,
        0.72 / 25.4,
        0.02,
        1 / 64.0,
        0.01,
        1 / 256.0
    };

    /** The most distinct steps of the pen that are tried against each grid, which bounds the time. */
    private static final int SAMPLES = 4000;

    private PageGrid() {}

    /** Each path may be moved on its own, so the grid shows in the steps between its points. Some programs round only their solid lines. */
    static double step(List<PenPath> paths) {
        double[] moves = paths.stream()
                .filter(path -> !path.smooth() && path.style() == Drawing.Style.SOLID)
                .flatMapToDouble(path -> IntStream.range(1, path.points().size())
                        .mapToObj(i -> path.points().get(i).minus(path.points().get(i - 1)))
                        .flatMapToDouble(move -> DoubleStream.of(Math.abs(move.x()), Math.abs(move.y()))))
                .filter(move -> move > FINEST)
                .distinct()
                .limit(SAMPLES)
                .sorted()
                .toArray();
        for (double step : STEPS) {
            if (share(moves, step) > 0.9) {
                return step;
            }
        }
        // A page that was scaled to fit its paper has a grid of any size, which the shortest moves are small multiples
        // of.
        for (int i = 0; i < Math.min(moves.length, 20); i++) {
            for (int parts = 1; parts <= 3; parts++) {
                double step = refined(moves, moves[i] / parts);
                if (step > 0.02 && step < 0.3 && moves.length > 30 && share(moves, step) > 0.9) {
                    return step;
                }
            }
        }
        return FINEST;
    }

    private static double refined(double[] moves, double rough) {
        double step = rough;
        for (double move : moves) {
            double count = Math.rint(move / step);
            step = count > 0 && Math.abs(move - count * step) < 0.1 * step ? move / count : step;
        }
        return step;
    }

    private static double share(double[] moves, double step) {
        double slack = Math.min(0.15 * step, 6e-3) + 5e-4;
        return Arrays.stream(moves)
                        .filter(move -> Math.abs(move - step * Math.rint(move / step)) <= slack)
                        .count()
                / (moves.length + 0.5);
    }
}
