package org.axostep.converters.faces.wireframe;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.axostep.converters.kernel.math.BeamSearch;
import org.axostep.converters.kernel.math.BeamSearch.Offers;
import org.axostep.converters.kernel.math.BeamSearch.Option;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;

/** Grows surfaces on a board one link at a time, keeping the likeliest few states at each step. */
final class Beam implements BeamSearch.Rules<Growth, Move> {
    /** States with the same links differ only in which edges they take for parallel; more of them would crowd out real choices. */
    private static final int TWINS = 2;

    /** In nats, how far behind the best a state may be in a beam of one, and how that grows with the width's logarithm. Tuned on wireframes of machined parts. */
    private static final double MARGIN = 5;

    /** See {@link #MARGIN}. */
    private static final double MARGIN_GROWTH = 1.5;

    private final Deadline deadline;
    private double mostDoubt;
    private final Map<Long, LoopSet> finished = new LinkedHashMap<>();

    /** The closed surfaces found, least doubtful first, and the place where the last state ran out of moves. */
    record Outcome(List<LoopSet> shells, Vec2 stuckAt) {
        double doubt() {
            return shells.isEmpty() ? Double.POSITIVE_INFINITY : shells.get(0).doubt();
        }
    }

    private Beam(double mostDoubt, Deadline deadline) {
        this.mostDoubt = mostDoubt;
        this.deadline = deadline;
    }

    /** Finds surfaces with less than the given doubt. */
    static Outcome search(EdgeChoices board, int width, int attempt, double mostDoubt, Deadline deadline) {
        Beam beam = new Beam(mostDoubt, deadline);
        Vec2 stuckAt = BeamSearch.run(
                        List.of(new Growth(board, attempt)),
                        new BeamSearch.Width(width, MARGIN + MARGIN_GROWTH * Math.log(width)),
                        beam,
                        beam::keep)
                .stuck()
                .map(state -> state.surface)
                .filter(surface -> surface.openCount > 0)
                .map(surface -> surface.place[surface.head[surface.open[0]]])
                .orElse(board.points[0]);
        return new Outcome(
                beam.finished.values().stream()
                        .sorted(Comparator.comparingDouble(LoopSet::doubt))
                        .toList(),
                stuckAt);
    }

    @Override
    public boolean isComplete(Growth state, int steps) {
        return steps > 0 && state.isFinished();
    }

    @Override
    public void expand(Growth state, int step, Offers<Move> offers) {
        deadline.check();
        for (Move move : Moves.from(state)) {
            if (state.doubt + move.doubt() < mostDoubt) {
                offers.add(move, state.cost + move.cost());
            }
        }
    }

    @Override
    public Predicate<Option<Growth, Move>> filter() {
        Map<Long, Integer> twins = new HashMap<>();
        return option -> twins.merge(option.from().signatureAfter(option.move()), 1, Integer::sum) <= TWINS;
    }

    @Override
    public @Nullable Growth make(Option<Growth, Move> option, boolean last) {
        Growth child = last ? option.from() : new Growth(option.from());
        return child.make(option.move()) ? child : null;
    }

    private void keep(Growth state) {
        LoopSet shell = state.finish();
        if (shell.doubt() < mostDoubt && !(state.board.loose && shell.cutsItself(state.board.noise))) {
            finished.merge(state.signature, shell, (a, b) -> a.doubt() <= b.doubt() ? a : b);
            mostDoubt = Math.min(mostDoubt, shell.doubt() + LoopSet.HOPELESS);
        }
    }
}
