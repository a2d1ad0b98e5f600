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
import org.axostep.converters.faces.visible.front.Labeller;
import org.axostep.converters.faces.visible.front.Labelling;
import org.axostep.converters.faces.visible.front.LineMap;
import org.axostep.converters.faces.visible.front.OpenDepths;
import org.axostep.converters.faces.visible.front.VisibleFaces;
import org.axostep.converters.faces.visible.front.WorkBudget;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.jspecify.annotations.Nullable;

/** Tries views, labellings and backs in the order of their costs, and keeps the solids that come near the cheapest. */
final class BackSearch {

    /** In nats, odds of about 2 to 1: solids whose costs differ by less are a real choice. */
    private static final double TIE = 0.6;

    /** A floor that nothing shows ranks a blind hole after the through hole, but within the tie. */
    private static final double FLOOR = 0.5;

    /**
     * In nats. Nearly any figure is the picture of some contrived solid, so a labelling that costs more is taken for a
     * fault in the drawing. Tuned on drawings with no hidden lines.
     */
    private static final double MOST_COST = 12;

    /** In nats, what each line adds to {@link #MOST_COST}, since honest costs grow with the drawing. */
    private static final double MOST_COST_PER_LINE = 0.4;

    /** Another labelling is not expected to need a back that costs less than this share of the best one's. */
    private static final double CHEAPER_BACK = 0.6;

    /** In nats, the most that another labelling is expected to save on the back. */
    private static final double MOST_SAVING = 8;

    /** The labellings of one view that are followed up. It bounds the work. */
    private static final int LABELLINGS = 8;

    /** The choices of hidden planes that are followed up for one labelling. It bounds the work. */
    private static final int CHOICES = 8;

    /** The most solids to pass on to lift, which may read each in several ways. */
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
    private final WorkBudget effort;
    private final List<CompletedSolid> found = new ArrayList<>();
    /** What a candidate must undercut to matter. */
    private double limit = Double.POSITIVE_INFINITY;

    private double leastBack;
    /** Why nothing was found: the fault of the likeliest view. */
    private @Nullable Refusal fault;

    private BackSearch(LineMap map, Deadline deadline) {
        this.map = map;
        effort = new WorkBudget(deadline);
    }

    /**
     * The simplest solids, best first.
     *
     * @throws Refusal if none is found
     */
    static List<CompletedSolid> run(LineMap map, List<AxisGuess> views, Deadline deadline) {
        BackSearch search = new BackSearch(map, deadline);
        for (AxisGuess view : views) {
            search.tryView(view, view.cost() - views.get(0).cost());
        }
        return search.best();
    }

    private void tryView(AxisGuess view, double viewCost) {
        double ceiling = Math.min(MOST_COST + MOST_COST_PER_LINE * map.pieces(), limit - leastBack) - viewCost;
        if (ceiling <= 0 || !effort.hasMore()) {
            return;
        }
        Labeller labeller = new Labeller(map, view);
        List<Labelling> labellings = labeller.label(ceiling, effort);
        effort.ration(map.regions.size());
        List<Labelling> settled = labellings.stream()
                .limit(LABELLINGS)
                .flatMap(open -> OpenDepths.settle(map, open, effort).stream())
                .filter(labelling -> labelling.cost() < ceiling)
                .sorted(Comparator.comparingDouble(Labelling::cost))
                .toList();
        if (fault == null) {
            fault = settled.isEmpty() ? impossible(labeller.hardestSide()) : noBack();
        }
        tryLabellings(settled, viewCost);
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
                map.silhouette().get(0));
    }

    /** Labellings that differ only in their floors are alike once their holes are opened, and are tried once. */
    private void tryLabellings(List<Labelling> settled, double viewCost) {
        Set<List<Object>> tried = new HashSet<>();
        for (Labelling labelling : settled) {
            double cost = viewCost + labelling.cost();
            if (cost + leastBack >= limit || effort.isSpent()) {
                return;
            }
            Labelling opened = Openings.of(map, labelling).orElse(labelling);
            if (labelling.guessed() || tried.add(List.of(opened.labels(), opened.axes(), opened.view()))) {
                int before = found.size();
                tryLabelling(opened, cost);
                if (found.size() == before && !opened.equals(labelling)) {
                    tryLabelling(labelling, cost);
                }
            }
        }
    }

    private void tryLabelling(Labelling labelling, double cost) {
        VisibleFaces front = new VisibleFaces(map, labelling);
        HiddenRays rays = new HiddenRays(front, effort);
        List<BackPlanes.Choice> choices = BackPlanes.choose(front, rays, effort);
        DashedHints dashes = new DashedHints(front, rays);
        List<String> assumed = labelling.guessed() ? List.of(SIMPLEST, GUESSED) : List.of(SIMPLEST);
        List<Review> review = labelling.guessed() ? List.of(OPEN_DEPTH) : List.of();
        for (BackPlanes.Choice choice : choices.subList(0, Math.min(CHOICES, choices.size()))) {
            if (cost + choice.cost() >= limit) {
                return;
            }
            for (Shell shell : BackCloser.close(front, rays, choice, dashes, effort)) {

                double back = choice.cost() + SolidCost.cost(shell, front);
                if (cost + back + TIE < limit) {
                    limit = cost + back + TIE;
                    leastBack = Math.max(back * CHEAPER_BACK, back - MOST_SAVING);
                }
                if (cost + back < limit) {
                    Optional<Shell> blind = BlindHoles.of(shell, front).filter(dashes::agreeWith);
                    double noise = front.view.noise();
                    found.add(new CompletedSolid(
                            shell,
                            front.view.axes(),
                            noise,
                            cost + back,
                            blind.isEmpty() ? assumed : and(assumed, THROUGH),
                            blind.isEmpty() ? review : and(review, UNSEEN_END)));
                    blind.ifPresent(other -> found.add(new CompletedSolid(
                            other,
                            front.view.axes(),
                            noise,
                            cost + back + FLOOR,
                            and(assumed, BLIND),
                            and(review, UNSEEN_END))));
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
