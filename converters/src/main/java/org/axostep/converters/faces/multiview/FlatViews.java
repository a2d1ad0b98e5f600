package org.axostep.converters.faces.multiview;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
    private static final double MOST_MISFIT = 0.05;

    /** Solids whose misfits are within this share of the lines of each other fit equally well. */
    private static final double AS_GOOD = 0.002;

    
    private final Deadline deadline;
    private final @Nullable Double thickness;
    private final @Nullable Boolean thirdAngle;
    private final List<PlacedView> views = new ArrayList<>();
    private final List<Review> guesses = new ArrayList<>();
    private final double tolerance;

    private FlatViews(Graph graph, Options options, Deadline deadline) {
        
        this.deadline = deadline;
        SheetNotes notes = Objects.requireNonNullElse(graph.notes(), new SheetNotes(null, null));
        thickness = options.thickness() != null ? options.thickness() : notes.thickness();
        thirdAngle = notes.thirdAngle();
        List<PartView> flat = graph.views().stream().filter(FlatViews::isFlat).toList();
        Optional<Double> stated = flat.stream()
                .filter(view -> view.scale() != null)
                .max(Comparator.comparingInt(view -> view.callouts().size()))
                .map(PartView::scale);
        if (stated.isEmpty()) {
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
        List<Rebuilt> found = new ArrayList<>();
        boolean first = Boolean.TRUE.equals(thirdAngle);
        for (boolean third : List.of(first, !first)) {
            List<PlacedView> placed = layouts.placed(third);
            String angle = placed.size() + " flat views in " + (third ? "third" : "first") + "-angle projection";
            Rebuilding attempt = new Rebuilding(
                    placed, placed.size() == 1 ? "one flat view" : angle, thickness, tolerance, deadline);
            attempts.add(attempt);
            found.addAll(attempt.quickly());
            if (placed.size() == 1
                    || found.stream()
                            .anyMatch(solid ->
                                    solid.fits() && (thirdAngle != null || attempt.settlesProjection(solid)))) {
                break;
            }
        }
        attempts.sort(Comparator.comparingDouble(Rebuilding::misfit));
        for (Rebuilding attempt : attempts) {
            if (found.stream().noneMatch(Rebuilt::fits)) {
                found.addAll(attempt.thoroughly());
            }
        }
        return offered(best(found, attempts.get(0)));
    }

    /** The different solids that fit best. Where the sheet states its projection, another must fit clearly better. */
    private List<Rebuilt> best(List<Rebuilt> found, Rebuilding nearest) {
        double least = found.stream().mapToDouble(Rebuilt::misfit).min().orElseThrow(nearest::failure);
        List<Rebuilt> best = new ArrayList<>();
        for (Rebuilt solid : found) {
            boolean tied = least == 0 ? solid.fits() : solid.misfit() <= least + AS_GOOD;
            if (tied
                    && (best.isEmpty() || ((least == 0 || thirdAngle == null)
                                    && best.stream()
                                            .noneMatch(other ->
                                                    Congruence.holds(other.solid(), solid.solid(), 3 * tolerance))))) {
                best.add(solid);
            }
        }
        if (least > MOST_MISFIT) {
            throw new Refusal(best.get(0).mismatches());
        }
        return best;
    }

    private List<Model> offered(List<Rebuilt> best) {
        List<Rebuilt> fixed =
                best.stream().filter(solid -> solid.missing().isEmpty()).toList();
        if (fixed.isEmpty()) {
            throw new Refusal(best.get(0).missing());
        }
        List<Model> models = new ArrayList<>();
        for (Rebuilt solid : fixed) {
            DimensionCheck check = DimensionCheck.of(solid.solid(), solid.views(), tolerance);
            models.add(BrepModels.write(solid.solid())
                    .noting(solid.assumptions(), solid.review())
                    .noting(check.summary(), check.review())
                    .noting(List.of(), guesses));
        }
        return models;
    }
}
