package org.axostep.converters.faces.visible;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.axostep.converters.faces.visible.front.AxisGuess;
import org.axostep.converters.faces.visible.front.DashedHints;
import org.axostep.converters.faces.visible.front.Effort;
import org.axostep.converters.faces.visible.front.Labeller;
import org.axostep.converters.faces.visible.front.Labelling;
import org.axostep.converters.faces.visible.front.LineMap;
import org.axostep.converters.faces.visible.front.OpenDepths;
import org.axostep.converters.faces.visible.front.VisibleFaces;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.jspecify.annotations.Nullable;

/** Tries views, reliefs and backs in the order of their costs, and keeps the solids that come near the cheapest. */
final class Search {
    /** Solids whose costs differ by less than this are a real choice. */
    private static final double TIE = 0.6;

    /** A floor that nothing shows ranks a blind hole after the through hole, but within the tie. */
    private static final double FLOOR = 0.5;

    /** Evidence for a view counts this much against the other costs, since lines of one part are not independent. */
    private static final double EVIDENCE = 0.25;

    /**
     * Nearly any figure is the picture of some contrived solid. A relief that costs more than this, and the next for
     * each line, is taken for a fault in the drawing.
     */
    private static final double MOST_COST = 12;

    private static final double MOST_COST_PER_LINE = 0.4;

    /** Another relief is not expected to need a back that costs less than this share of the best one's. */
    private static final double CHEAPER_BACK = 0.6;

    /** Nor is it expected to save more than this. */
    private static final double MOST_SAVING = 8;

    private static final int LABELLINGS = 8;
    private static final int CHOICES = 8;
    private static final int MOST_SOLIDS = 4;

    private static final String SIMPLEST = "hidden lines are missing; the back is inferred as the simplest that fits";
    private static final String GUESSED = "the lines leave a depth open; it is chosen to line up with the rest";
    private static final String THROUGH = "a hole whose end cannot be seen goes through";
    private static final String BLIND = "a hole whose end cannot be seen has a floor, halfway down its unseen part";

    private static final Review OPEN_DEPTH = Review.of(
            ReviewCode.SHAPE_ASSUMED, "The lines leave a depth open, and it was chosen to line up with the rest.");
    private static final Review UNSEEN_END = Review.of(
            ReviewCode.HOLE_DEPTH_INFERRED,
            "The end of a hole cannot be seen, so it may go through or have a floor. Dash its hidden edges.");

    private final LineMap map;
    private final Effort effort;
    private final List<CompletedSolid> found = new ArrayList<>();
    /** What a candidate must undercut to matter. */
    private double limit = Double.POSITIVE_INFINITY;

    private double leastBack;
    /** Why nothing was found: the fault of the likeliest view. */
    private @Nullable Refusal fault;

    private Search(LineMap map, Deadline deadline) {
        this.map = map;
        effort = new Effort(deadline);
    }

    /**
     * The simplest solids, best first.
     *
     * @throws Refusal if none is found
     */
    static List<CompletedSolid> run(LineMap map, List<AxisGuess> views, Deadline deadline) {
        Search search = new Search(map, deadline);
        for (AxisGuess view : views) {
            search.tryView(view, EVIDENCE * (views.get(0).evidence() - view.evidence()));
        }
        return search.best();
    }

    private void tryView(AxisGuess view, double doubt) {
        double ceiling = Math.min(MOST_COST + MOST_COST_PER_LINE * map.pieces(), limit - leastBack) - doubt;
        if (ceiling <= 0 || !effort.hasMore()) {
            return;
        }
        Labeller labeller = new Labeller(map, view);
        List<Labelling> labellings = labeller.label(ceiling, effort);
        effort.ration(map.regions.size());
        List<Labelling> reliefs = labellings.stream()
                .limit(LABELLINGS)
                .flatMap(open -> OpenDepths.settle(map, open, effort).stream())
                .filter(relief -> relief.cost() < ceiling)
                .sorted(Comparator.comparingDouble(Labelling::cost))
                .toList();
        if (fault == null) {
            fault = reliefs.isEmpty() ? impossible(labeller.hardestSide()) : noBack();
        }
        tryReliefs(reliefs, doubt);
    }

    private Refusal impossible(int side) {
        return map.refusal(
                ProblemCode.IMPOSSIBLE_FIGURE,
                "No solid shows these lines: the faces around this one do not fit together."
                        + " Look for a line that is missing or one too many.",
                side);
    }

    private Refusal noBack() {
        return map.refusal(
                ProblemCode.HIDDEN_LINES_MISSING,
                "The faces behind this outline are not all drawn, and no simple back fits."
                        + " Draw the hidden lines that are missing.",
                map.outside.get(0));
    }

    /** Reliefs that differ only in their floors are alike once their holes are opened, and are tried once. */
    private void tryReliefs(List<Labelling> reliefs, double doubt) {
        Set<List<Object>> tried = new HashSet<>();
        for (Labelling relief : reliefs) {
            double cost = doubt + relief.cost();
            if (cost + leastBack >= limit || effort.isSpent()) {
                return;
            }
            Labelling opened = Openings.of(map, relief).orElse(relief);
            if (relief.guessed() || tried.add(List.of(opened.labels(), opened.axes(), opened.view()))) {
                int before = found.size();
                tryRelief(opened, cost);
                if (found.size() == before && !opened.equals(relief)) {
                    tryRelief(relief, cost);
                }
            }
        }
    }

    private void tryRelief(Labelling relief, double cost) {
        VisibleFaces front = new VisibleFaces(map, relief);
        Rays rays = new Rays(front, effort);
        List<BackPlanes.Choice> choices = BackPlanes.choose(front, rays, effort);
        DashedHints dashes = new DashedHints(front, rays);
        List<String> assumed = relief.guessed() ? List.of(SIMPLEST, GUESSED) : List.of(SIMPLEST);
        List<Review> review = relief.guessed() ? List.of(OPEN_DEPTH) : List.of();
        for (BackPlanes.Choice choice : choices.subList(0, Math.min(CHOICES, choices.size()))) {
            if (cost + choice.cost() >= limit) {
                return;
            }
            for (Shell shell : Closer.close(front, rays, choice, dashes, effort)) {

                double back = choice.cost() + Simplicity.cost(shell, front);
                if (cost + back + TIE < limit) {
                    limit = cost + back + TIE;
                    leastBack = Math.max(back * CHEAPER_BACK, back - MOST_SAVING);
                }
                if (cost + back < limit) {
                    Optional<Shell> blind =
                            BlindHoles.of(shell, rays, front.view).filter(dashes::agreeWith);
                    double noise = front.view.noise();
                    found.add(new CompletedSolid(
                            shell,
                            noise,
                            cost + back,
                            blind.isEmpty() ? assumed : and(assumed, THROUGH),
                            blind.isEmpty() ? review : and(review, UNSEEN_END)));
                    blind.ifPresent(other -> found.add(new CompletedSolid(
                            other, noise, cost + back + FLOOR, and(assumed, BLIND), and(review, UNSEEN_END))));
                }
            }
        }
    }

    private static <T> List<T> and(List<T> words, T more) {
        return Stream.concat(words.stream(), Stream.of(more)).toList();
    }

    private List<CompletedSolid> best() {
        found.sort(Comparator.comparingDouble(CompletedSolid::cost));
        List<CompletedSolid> kept = new ArrayList<>();
        for (CompletedSolid candidate : found) {
            if (candidate.cost() < limit
                    && kept.size() < MOST_SOLIDS
                    && kept.stream().noneMatch(other -> other.shell().isLike(candidate.shell()))) {
                kept.add(candidate);
            }
        }
        if (kept.isEmpty()) {
            throw Objects.requireNonNull(fault);
        }
        return kept;
    }
}
