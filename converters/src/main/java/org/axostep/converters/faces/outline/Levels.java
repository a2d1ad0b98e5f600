package org.axostep.converters.faces.outline;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.schemas.Vec3;

/** Makes equal the coordinates and radii of wires that agree to within the tolerance, and round those that nearly are. */
final class Levels {
    /** Designers' sizes are whole multiples of this, in millimetres. */
    private static final double GRID = 0.05;

    private final TreeMap<Double, Double> medians = new TreeMap<>();

    private Levels(DoubleStream values, boolean relative, double tolerance, double noise) {
        double[] sorted = values.sorted().toArray();
        double datum = 0;
        int fullest = 0;
        int first = 0;
        for (int i = 1; i <= sorted.length; i++) {
            if (i == sorted.length || sorted[i] - sorted[first] > tolerance) {
                medians.put(sorted[first], sorted[(first + i) / 2]);
                datum = relative && i - first > fullest ? sorted[(first + i) / 2] : datum;
                fullest = Math.max(fullest, i - first);
                first = i;
            }
        }
        double zero = datum;
        medians.replaceAll((key, value) -> Math.abs(Angles.nearest(value - zero, GRID)) <= Math.min(noise, GRID / 20)
                ? zero + GRID * Math.rint((value - zero) / GRID)
                : value);
    }

    /** The wires evened out. {@code noise} is how far the drawing's own rounding can move a size, in millimetres. */
    static List<SpaceWire> even(List<SpaceWire> wires, double tolerance, double noise) {
        List<Levels> levels = IntStream.range(0, 3)
                .mapToObj(axis -> new Levels(
                        wires.stream()
                                .flatMapToDouble(each -> DoubleStream.of(
                                        each.from().get(axis), each.to().get(axis))),
                        true,
                        tolerance,
                        noise))
                .toList();
        Levels radii = new Levels(wires.stream().mapToDouble(SpaceWire::radius), false, tolerance, noise);
        UnaryOperator<Vec3> even = p -> new Vec3(
                levels.get(0).of(p.x()), levels.get(1).of(p.y()), levels.get(2).of(p.z()));
        return wires.stream()
                .map(each -> new SpaceWire(
                        each.wire(), even.apply(each.from()), even.apply(each.to()), radii.of(each.radius())))
                .toList();
    }

    private double of(double value) {
        return requireNonNull(medians.floorEntry(value)).getValue();
    }
}
