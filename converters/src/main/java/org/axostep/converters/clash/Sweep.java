package org.axostep.converters.clash;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the spheres that meet, by a sweep along the axis on which they are spread widest. */
final class Sweep {
    /** Takes two indices, the lower first. */
    interface PairVisitor {
        void visit(int first, int second);
    }

    private Sweep() {}

    static void forMeeting(List<BoundingSphere> spheres, PairVisitor visitor) {
        int axis = IntStream.range(0, 3)
                .boxed()
                .max(Comparator.comparingDouble(a -> variance(spheres, a)))
                .orElseThrow();
        double[] starts = spheres.stream()
                .mapToDouble(s -> s.centre().get(axis) - s.radius())
                .toArray();
        int[] order = IntStream.range(0, starts.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> starts[i]))
                .mapToInt(i -> i)
                .toArray();
        for (int i = 0; i < order.length; i++) {
            BoundingSphere sphere = spheres.get(order[i]);
            double end = sphere.centre().get(axis) + sphere.radius();
            for (int j = i + 1; j < order.length && starts[order[j]] <= end; j++) {
                BoundingSphere other = spheres.get(order[j]);
                if (sphere.gapTo(other.centre()) <= other.radius()) {
                    visitor.visit(Math.min(order[i], order[j]), Math.max(order[i], order[j]));
                }
            }
        }
    }

    private static double variance(List<BoundingSphere> spheres, int axis) {
        double mean = spheres.stream()
                .mapToDouble(s -> s.centre().get(axis))
                .average()
                .orElse(0);
        return spheres.stream()
                .mapToDouble(s -> Math.pow(s.centre().get(axis) - mean, 2))
                .sum();
    }
}
