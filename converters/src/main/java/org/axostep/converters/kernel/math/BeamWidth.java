package org.axostep.converters.kernel.math;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * What a beam search keeps after each step: the cheapest few states, unless they are far behind the best.
 *
 * @param states the most to keep
 * @param margin how much more than the cheapest one may cost
 */
public record BeamWidth(int states, double margin) {
    /** A beam that keeps this many states whatever they cost. */
    public static BeamWidth of(int states) {
        return new BeamWidth(states, Double.POSITIVE_INFINITY);
    }

    /** The options to go on with, the cheapest first and equals in their order. None has an infinite cost. */
    public <T> List<T> best(List<T> options, ToDoubleFunction<T> cost) {
        return best(options, cost, option -> true);
    }

    /** The same among the options that are admitted. Each is asked once, in order, and only while there is room. */
    public <T> List<T> best(List<T> options, ToDoubleFunction<T> cost, Predicate<T> admitted) {
        List<T> sorted = new ArrayList<>(options);
        sorted.sort(Comparator.comparingDouble(cost));
        List<T> kept = new ArrayList<>();
        for (T option : sorted) {
            double own = cost.applyAsDouble(option);
            if (kept.size() == states
                    || own == Double.POSITIVE_INFINITY
                    || own > cost.applyAsDouble(sorted.get(0)) + margin) {
                break;
            }
            if (admitted.test(option)) {
                kept.add(option);
            }
        }
        return kept;
    }
}
