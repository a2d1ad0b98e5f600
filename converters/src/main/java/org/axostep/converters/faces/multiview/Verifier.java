package org.axostep.converters.faces.multiview;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.axostep.converters.drawing.Comparison;
import org.axostep.converters.drawing.Redrawing;
import org.axostep.converters.faces.multiview.cuts.Cutting;
import org.axostep.converters.faces.multiview.cuts.Stock;
import org.axostep.converters.faces.multiview.layout.PlacedView;
import org.axostep.converters.faces.multiview.plan.FlatRegion;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.converters.faces.multiview.plan.PlanarMap;
import org.axostep.converters.faces.multiview.plan.Ring;
import org.axostep.converters.faces.multiview.tools.PrismTool;
import org.axostep.converters.kernel.brep.Brep;
import org.axostep.converters.kernel.brep.BrepIndex;
import org.axostep.converters.kernel.build.Csg;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Trace;

/** Builds the solid that some cuts leave, and draws it again into each flat view. */
final class Verifier {
    /** How many tolerances a line of the solid may be from the drawn one. */
    static final double REDRAWN = 2;

    /** A line that is within this share of the part's size of the solid's own is a blemish, and no missed feature. */
    private static final double NEARLY = 0.003;

    /** The tolerances of building, as shares of the drawing's: squared views allow a fine one, and near misses need a wide one. */
    private static final double[] BUILDING = {0.2, 0.6, 0.02};

    /**
     * A solid with how it differs from each view, in millimetres of the part.
     *
     * @param missed the share of the lines that differs by more than a blemish
     */
    record Verdict(Brep solid, boolean isPlate, List<Comparison> comparisons, double missed) {
        boolean fits() {
            return comparisons.stream().allMatch(Comparison::fits);
        }

        double misfit() {
            return share(comparisons);
        }
    }

    private final Stock stock;
    private final Deadline deadline;
    private final List<Redrawing> redrawings;
    private final Map<List<Cutting>, Optional<Verdict>> known = new HashMap<>();

    Verifier(Stock stock, Deadline deadline) {
        this.stock = stock;
        this.deadline = deadline;
        redrawings = redrawings(REDRAWN * stock.tolerance());
    }

    /** The verdict on what the cuts leave, given the height of each section's plane; nothing unless that is one solid. */
    Optional<Verdict> of(List<Cutting> cuts, List<Double> planes) {
        return known.computeIfAbsent(cuts, key -> verdict(cuts, planes));
    }

    /** Whether hidden lines rule out that the views show this solid from behind. */
    boolean rulesOutReverse(Brep solid) {
        return IntStream.range(0, redrawings.size()).anyMatch(i -> {
            PlacedView view = stock.views().get(i);
            return view.hasHiddenLines()
                    && !view.isSection()
                    && !redrawings
                            .get(i)
                            .compare(solid, view.projection(), view.frame().z().times(-1))
                            .fits();
        });
    }

    private Optional<Verdict> verdict(List<Cutting> cuts, List<Double> planes) {
        Optional<PrismTool> prism = Plates.merged(cuts, stock);
        Optional<Brep> built = prism.map(PrismTool::solid).or(() -> solid(recipe(cuts)));
        if (built.isEmpty() || built.get().solids().size() != 1) {
            return Optional.empty();
        }
        BrepIndex whole = new BrepIndex(built.get());
        List<BrepIndex> seen = new ArrayList<>();
        for (int i = 0; i < planes.size(); i++) {
            Optional<BrepIndex> shown =
                    stock.views().get(i).isSection() ? behind(cuts, i, planes.get(i)) : Optional.of(whole);
            if (shown.isEmpty()) {
                return Optional.empty();
            }
            seen.add(shown.get());
        }
        List<Comparison> comparisons = compare(redrawings, seen);
        double missed = share(comparisons) == 0 ? 0 : Math.min(share(comparisons), missed(seen));
        return Optional.of(new Verdict(built.get(), prism.isPresent(), comparisons, missed));
    }

    /** What differs by more than a blemish. A visible line that bounds no region is annotation, and no feature. */
    private double missed(List<BrepIndex> seen) {
        double wide = Math.max(NEARLY * stock.box().diagonal(), REDRAWN * stock.tolerance());
        List<Comparison> all = compare(redrawings(wide), seen);
        double stray = 0;
        for (int view = 0; view < all.size(); view++) {
            PlanarMap map = stock.maps().get(view);
            List<Trace> left = all.get(view).unexplainedTraces().stream()
                    .map(stock.views().get(view).traces()::get)
                    .toList();
            double loose = IntStream.range(0, map.pieces().size())
                    .filter(i -> map.isLoose(i) && !map.pieces().get(i).hidden())
                    .mapToObj(i -> map.pieces().get(i).shape())
                    .filter(piece -> left.stream()
                            .anyMatch(trace -> Polylines.distance(trace, piece.at(0.5)) < stock.tolerance()))
                    .mapToDouble(LineOrArc::length)
                    .sum();
            stray += Math.min(loose, all.get(view).unexplained());
        }
        return Math.max(
                0,
                share(all) - stray / all.stream().mapToDouble(Comparison::drawn).sum());
    }

    private List<Redrawing> redrawings(double tolerance) {
        return stock.views().stream()
                .map(view -> new Redrawing(view.traces(), tolerance))
                .toList();
    }

    private List<Comparison> compare(List<Redrawing> drawn, List<BrepIndex> seen) {
        return IntStream.range(0, seen.size())
                .mapToObj(i -> drawn.get(i)
                        .compare(
                                seen.get(i),
                                stock.views().get(i).projection(),
                                stock.views().get(i).frame().z()))
                .toList();
    }

    private static double share(List<Comparison> comparisons) {
        return comparisons.stream()
                        .mapToDouble(view -> view.misfit() * view.drawn())
                        .sum()
                / comparisons.stream().mapToDouble(Comparison::drawn).sum();
    }

    /** What a section leaves. A plane through an edge or a tip may leave no solid, and then one just beside it serves. */
    private Optional<BrepIndex> behind(List<Cutting> cuts, int view, double plane) {
        Affine frame = stock.views().get(view).frame();
        FlatRegion all = FlatRegion.of(Ring.rectangle(stock.flat(view, 2 * stock.margin())));
        DoubleFunction<Optional<Brep>> cut = at -> solid(recipe(cuts)
                .minus(new PrismTool(frame, all, at, stock.high(frame.z()) + 2 * stock.margin()).csg()));
        return cut.apply(plane).or(() -> cut.apply(plane - stock.tolerance())).map(BrepIndex::new);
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
        for (double share : BUILDING) {
            Optional<Brep> solid = recipe.solid(share * stock.tolerance(), deadline);
            if (solid.isPresent()) {
                return solid;
            }
        }
        return Optional.empty();
    }
}
