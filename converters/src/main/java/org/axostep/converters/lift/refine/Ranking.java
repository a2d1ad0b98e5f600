package org.axostep.converters.lift.refine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.Noise;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.lift.place.Candidate;
import org.axostep.converters.lift.place.Candidates;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.support.Readings;
import org.axostep.schemas.Model;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** Finishes candidates in order of cost, and keeps the best solid with those that the drawing does not rule out. */
public final class Ranking {

    /** The most candidates that are made exact and drawn again. It bounds the work. */
    private static final int MOST_TRIED = 40;

    /**
     * In nats, how much costlier than the best a solid in another projection or shape may be and still be offered.
     * Tuned on wireframes of machined parts and research drawings.
     */
    private static final double RIVAL_VIEW = 1.3;

    /** The same for a solid with other loops. */
    private static final double RIVAL_LOOPS = 3;

    /** The same for one with a piece in another place, which only dashes can rule out. */
    private static final double RIVAL_LAYOUT = 9;
    /** A rival may disagree with the dashes a little more than the best does, but not by a whole edge. */
    private static final double RIVAL_STYLE = 0.5;

    /** When the plain reading of an exact drawing is no solid, one this much costlier is not what was meant either. */
    private static final double FAR_FETCHED = 15;

    private final Finisher finisher;
    private final Deadline deadline;
    private final List<Model> models = new ArrayList<>();
    private @Nullable Refusal firstRefusal;
    private double cheapest = Double.POSITIVE_INFINITY;

    public Ranking(Finisher finisher, Deadline deadline) {
        this.finisher = finisher;
        this.deadline = deadline;
    }

    /** Adds the solids of readings that compete: in their likeliest projections or, if all of those fail, in the others. */
    public void add(List<Candidates> readings) {
        int before = models.size();
        cheapest = Double.POSITIVE_INFINITY;
        for (boolean fallbacks : List.of(false, true)) {
            if (models.size() == before) {
                List<Candidate> candidates = new ArrayList<>();
                readings.forEach(reading -> reading.addTo(candidates, fallbacks));
                rank(candidates);
            }
        }
    }

    /** The solids so far, best first. */
    public List<Model> solids() {
        return List.copyOf(models);
    }

    private void rank(List<Candidate> candidates) {
        Candidate best = null;

        int tried = 0;
        for (Candidate candidate : candidates.stream()
                .sorted(Comparator.comparingDouble(Candidate::cost))
                .toList()) {
            if (models.size() == Readings.MOST
                    || tried == MOST_TRIED
                    || (best != null && candidate.cost() > best.cost() + RIVAL_LAYOUT)) {
                break;
            }
            cheapest = Math.min(cheapest, candidate.cost());
            if (Noise.isExact(candidate.reading().noise) && candidate.cost() > cheapest + FAR_FETCHED) {
                break;
            }
            if (best != null && !isRival(candidate, best)) {
                continue;
            }
            tried++;
            if (add(candidate) && best == null) {
                best = candidate;
            }
        }
    }

    /** Why the likeliest candidate failed. */
    public Optional<Refusal> refusal() {
        return Optional.ofNullable(firstRefusal);
    }

    private static boolean isRival(Candidate other, Candidate best) {
        boolean sameLoops = other.reading().equals(best.reading());
        boolean sameBody = other.body().equals(best.body());
        if (sameLoops
                && !sameBody
                && other.fromBelow() == best.fromBelow()
                && other.body().isSimilar(best.body(), best.reading())) {
            return false;
        }
        return other.cost() <= best.cost() + (!sameLoops ? RIVAL_LOOPS : sameBody ? RIVAL_LAYOUT : RIVAL_VIEW)
                && other.styleCost() <= best.styleCost() + RIVAL_STYLE
                && (other.apart().isEmpty() || best.apart().isPresent());
    }

    private boolean add(Candidate candidate) {
        try {
            int before = models.size();
            for (Model model : finisher.finish(candidate)) {
                if (models.size() < Readings.MOST
                        && models.stream().noneMatch(other -> same(other, model, candidate.reading().noise))) {
                    models.add(model);
                }
            }
            return models.size() > before;
        } catch (Refusal refusal) {
            deadline.check();
            // Reject contradictory lengths at once, or a less likely solid might fit them by chance.
            if (models.isEmpty()
                    && refusal.problems().get(0).code().equals(ProblemCode.CONFLICTING_DIMENSIONS.name())) {
                throw refusal;
            }
            firstRefusal = firstRefusal == null ? refusal : firstRefusal;
            return false;
        }
    }

    private static boolean same(Model a, Model b, double noise) {
        if (a.points().size() != b.points().size()
                || a.faces().size() != b.faces().size()) {
            return false;
        }
        double reach = Noise.reach(noise) * Bounds.of(a.points()).diagonal();
        return IntStream.range(0, a.points().size()).allMatch(i -> {
            Vec3 point = a.points().get(i);
            return point.distance(b.points().get(i)) < reach
                    || b.points().stream().anyMatch(p -> p.distance(point) < reach);
        });
    }
}
