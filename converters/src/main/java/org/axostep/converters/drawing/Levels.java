package org.axostep.converters.drawing;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.schemas.Vec3;

/** Makes equal the sizes that agree to within a tolerance, and round those that nearly are. */
public final class Levels {
    /** Designers' sizes are whole multiples of this, in millimetres. */
    public static final double GRID = 0.05;

    /**
     * How far sizes may be moved, in millimetres.
     *
     * @param tolerance the gap that parts two clusters of sizes
     * @param grid the step of round sizes
     * @param snap how far a size may be from a round one
     */
    public record Limits(double tolerance, double grid, double snap) {}

    private final TreeMap<Double, Double> medians = new TreeMap<>();

    /** Each value goes to the median of its cluster. Round numbers count from 0, or from the fullest cluster. */
    private Levels(DoubleStream values, boolean relative, Limits limits) {
        double[] sorted = values.sorted().toArray();
        double datum = 0;
        int fullest = 0;
        for (int first = 0, i = 1; i <= sorted.length; i++) {
            if (i == sorted.length
                    || sorted[i] - sorted[i - 1] > limits.tolerance()
                    || sorted[i] - sorted[first] > 3 * limits.tolerance()) {
                medians.put(sorted[first], sorted[(first + i) / 2]);
                datum = relative && i - first > fullest ? sorted[(first + i) / 2] : datum;
                fullest = Math.max(fullest, i - first);
                first = i;
            }
        }
        double zero = datum;
        medians.replaceAll((key, value) -> Math.abs(Angles.nearest(value - zero, limits.grid())) < limits.snap()
                ? zero + limits.grid() * Math.rint((value - zero) / limits.grid())
                : value);
    }

    /** Where each of these radii goes. */
    public static DoubleUnaryOperator ofRadii(DoubleStream radii, Limits limits) {
        return new Levels(radii, false, limits)::level;
    }

    /** Where each of these points goes. */
    public static UnaryOperator<Vec3> ofPoints(List<Vec3> points, Limits limits) {
        List<Levels> axes = IntStream.range(0, 3)
                .mapToObj(axis -> new Levels(points.stream().mapToDouble(p -> p.get(axis)), true, limits))
                .toList();
        return p -> new Vec3(
                axes.get(0).level(p.x()), axes.get(1).level(p.y()), axes.get(2).level(p.z()));
    }

    private double level(double value) {
        return requireNonNull(medians.floorEntry(value)).getValue();
    }
}
