package org.axostep.converters.lift;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axostep.converters.geometry.Bounds;
import org.axostep.converters.geometry.Deadline;
import org.axostep.converters.geometry.Readings;
import org.axostep.schemas.Model;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** Finishes candidates in order of cost, and keeps the best solid with those that the drawing does not rule out. */
final class Ranking {

    private static final int MOST_TRIED = 40;
    /** Other loops or another projection are offered only if this near the best; other places for a piece, always. */
    private static final double RIVAL_VIEW = 2.5;

    private static final double RIVAL_LAYOUT = 9;
    /** A rival may disagree with the dashes a little more than the best does, but not by a whole edge. */
    private static final double RIVAL_STYLE = 0.5;

    private final Finisher finisher;
    private final Deadline deadline;
    private final List<Model> models = new ArrayList<>();
    private @Nullable Refusal firstRefusal;

    Ranking(Finisher finisher, Deadline deadline) {
        this.finisher = finisher;
        this.deadline = deadline;
    }

    /** The solids among these candidates, best first; none if all fail. */
    List<Model> solids(List<Candidate> candidates) {
        Candidate best = null;
        double bestStyle = 0;
        int tried = 0;
        for (Candidate candidate : candidates.stream()
                .sorted(Comparator.comparingDouble(Candidate::cost))
                .toList()) {
            if (models.size() == Readings.MOST
                    || tried == MOST_TRIED
                    || (best != null && candidate.cost() > best.cost() + RIVAL_LAYOUT)) {
                break;
            }
            if (best != null
                    && (candidate.viewCost() > best.viewCost() + RIVAL_VIEW
                            || candidate.styleCost() > bestStyle + RIVAL_STYLE
                            || (isApart(candidate) && !isApart(best)))) {
                continue;
            }
            tried++;
            if (add(candidate) && best == null) {
                best = candidate;
                bestStyle = candidate.styleCost();
            }
        }
        return List.copyOf(models);
    }

    /** Why the likeliest candidate failed. */
    Optional<Refusal> refusal() {
        return Optional.ofNullable(firstRefusal);
    }

    private static boolean isApart(Candidate candidate) {
        return candidate.layout().placed().stream().anyMatch(seat -> seat.role() == Seat.Role.APART);
    }

    private boolean add(Candidate candidate) {
        try {
            int before = models.size();
            for (Model model : finisher.finish(candidate)) {
                if (models.size() < Readings.MOST
                        && models.stream().noneMatch(other -> same(other, model, candidate.figure().noise))) {
                    models.add(model);
                }
            }
            return models.size() > before;
        } catch (Refusal refusal) {
            deadline.check();
            firstRefusal = firstRefusal == null ? refusal : firstRefusal;
            return false;
        }
    }

    private static boolean same(Model a, Model b, double noise) {
        if (a.points().size() != b.points().size()
                || a.faces().size() != b.faces().size()) {
            return false;
        }
        double reach = 3 * noise * Bounds.of(a.points()).diagonal();
        return IntStream.range(0, a.points().size()).allMatch(i -> {
            Vec3 point = a.points().get(i);
            return point.distance(b.points().get(i)) < reach
                    || b.points().stream().anyMatch(p -> p.distance(point) < reach);
        });
    }
}
