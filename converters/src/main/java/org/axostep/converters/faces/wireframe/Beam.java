package org.axostep.converters.faces.wireframe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.axostep.converters.kernel.math.BeamWidth;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec2;

/** Grows surfaces on a board one link at a time, keeping the likeliest few states at each step. */
final class Beam {
    /** States with the same links differ only in which edges they take for parallel; more of them would crowd out real choices. */
    private static final int TWINS = 2;

    private final BeamWidth width;
    private double mostDoubt;
    private final Map<Long, LoopSet> finished = new LinkedHashMap<>();
    private Vec2 stuckAt;

    private record Option(int parent, Move move, double cost) {}

    /** The closed surfaces found, least doubtful first, and the place where the last state ran out of moves. */
    record Outcome(List<LoopSet> shells, Vec2 stuckAt) {
        double doubt() {
            return shells.isEmpty() ? Double.POSITIVE_INFINITY : shells.get(0).doubt();
        }
    }

    private Beam(EdgeChoices board, int width, double mostDoubt) {
        this.mostDoubt = mostDoubt;
        this.width = new BeamWidth(width, 5 + 1.5 * Math.log(width)); // A wider beam may also look further behind.
        stuckAt = board.points[0];
    }

    /** Finds surfaces with less than the given doubt. */
    static Outcome search(EdgeChoices board, int width, int attempt, double mostDoubt, Deadline deadline) {
        Beam beam = new Beam(board, width, mostDoubt);
        for (List<Growth> states = List.of(new Growth(board, attempt));
                !states.isEmpty();
                states = beam.advance(states)) {
            deadline.check();
        }
        return new Outcome(
                beam.finished.values().stream()
                        .sorted(Comparator.comparingDouble(LoopSet::doubt))
                        .toList(),
                beam.stuckAt);
    }

    private List<Growth> advance(List<Growth> states) {
        List<Option> chosen = choose(states);
        OpenShell best = states.get(0).surface;
        if (chosen.isEmpty() && best.openCount > 0) {
            stuckAt = best.place[best.head[best.open[0]]];
        }
        int[] children = new int[states.size()];
        chosen.forEach(option -> children[option.parent]++);
        List<Growth> next = new ArrayList<>();
        for (Option option : chosen) {
            // The last child takes over its parent, so a search with no choices copies nothing.
            Growth parent = states.get(option.parent);
            Growth child = --children[option.parent] == 0 ? parent : new Growth(parent);
            if (!child.make(option.move)) {
                continue;
            }
            if (child.isFinished()) {
                keep(child.signature, child.finish(), child.board);
            } else {
                next.add(child);
            }
        }
        return next;
    }

    private void keep(long signature, LoopSet shell, EdgeChoices board) {
        if (shell.doubt() < mostDoubt && !(board.loose && shell.cutsItself(board.noise))) {
            finished.merge(signature, shell, (a, b) -> a.doubt() <= b.doubt() ? a : b);
            mostDoubt = Math.min(mostDoubt, shell.doubt() + LoopSet.HOPELESS);
        }
    }

    private List<Option> choose(List<Growth> states) {
        List<Option> options = new ArrayList<>();
        for (int i = 0; i < states.size(); i++) {
            for (Move move : Moves.from(states.get(i))) {
                if (states.get(i).doubt + move.doubt() < mostDoubt) {
                    options.add(new Option(i, move, states.get(i).cost + move.cost()));
                }
            }
        }
        Map<Long, Integer> twins = new HashMap<>();
        return width.best(
                options,
                Option::cost,
                option -> twins.merge(states.get(option.parent).signatureAfter(option.move), 1, Integer::sum) <= TWINS);
    }
}
