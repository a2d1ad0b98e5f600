package org.axostep.converters.faces.multiview;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.axostep.converters.faces.multiview.carve.Carver;
import org.axostep.converters.faces.multiview.layout.LooseEnds;
import org.axostep.converters.faces.multiview.layout.PlacedView;
import org.axostep.converters.faces.multiview.layout.ViewLayouts;
import org.axostep.converters.faces.multiview.layout.ViewScaling;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.kernel.planar.Flat;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.PartView;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.SheetNotes;
import org.jspecify.annotations.Nullable;

/** Rebuilds a part from the flat views of its sheet. */
public final class FlatViews {
    /** How many times the file's rounding a line may be from where it belongs. */
    private static final double NOISES = 1.5;

    /** The finest tolerance, as a share of the largest view's diagonal. */
    private static final double FINEST = 5e-5;

    /** The largest share of a sheet's lines that a solid may miss and still be offered, with a mark for review. */
    private static final double MOST_MISFIT = 0.01;

    /** How many more lines the plain cuts may leave in the second projection than the whole search did in the first. */
    private static final double MENDABLE = 10;

    /** A pictorial view that differs from a solid in more than this share of its lines was not matched to it. */
    private static final double UNMATCHED = 0.2;

    /** Solids whose misfits are within this share of the lines of each other fit equally well. */
    private static final double AS_GOOD = 0.002;

    private final Graph graph;
    private final Deadline deadline;
    private final @Nullable Double thickness;
    private final @Nullable Boolean thirdAngle;
    private final List<PlacedView> views = new ArrayList<>();
    private final List<Review> guesses = new ArrayList<>();
    private final double tolerance;

    private FlatViews(Graph graph, Options options, Deadline deadline) {

        this.graph = graph;
        this.deadline = deadline;
        SheetNotes notes = Objects.requireNonNullElse(graph.notes(), new SheetNotes(null, null));
        thickness = options.thickness() != null ? options.thickness() : notes.thickness();
        thirdAngle = notes.thirdAngle();
        List<PartView> flat = graph.views().stream().filter(FlatViews::isFlat).toList();
        Optional<Double> stated = flat.stream()
                .filter(view -> view.scale() != null)
                .max(Comparator.comparingInt(view -> view.callouts().size()))
                .map(PartView::scale);
        // A lone profile that comes with its thickness is a cutting file, and those are full size.
        if (stated.isEmpty() && (flat.size() > 1 || options.thickness() == null)) {
            guesses.add(Review.of(
                    ReviewCode.SCALE_ASSUMED,
                    "The sheet has no dimension or scale that could be read, so its views are taken at full size."));
        }
        double scale = stated.orElse(1.0);
        double size = flat.stream()
                .mapToDouble(view -> Flat.size(view.traces().stream()
                        .flatMap(trace -> Polylines.of(trace, 1).stream())
                        .toList()))
                .max()
                .orElse(0);
        tolerance = Math.max(NOISES * graph.noise(), FINEST * size) * graph.mmPerUnit() / scale;
        for (PartView view : flat) {
            double own = Objects.requireNonNullElse(view.scale(), scale);
            PlacedView scaled = ViewScaling.of(view, own / graph.mmPerUnit(), graph.yDown(), tolerance);
            if (!scaled.visible().isEmpty()) {
                views.add(LooseEnds.closed(scaled, 1 / own, tolerance));
            }
        }
    }

    /** Whether a graph has views that this method reads. */
    public static boolean reads(Graph graph) {
        return graph.views().stream().anyMatch(FlatViews::isFlat);
    }

    /**
     * The solids that draw like the sheet, best first.
     *
     * @throws Refusal if none does, or the sheet does not fix its part
     */
    public static List<Model> solids(Graph graph, Options options, Deadline deadline) {
        return new FlatViews(graph, options, deadline).solids();
    }

    private static boolean isFlat(PartView view) {
        return view.kind() == PartView.Kind.FLAT || view.kind() == PartView.Kind.SECTION;
    }

    private List<Model> solids() {
        if (views.isEmpty()) {
            throw new Refusal(ProblemCode.EMPTY_INPUT, "The sheet's flat views have no visible lines.");
        }
        ViewLayouts layouts = new ViewLayouts(views, tolerance);
        for (PlacedView view : layouts.leftOver()) {
            guesses.add(Review.of(
                            ReviewCode.LINES_UNEXPLAINED,
                            "This view is in line with no other, and was set aside. Check that it adds nothing to the part.")
                    .at(view.onPaper(view.middle())));
        }
        List<Rebuilding> attempts = new ArrayList<>();
        List<Rebuilt> found = search(layouts, attempts);
        if (found.isEmpty()) {
            throw Collections.min(attempts, Comparator.comparingDouble(Rebuilding::misfit))
                    .failure();
        }
        List<Rebuilt> best = best(found);
        if (best.size() > 1
                || !best.get(0).guesses().isEmpty()
                || !best.get(0).missing().isEmpty()) {
            for (PartView view : graph.views()) {
                best = view.kind() == PartView.Kind.PICTORIAL
                        ? judged(best, new Pictorial(graph, view, deadline), attempts)
                        : best;
            }
        }
        return offered(best);
    }

    /**
     * The different solids that fit best. One that the sheet fixes goes before one that it does not, and where the
     * sheet states its projection, the other projection must fit clearly better.
     */
    private List<Rebuilt> best(List<Rebuilt> found) {
        double least = found.stream()
                .mapToDouble(solid -> solid.verdict().misfit())
                .min()
                .orElseThrow();
        List<Rebuilt> tied = found.stream()
                .filter(solid -> solid.verdict().misfit() <= (least == 0 ? 0 : least + AS_GOOD))
                .sorted(Comparator.comparing(solid -> !solid.missing().isEmpty()))
                .toList();
        List<Rebuilt> best = new ArrayList<>(tied.subList(0, 1));
        for (Rebuilt solid : tied) {
            boolean rival = least == 0
                    || (thirdAngle == null
                            && !solid.assumptions().equals(best.get(0).assumptions()));
            if (rival
                    && solid.missing().isEmpty()
                    && best.stream()
                            .noneMatch(other -> other.equals(solid)
                                    || Congruence.holds(other.solid(), solid.solid(), 3 * tolerance))) {
                best.add(solid);
            }
        }
        return best;
    }

    /** Keeps the solids that look most like a pictorial view, and lets it settle what the flat views leave open. */
    private List<Rebuilt> judged(List<Rebuilt> solids, Pictorial pictorial, List<Rebuilding> attempts) {
        List<Optional<Pictorial.Fit>> fits =
                solids.stream().map(solid -> pictorial.fit(solid.solid())).toList();
        ToDoubleFunction<Optional<Pictorial.Fit>> misfit =
                fit -> fit.map(Pictorial.Fit::misfit).orElse(1.0);
        double least = fits.stream().mapToDouble(misfit).min().orElseThrow();
        if (least > UNMATCHED) {
            return solids;
        }
        List<Integer> alike = IntStream.range(0, solids.size())
                .filter(i -> misfit.applyAsDouble(fits.get(i)) <= least + AS_GOOD)
                .boxed()
                .toList();
        Rebuilt first = solids.get(alike.get(0));
        if (alike.size() == 1 && (!first.guesses().isEmpty() || !first.missing().isEmpty())) {
            Pictorial.Fit fit = fits.get(alike.get(0)).orElseThrow();
            List<Rebuilt> seen = attempts.stream()
                    .filter(attempt -> attempt.made(first))
                    .flatMap(attempt -> attempt.seeing(fit.view(), fit.tolerance()).stream())
                    .filter(solid -> solid.verdict().misfit() <= first.verdict().misfit()
                            && solid.missing().size() <= first.missing().size()
                            && misfit.applyAsDouble(pictorial.fit(solid.solid())) <= least + AS_GOOD)
                    .toList();
            if (!seen.isEmpty()) {
                return best(seen);
            }
        }
        return alike.stream().map(solids::get).toList();
    }

    private List<Model> offered(List<Rebuilt> best) {
        if (best.get(0).verdict().missed() > MOST_MISFIT) {
            throw new Refusal(best.get(0).mismatches());
        }
        if (!best.get(0).missing().isEmpty()) {
            throw new Refusal(best.get(0).missing());
        }
        List<Model> models = new ArrayList<>();
        for (Rebuilt solid : best) {
            DimensionCheck check = DimensionCheck.of(solid.solid(), solid.views(), tolerance);
            models.add(BrepModels.write(solid.solid())
                    .noting(solid.assumptions(), solid.review())
                    .noting(check.summary(), check.review())
                    .noting(solid.summary(), guesses));
        }
        return models;
    }

    private Rebuilding attempt(ViewLayouts layouts, boolean third, boolean sectionsAgainst) {
        List<PlacedView> placed = layouts.placed(third, sectionsAgainst);
        String layout = placed.size() == 1
                ? "one flat view"
                : placed.size() + " flat views in " + (third ? "third" : "first") + "-angle projection"
                        + (sectionsAgainst ? " with the sections looking the other way" : "")
                        + (Objects.equals(thirdAngle, !third) ? ", although the sheet states the other" : "");
        return new Rebuilding(placed, layout, thickness, tolerance, deadline);
    }

    /** Tries the likeliest layout, and the others only as long as the part is in doubt. Adds each to the attempts. */
    private List<Rebuilt> search(ViewLayouts layouts, List<Rebuilding> attempts) {
        boolean third = Boolean.TRUE.equals(thirdAngle);
        attempts.add(attempt(layouts, third, false));
        List<Rebuilt> found = new ArrayList<>(attempts.get(0).plate().stream().toList());
        if (found.isEmpty()) {
            boolean twoWays = views.size() - layouts.leftOver().size() > 1;
            if (twoWays && thirdAngle == null && attempts.get(0).misfit() > Carver.FITS) {
                attempts.add(attempt(layouts, true, false));
                attempts.sort(Comparator.comparingLong(attempt -> Math.round(attempt.misfit())));
            }
            Rebuilding first = attempts.get(0);
            found.addAll(first.carved(Double.POSITIVE_INFINITY));
            if (twoWays
                    && found.stream()
                            .noneMatch(solid ->
                                    solid.isSound() && (thirdAngle != null || first.settlesProjection(solid)))) {
                if (attempts.size() == 1) {
                    attempts.add(attempt(layouts, !third, false));
                }
                found.addAll(attempts.get(1)
                        .plate()
                        .map(List::of)
                        .orElseGet(() -> attempts.get(1).carved(first.misfit() + MENDABLE)));
            }
        }
        for (boolean angle : layouts.mixesSections() ? List.of(third, !third) : List.<Boolean>of()) {
            double least =
                    attempts.stream().mapToDouble(Rebuilding::misfit).min().orElseThrow();
            if (found.stream().noneMatch(Rebuilt::isSound) && least < MENDABLE) {
                attempts.add(attempt(layouts, angle, true));
                found.addAll(attempts.get(attempts.size() - 1).carved(least + MENDABLE));
            }
        }
        return found;
    }
}
