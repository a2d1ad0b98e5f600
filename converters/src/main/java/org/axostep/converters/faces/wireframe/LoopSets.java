package org.axostep.converters.faces.wireframe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** Lists of shells for the same lines, the cheapest first. */
final class LoopSets {

    /** The most readings to pass on: more than are written, since lift refuses some. */
    private static final int MOST_READINGS = 12;

    private LoopSets() {}

    static double cost(List<LoopSet> shells) {
        return shells.isEmpty() ? Double.POSITIVE_INFINITY : shells.get(0).cost();
    }

    /** The best few, each once. */
    static List<LoopSet> best(List<LoopSet> shells) {
        List<LoopSet> sorted = shells.stream()
                .sorted(Comparator.comparingDouble(LoopSet::cost))
                .toList();
        if (sorted.size() < 2) {
            return sorted;
        }
        Set<Object> seen = new HashSet<>();
        return sorted.stream()
                .filter(shell -> shell.cost() <= sorted.get(0).cost() + LoopSet.HOPELESS && seen.add(outline(shell)))
                .limit(MOST_READINGS)
                .toList();
    }

    /** The best shell of every piece together, then the same with one piece read another way. */
    static List<LoopSet> combine(List<List<LoopSet>> pieces) {
        if (pieces.stream().anyMatch(List::isEmpty)) {
            return List.of();
        }
        record Swap(int piece, LoopSet shell, double cost) {}
        List<LoopSet> firsts = pieces.stream().map(shells -> shells.get(0)).toList();
        List<Swap> swaps = new ArrayList<>();
        for (int p = 0; p < pieces.size(); p++) {
            for (LoopSet shell : pieces.get(p).subList(1, pieces.get(p).size())) {
                swaps.add(new Swap(p, shell, shell.cost() - firsts.get(p).cost()));
            }
        }
        swaps.sort(Comparator.comparingDouble(Swap::cost));
        List<LoopSet> combined = new ArrayList<>(List.of(merge(firsts)));
        for (Swap swap : swaps.subList(0, Math.min(swaps.size(), MOST_READINGS - 1))) {
            List<LoopSet> chosen = new ArrayList<>(firsts);
            chosen.set(swap.piece, swap.shell);
            combined.add(merge(chosen));
        }
        return combined;
    }

    /** The same for shells that have the same loops in the drawing. */
    private static Set<Set<Vec2>> outline(LoopSet shell) {
        return shell.loops().stream()
                .map(loop -> loop.stream()
                        .map(shell.corners()::get)
                        .map(p -> new Vec2(p.x(), p.y()))
                        .collect(Collectors.toSet()))
                .collect(Collectors.toSet());
    }

    private static LoopSet merge(List<LoopSet> shells) {
        List<Vec3> corners = new ArrayList<>();
        List<List<Integer>> loops = new ArrayList<>();
        double cost = 0;
        for (LoopSet shell : shells) {
            int offset = corners.size();
            corners.addAll(shell.corners());
            shell.loops()
                    .forEach(
                            loop -> loops.add(loop.stream().map(c -> c + offset).toList()));
            cost += shell.cost();
        }
        return new LoopSet(corners, loops, cost);
    }
}
