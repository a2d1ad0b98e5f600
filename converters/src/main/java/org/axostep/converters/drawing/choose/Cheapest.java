package org.axostep.converters.drawing.choose;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.axostep.converters.support.Deadline;

/**
 * Finds a solution in which the fewest of some variables are true, by MaxSAT resolution (Narodytska and Bacchus, 2014): a
 * set that cannot all be false gives way to one variable fewer, which count all but its first true member. Rules may be
 * added between two solutions.
 */
final class Cheapest {
    private final Clauses clauses;
    private final Deadline deadline;
    private final Set<Integer> wanted = new LinkedHashSet<>();

    Cheapest(Clauses clauses, List<Integer> costs, Deadline deadline) {
        this.clauses = clauses;
        this.deadline = deadline;
        costs.forEach(cost -> wanted.add(-cost));
    }

    /** Nothing if there is none, or if the solver gives up. */
    Optional<BitSet> solution() {
        List<Integer> later = new ArrayList<>();
        while (true) {
            deadline.check();
            Optional<BitSet> found = clauses.solve(wanted);
            if (found.isEmpty()) {
                List<Integer> core = smallCore(wanted);
                if (core.isEmpty()) {
                    return found;
                }
                later.addAll(relax(core));
            } else if (later.isEmpty()) {
                return found;
            } else {
                // Sets that share nothing are the quickest to find, so the new variables wait until there are no more.
                wanted.addAll(later);
                later.clear();
            }
        }
    }

    /** Rules out whatever costs more than the last solution. */
    void allowNoDearer() {
        wanted.forEach(clauses::rule);
    }

    /** Gives up a set of literals that cannot all hold, for those that say that only one of them fails. */
    private List<Integer> relax(List<Integer> core) {
        core.forEach(wanted::remove);
        clauses.rule(core.stream().map(literal -> -literal).toList());
        List<Integer> instead = new ArrayList<>();
        int allBefore = core.get(0);
        for (int literal : core.subList(1, core.size())) {
            int spared = clauses.variable();
            clauses.rule(-spared, literal, allBefore);
            instead.add(spared);
            int all = clauses.variable();
            clauses.rule(-all, allBefore);
            clauses.rule(-all, literal);
            allBefore = all;
        }
        return instead;
    }

    /** The assumptions that the solver has just failed on, made fewer by asking again with those alone. */
    private List<Integer> smallCore(Set<Integer> assumed) {
        List<Integer> core = clauses.conflict(assumed);
        for (int before = Integer.MAX_VALUE; core.size() > 1 && core.size() < before; ) {
            before = core.size();
            Collections.reverse(core);
            if (clauses.solve(core).isPresent()) {
                return new ArrayList<>(assumed);
            }
            core = clauses.conflict(new HashSet<>(core));
        }
        return core;
    }
}
