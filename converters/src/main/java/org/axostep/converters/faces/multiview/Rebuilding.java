package org.axostep.converters.faces.multiview;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.Comparison;
import org.axostep.converters.drawing.Redrawing;
import org.axostep.converters.faces.multiview.carve.Carver;
import org.axostep.converters.faces.multiview.cuts.Cutting;
import org.axostep.converters.faces.multiview.cuts.Stock;
import org.axostep.converters.faces.multiview.cuts.TurnedCuts;
import org.axostep.converters.faces.multiview.layout.PlacedView;
import org.axostep.converters.faces.multiview.layout.Squaring;
import org.axostep.converters.faces.multiview.layout.Threads;
import org.axostep.converters.faces.multiview.plan.FlatRegion;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.converters.faces.multiview.plan.Ring;
import org.axostep.converters.faces.multiview.plan.ViewCurve;
import org.axostep.converters.faces.multiview.tools.PrismTool;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepIndex;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.support.Decimals;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Review;
import org.axostep.schemas.ReviewCode;
import org.axostep.schemas.Vec3;
import org.jspecify.annotations.Nullable;

/** The search for the part in one layout of its views: first as a plain plate, then by carving. */
final class Rebuilding {
    /** Budgets in lines of sight cast, which come to about a second for each two million. */
    private static final long ROUGH = 500_000;

    private static final long FINISH = 700_000;
    private static final long OTHERS = 60_000;

    /** The most places that are tried for a section's plane. */
    private static final int PLANES = 3;

    /** How many tolerances a line of the solid may be from the drawn one. */
    private static final double REDRAWN = 2;

    /** The tolerances of building, as shares of the drawing's: squared views allow a fine one, and near misses need a wide one. */
    private static final double[] BUILDING = {0.25, 0.6, 0.03, 1};

    private final Stock stock;
    private final Deadline deadline;
    private final @Nullable Double thickness;
    private final Optional<LineOrArc> axis;
    private final List<String> assumptions = new ArrayList<>();
    private final List<Redrawing> redrawings;
    private final List<Double> planes;
    private @Nullable Carver carver;

    Rebuilding(
            List<PlacedView> placed, String layout, @Nullable Double thickness, double tolerance, Deadline deadline) {
        this.deadline = deadline;
        this.thickness = thickness;
        Threads threads = Threads.of(placed, tolerance);
        List<PlacedView> views = Squaring.of(threads.views(), tolerance);
        PlacedView front = views.get(0);
        boolean deep = views.stream()
                .anyMatch(view -> view.coordinateAlong(front.frame().z()) >= 0);
        axis = deep || thickness != null ? Optional.empty() : TurningAxis.of(front, tolerance);
        assumptions.add(layout);
        assumptions.addAll(threads.notes());
        double depth = 0;
        if (axis.isPresent()) {
            depth = LineOrArc.get(front.size(), axis.get().isLevel(0, tolerance) ? 0 : 1);
            assumptions.add("a turned part, from its centre line and diameters");
        } else if (!deep && thickness != null) {
            depth = thickness;
            assumptions.add("a plate of the stated thickness, " + Decimals.places(thickness, 3) + " mm");
        } else if (!deep) {
            throw new Refusal(Problem.of(
                            ProblemCode.FLAT_DRAWING,
                            "The sheet has one view of the part and states no thickness. Add a second view or a note such as t=3, or give the thickness option.")
                    .at(front.onPaper(front.middle())));
        }
        stock = Stock.of(views, depth, tolerance);
        redrawings = views.stream()
                .map(view -> new Redrawing(view.traces(), REDRAWN * tolerance))
                .toList();
        planes = new ArrayList<>(
                views.stream().map(view -> sectionPlanes(view).get(0)).toList());
    }

    /** The solids that plain cuts give, if they explain every line. */
    List<Rebuilt> quickly() {
        for (int view = 0; view < stock.views().size() && axis.isEmpty(); view++) {
            Optional<Rebuilt> plate =
                    Plates.of(stock, view).flatMap(cut -> rebuilt(List.of(cut))).filter(Rebuilt::fits);
            if (plate.isPresent()) {
                return List.of(plate.get());
            }
        }
        Carver best = roughed(planes);
        for (int view = 0; view < planes.size(); view++) {
            for (double plane :
                    sectionPlanes(stock.views().get(view)).stream().skip(1).toList()) {
                List<Double> moved = new ArrayList<>(planes);
                moved.set(view, plane);
                Carver other = best.misfit() < Carver.FITS ? best : roughed(moved);
                if (other.misfit() < best.misfit()) {
                    best = other;
                    planes.set(view, plane);
                }
            }
        }
        carver = best;
        return best.misfit() < Carver.FITS ? results(best) : List.of();
    }

    /** The solids that the whole search gives, however well they fit. */
    List<Rebuilt> thoroughly() {
        if (carver == null) {
            return List.of();
        }
        carver.finish(FINISH);
        return results(carver);
    }

    /**
     * Whether the other projection has nothing new to offer. It shows the same lines from behind, which gives the
     * mirror image: that is the same part if it has a plane of symmetry, and no part if hidden lines then differ.
     */
    boolean settlesProjection(Rebuilt found) {
        if (found.isPlate() || Congruence.isOwnMirrorImage(found.solid(), 3 * stock.tolerance())) {
            return true;
        }
        return IntStream.range(0, planes.size()).anyMatch(i -> {
            PlacedView view = stock.views().get(i);
            return view.hasHiddenLines()
                    && !view.isSection()
                    && !redrawings
                            .get(i)
                            .compare(
                                    found.solid(),
                                    view.projection(),
                                    view.frame().z().times(-1))
                            .fits();
        });
    }

    /** How many lines the search has left unexplained so far. */
    double misfit() {
        return carver == null ? 0 : carver.misfit();
    }

    Refusal failure() {
        PlacedView front = stock.views().get(0);
        return new Refusal(Problem.of(
                        ProblemCode.NO_FACES,
                        "The views do not close into the faces of one solid. Look for a gap in an outline, or a line that belongs to no view.")
                .at(front.onPaper(front.middle())));
    }

    private Carver roughed(List<Double> cutAt) {
        Carver fresh = new Carver(stock, cutAt, deadline);
        axis.ifPresent(line -> fresh.turn(TurnedCuts.about(stock, 0, line)));
        fresh.rough(ROUGH);
        return fresh;
    }

    private List<Rebuilt> results(Carver done) {
        HoleNotes.impose(stock, done);
        List<Rebuilt> results = new ArrayList<>();
        rebuilt(done.cuts()).ifPresent(results::add);
        if (results.stream().anyMatch(Rebuilt::fits)) {
            done.others(cut -> isShown(cut, done), OTHERS)
                    .forEach(cuts -> rebuilt(cuts).filter(Rebuilt::fits).ifPresent(results::add));
        }
        return results;
    }

    /** Whether the views fix how deep a cut goes: a view from its side would show its end, or views from both ends show it. */
    private boolean isShown(Cutting cut, @Nullable Carver done) {
        if (!(cut.tool() instanceof PrismTool prism)
                || cut.kind() == Cutting.Kind.NOTED
                || cut.kind() == Cutting.Kind.NOTCH) {
            return true;
        }
        return stock.views().stream()
                        .anyMatch(view -> view.hasHiddenLines()
                                && !view.isSection()
                                && view.coordinateAlong(prism.frame().z()) >= 0)
                || (done != null && !cut.keeps() && done.witnesses(cut).size() > 1)
                || (cut.keeps()
                        && (prism.region().holes().isEmpty()
                                || stock.views().stream()
                                        .anyMatch(view -> view.frame()
                                                        .z()
                                                        .dot(prism.frame().z())
                                                < -0.5)));
    }

    private Optional<Rebuilt> rebuilt(List<Cutting> cuts) {
        Optional<PrismTool> prism = Plates.merged(cuts, stock);
        Optional<Brep> built = prism.map(PrismTool::solid).or(() -> solid(recipe(cuts)));
        if (built.isEmpty() || built.get().solids().size() != 1) {
            return Optional.empty();
        }
        BrepIndex whole = new BrepIndex(built.get());
        List<Comparison> comparisons = new ArrayList<>();
        for (int i = 0; i < planes.size(); i++) {
            PlacedView view = stock.views().get(i);
            Optional<BrepIndex> seen =
                    view.isSection() ? solid(recipe(cuts).minus(before(i))).map(BrepIndex::new) : Optional.of(whole);
            if (seen.isEmpty()) {
                return Optional.empty();
            }
            comparisons.add(redrawings
                    .get(i)
                    .compare(seen.get(), view.projection(), view.frame().z()));
        }
        List<Review> guesses = new ArrayList<>();
        List<Problem> missing = new ArrayList<>();
        for (Cutting cut : cuts) {
            if (isShown(cut, carver)) {
                continue;
            }
            PlacedView view = stock.views().get(cut.view());
            if (cut.kind() == Cutting.Kind.BLIND || cut.kind() == Cutting.Kind.BETWEEN) {
                missing.add(Problem.of(
                                ProblemCode.HIDDEN_LINES_MISSING,
                                "No view or note says how deep this recess is. Add hidden lines, a section or its depth.")
                        .at(view.onPaper(cut.at())));
            } else if (thickness == null && guesses.isEmpty()) {
                HoleNotes.unnoted(view, cut, stock.tolerance())
                        .ifPresent(at -> guesses.add(Review.of(
                                        ReviewCode.HOLE_DEPTH_INFERRED,
                                        "No view or note shows where this opening ends, so it and any like it are taken to go through.")
                                .at(view.onPaper(at))));
            }
        }
        return Optional.of(
                new Rebuilt(built.get(), stock.views(), comparisons, prism.isPresent(), assumptions, guesses, missing));
    }

    private static Csg recipe(List<Cutting> cuts) {
        Csg kept = cuts.stream()
                .filter(Cutting::keeps)
                .map(cut -> cut.tool().csg())
                .reduce(Csg::common)
                .orElseThrow();
        List<Csg> taken = cuts.stream()
                .filter(cut -> !cut.keeps())
                .map(cut -> cut.tool().csg())
                .toList();
        return taken.isEmpty() ? kept : kept.minus(Csg.union(taken));
    }

    private Optional<Brep> solid(Csg recipe) {
        return Arrays.stream(BUILDING)
                .mapToObj(share -> recipe.solid(share * stock.tolerance(), deadline))
                .filter(Optional::isPresent)
                .findFirst()
                .flatMap(solid -> solid);
    }

    /** What a section takes away. */
    private Csg before(int view) {
        Affine frame = stock.views().get(view).frame();
        FlatRegion all = FlatRegion.of(Ring.rectangle(stock.flat(view, 2 * stock.margin())));
        return new PrismTool(frame, all, planes.get(view), stock.high(frame.z()) + 2 * stock.margin()).csg();
    }

    /** Where a section may be cut, the likeliest first: through the middle, or through the centres of circles. */
    private List<Double> sectionPlanes(PlacedView section) {
        Vec3 sight = section.frame().z();
        Map<Double, Double> votes =
                new TreeMap<>(Map.of((stock.low(sight) + stock.high(sight)) / 2, stock.tolerance()));
        for (PlacedView view : section.isSection() ? stock.views() : List.<PlacedView>of()) {
            for (ViewCurve curve : view.coordinateAlong(sight) < 0 ? List.<ViewCurve>of() : view.curves()) {
                if (Math.abs(curve.shape().sweep()) > 2 && !curve.free()) {
                    double at = curve.shape().centre().dot(view.flat(sight));
                    votes.merge(
                            votes.keySet().stream()
                                    .filter(known -> Math.abs(known - at) < stock.tolerance())
                                    .findFirst()
                                    .orElse(at),
                            curve.shape().length(),
                            Double::sum);
                }
            }
        }
        return votes.entrySet().stream()
                .sorted(Map.Entry.<Double, Double>comparingByValue().reversed())
                .limit(PLANES)
                .map(Map.Entry::getKey)
                .toList();
    }
}
