package org.axostep.converters.drawing.choose;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.axostep.converters.support.Deadline;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.TimeoutException;

/** A satisfiability problem with rules that must hold and wishes that should. Variables count from 1; minus is "not". */
final class Clauses {
    /** Counted, not timed, so that a result does not depend on the machine. */
    private static final int MOST_CONFLICTS = 20_000;

    private final ISolver solver = SolverFactory.newDefault();
    private final Map<Integer, Double> wishes = new LinkedHashMap<>();
    private int variables;
    private boolean contradicted;

    Clauses() {
        solver.setTimeoutOnConflicts(MOST_CONFLICTS);
    }

    int variable() {
        solver.newVar(++variables);
        return variables;
    }

    /** One of these must hold. */
    void rule(Collection<Integer> literals) {
        try {
            solver.addClause(vector(literals));
        } catch (ContradictionException e) {
            contradicted = true;
        }
    }

    void rule(Integer... literals) {
        rule(List.of(literals));
    }

    /** A variable that is true as long as it can be. Of wishes that conflict, the lightest is given up. */
    int wish(double weight) {
        int wish = variable();
        wishes.put(wish, weight);
        return wish;
    }

    /** Gives up wishes until the others can all be met, and makes those rules. False if that costs too much weight. */
    boolean settle(double mostLost, Deadline deadline) {
        double lost = 0;
        while (solve(wishes.keySet()).isEmpty()) {
            deadline.check();
            IVecInt core = contradicted ? null : solver.unsatExplanation();
            Optional<Integer> lightest = core == null
                    ? Optional.empty()
                    : IntStream.range(0, core.size())
                            .mapToObj(i -> Math.abs(core.get(i)))
                            .filter(wishes::containsKey)
                            .min(Comparator.comparing(wishes::get));
            if (lightest.isEmpty()) {
                return false;
            }
            lost += requireNonNull(wishes.remove(lightest.get()));
            if (lost > mostLost) {
                return false;
            }
        }
        wishes.keySet().forEach(this::rule);
        return true;
    }

    /** The true variables of a solution in which these literals hold. */
    Optional<BitSet> solve(Collection<Integer> assumed) {
        try {
            if (contradicted || !solver.isSatisfiable(vector(assumed))) {
                return Optional.empty();
            }
        } catch (TimeoutException e) {
            contradicted = true;
            return Optional.empty();
        }
        BitSet truths = new BitSet();
        Arrays.stream(solver.model()).filter(literal -> literal > 0).forEach(truths::set);
        return Optional.of(truths);
    }

    /** Those of the assumed literals that the last call of {@link #solve} failed on; none if it failed on the rules alone. */
    List<Integer> conflict(Set<Integer> assumed) {
        IVecInt core = contradicted ? null : solver.unsatExplanation();
        Set<Integer> conflict = new LinkedHashSet<>();
        for (int i = 0; core != null && i < core.size(); i++) {
            conflict.add(assumed.contains(core.get(i)) ? core.get(i) : -core.get(i));
        }
        conflict.retainAll(assumed);
        return new ArrayList<>(conflict);
    }

    private static VecInt vector(Collection<Integer> literals) {
        return new VecInt(literals.stream().mapToInt(Integer::intValue).toArray());
    }
}
