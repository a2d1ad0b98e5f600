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

/** Grows closed surfaces on a drawing's edges one link at a time, keeping the likeliest few states at each step. */
final class SurfaceSearch implements BeamSearch.Rules<SearchState, Move> {
    /** States with the same links differ only in which edges they take for parallel; more of them would crowd out real choices. */
    private static final int TWINS = 2;

    /** In nats, how far behind the best a state may be in a beam of one, and how that grows with the width's logarithm. Tuned on wireframes of machined parts. */
    private static final double MARGIN = 5;

    /** See {@link #MARGIN}. */
    private static final double MARGIN_GROWTH = 1.5;

    private final Deadline deadline;
    private double mostCost;
    private final Map<Long, LoopSet> finished = new LinkedHashMap<>();

    /** The closed surfaces found, cheapest first, and the place where the last state ran out of moves. */
    record Outcome(List<LoopSet> shells, Vec2 stuckAt) {
        double cost() {
            return shells.isEmpty() ? Double.POSITIVE_INFINITY : shells.get(0).cost();
        }
    }

    private SurfaceSearch(double mostCost, Deadline deadline) {
        this.mostCost = mostCost;
        this.deadline = deadline;
    }

    /** Finds surfaces with less than the given cost. */
    static Outcome search(EdgeChoices choices, int width, int attempt, double mostCost, Deadline deadline) {
        SurfaceSearch beam = new SurfaceSearch(mostCost, deadline);
        Vec2 stuckAt = BeamSearch.run(
                        List.of(new SearchState(choices, attempt)),
                        new BeamSearch.Width(width, MARGIN + MARGIN_GROWTH * Math.log(width)),
                        beam,
                        beam::keep)
                .stuck()
                .map(state -> state.surface)
                .filter(surface -> surface.openCount > 0)
                .map(surface -> surface.place[surface.head[surface.open[0]]])
                .orElse(choices.points[0]);
        return new Outcome(
                beam.finished.values().stream()
                        .sorted(Comparator.comparingDouble(LoopSet::cost))
                        .toList(),
                stuckAt);
    }

    @Override
    public boolean isComplete(SearchState state, int steps) {
        return steps > 0 && state.isFinished();
    }

    @Override
    public void expand(SearchState state, int step, Offers<Move> offers) {
        deadline.check();
        for (Move move : Moves.from(state)) {
            if (state.cost + move.cost() < mostCost) {
                offers.add(move, state.priority + move.priority());
            }
        }
    }

    @Override
    public Predicate<Option<SearchState, Move>> filter() {
        Map<Long, Integer> twins = new HashMap<>();
        return option -> twins.merge(option.from().signatureAfter(option.move()), 1, Integer::sum) <= TWINS;
    }

    @Override
    public @Nullable SearchState make(Option<SearchState, Move> option, boolean last) {
        SearchState child = last ? option.from() : new SearchState(option.from());
        return child.make(option.move()) ? child : null;
    }

    private void keep(SearchState state) {
        LoopSet shell = state.finish();
        if (shell.cost() < mostCost && !(state.choices.loose && shell.cutsItself(state.choices.noise))) {
            finished.merge(state.signature, shell, (a, b) -> a.cost() <= b.cost() ? a : b);
            mostCost = Math.min(mostCost, shell.cost() + LoopSet.HOPELESS);
        }
    }
}
