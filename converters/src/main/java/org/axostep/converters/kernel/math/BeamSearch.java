package org.axostep.converters.kernel.math;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A beam search: each step makes only the cheapest few of the moves that lead on from the states in hand. Costs are
 * totals from the start, and equal costs keep their order, so a search is repeatable.
 *
 * @param <S> a state
 * @param <M> a move, which may simply be the next state
 */
public final class BeamSearch<S, M> {

    /**
     * What is kept after each step.
     *
     * @param states the most moves to make
     * @param margin how much more than the cheapest a move may cost
     */
    public record Width(int states, double margin) {

        /** A beam that keeps this many states whatever they cost. */
        public static Width of(int states) {
            return new Width(states, Double.POSITIVE_INFINITY);
        }
    }

    /** A move from a state, and the cost of the state that it leads to. */
    public record Option<S, M>(S from, M move, double cost) {}

    /** Takes the moves from one state. */
    public interface Offers<M> {

        /** A move that costs more than the limit, or infinitely much, is dropped. */
        void add(M move, double cost);

        /** The cost past which a move has no chance in this step, so that working it out can be spared. */
        double limit();
    }

    /** The problem to search. Steps count from 0. */
    public interface Rules<S, M> {

        /** Whether a state that so many steps have led to is a solution. */
        boolean isComplete(S state, int steps);

        void expand(S state, int step, Offers<M> offers);

        /**
         * The state after a move, or null if it turns out impossible.
         *
         * @param last whether no other move will be made from this state, which may then be changed in place
         */
        @Nullable
        S make(Option<S, M> option, boolean last);

        /** A fresh test for each step, which may turn down repeats. It is asked cheapest first, while there is room. */
        default Predicate<Option<S, M>> filter() {
            return option -> true;
        }
    }

    /**
     * How a search went.
     *
     * @param leastCosts the cost of the cheapest move of each step
     * @param stuck the cheapest state of the last step, if no move led on from any
     */
    public record Progress<S>(List<Double> leastCosts, Optional<S> stuck) {}

    private final Rules<S, M> rules;
    private final Width width;
    private final List<Option<S, M>> options = new ArrayList<>();
    private double limit;

    private BeamSearch(Rules<S, M> rules, Width width) {
        this.rules = rules;
        this.width = width;
    }

    /** The solutions: those of fewer steps first, and among equals the cheapest. */
    public static <S, M> List<S> solve(List<S> starts, Width width, Rules<S, M> rules) {
        List<S> solutions = new ArrayList<>();
        run(starts, width, rules, solutions::add);
        return solutions;
    }

    /** Hands over each solution before the next step is taken, so that the rules can use it as a bound. */
    public static <S, M> Progress<S> run(List<S> starts, Width width, Rules<S, M> rules, Consumer<S> solutions) {
        BeamSearch<S, M> search = new BeamSearch<>(rules, width);
        List<Double> leastCosts = new ArrayList<>();
        List<S> states = starts;
        for (int step = 0; ; step++) {
            List<S> open = new ArrayList<>(states.size());
            for (S state : states) {
                if (rules.isComplete(state, step)) {
                    solutions.accept(state);
                } else {
                    open.add(state);
                }
            }
            List<Option<S, M>> chosen = search.choose(open, step);
            if (chosen.isEmpty()) {
                return new Progress<>(leastCosts, open.stream().findFirst());
            }
            leastCosts.add(chosen.get(0).cost());
            states = search.make(chosen);
        }
    }

    private List<Option<S, M>> choose(List<S> states, int step) {
        options.clear();
        limit = Double.MAX_VALUE;
        for (S state : states) {
            rules.expand(state, step, offersFrom(state));
        }
        options.sort(Comparator.comparingDouble(Option::cost));
        Predicate<Option<S, M>> filter = rules.filter();
        List<Option<S, M>> chosen = new ArrayList<>();
        for (Option<S, M> option : options) {
            if (chosen.size() == width.states() || option.cost() > limit) {
                break;
            }
            if (filter.test(option)) {
                chosen.add(option);
            }
        }
        return chosen;
    }

    private Offers<M> offersFrom(S state) {
        return new Offers<>() {
            @Override
            public void add(M move, double cost) {
                if (cost <= limit) {
                    options.add(new Option<>(state, move, cost));
                    limit = Math.min(limit, cost + width.margin());
                }
            }

            @Override
            public double limit() {
                return limit;
            }
        };
    }

    private List<S> make(List<Option<S, M>> chosen) {
        IdentityHashMap<S, Integer> lastUse = new IdentityHashMap<>(chosen.size());
        for (int i = 0; i < chosen.size(); i++) {
            lastUse.put(chosen.get(i).from(), i);
        }
        List<S> next = new ArrayList<>(chosen.size());
        for (int i = 0; i < chosen.size(); i++) {
            S state =
                    rules.make(chosen.get(i), lastUse.getOrDefault(chosen.get(i).from(), -1) == i);
            if (state != null) {
                next.add(state);
            }
        }
        return next;
    }
}
