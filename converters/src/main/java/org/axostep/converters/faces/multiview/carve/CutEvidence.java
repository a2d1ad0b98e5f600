package org.axostep.converters.faces.multiview.carve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.axostep.converters.faces.multiview.cuts.Cutting;
import org.axostep.converters.faces.multiview.cuts.Stock;
import org.axostep.converters.faces.multiview.tools.PrismTool;
import org.axostep.converters.faces.multiview.tools.RayHit;
import org.axostep.converters.kernel.shape.StraightLine;
import org.axostep.schemas.Vec2;
import org.axostep.schemas.Vec3;

/** What the views show of the cuts that were made, and what they leave open. Asking changes nothing. */
public final class CutEvidence {
    private final Workpiece piece;
    private final List<Cutting> offered;
    private final Stock stock;

    CutEvidence(Workpiece piece, List<Cutting> offered, Stock stock) {
        this.piece = piece;
        this.offered = offered;
        this.stock = stock;
    }

    /** Where a line enters and leaves the workpiece. */
    public List<RayHit> cast(StraightLine ray) {
        List<Cutting> cuts = piece.cuts();
        List<RayHit> hits = cuts.stream()
                .filter(Cutting::keeps)
                .findFirst()
                .orElseThrow()
                .tool()
                .cast(ray);
        for (Cutting cut : cuts) {
            hits = RayHit.combined(hits, cut.tool().cast(ray), cut.keeps(), stock.tolerance() / 2);
        }
        return hits;
    }

    /** Whether two views or more would show it if a cut were not made. */
    public boolean isSeenTwice(Cutting cut) {
        return piece.without(cut).stream()
                        .filter(change -> change.gain() < -Carver.FITS)
                        .count()
                > 1;
    }

    /** Whether some view would show it if a hole or a pocket were less deep. */
    public boolean fixesDepth(Cutting cut) {
        if (!(cut.tool() instanceof PrismTool prism)
                || cut.kind() == Cutting.Kind.NOTCH
                || stock.showsInside(prism.frame().z())
                || !piece.cuts().contains(cut)) {
            return true;
        }
        Vec3 sight = prism.frame().z();
        double low = Math.max(prism.low(), stock.low(sight));
        double high = Math.min(prism.high(), stock.high(sight));
        boolean fromBehind = prism.low() < low && prism.high() == high;
        Workpiece.Saved saved = piece.saved();
        double before = piece.misfit();
        piece.remove(cut);
        Workpiece.Saved without = piece.saved();
        boolean fixed = true;
        for (double share = 0.13; share < 1; share += 0.2) {
            double shorter = share * (high - low);
            PrismTool tool = new PrismTool(
                    prism.frame(),
                    prism.region(),
                    fromBehind ? prism.low() : low + shorter,
                    fromBehind ? high - shorter : prism.high());
            piece.add(new Cutting(tool, cut.kind(), cut.view(), cut.at()));
            if (piece.misfit() > before + Carver.FITS || piece.difference(saved) > 2 * stock.tolerance()) {
                fixed = piece.misfit() > before + Carver.FITS;
                break;
            }
            piece.restore(without);
        }
        piece.restore(saved);
        return fixed;
    }

    /** Whether a cut leaves no floor, as a hole in one wall of a tube: each end has no material on one of its sides. */
    public boolean breaksThrough(Cutting cut) {
        if (!(cut.tool() instanceof PrismTool prism)) {
            return false;
        }
        Vec2 place = stock.inside(prism.region());
        double step = 2 * stock.tolerance();
        DoublePredicate isClear = height -> {
            Vec3 point = prism.frame().apply(new Vec3(place.x(), place.y(), height));
            return piece.cuts().stream()
                    .anyMatch(made ->
                            !made.equals(cut) && made.keeps() != made.tool().contains(point));
        };
        return DoubleStream.of(prism.low(), prism.high())
                .allMatch(end -> isClear.test(end - step) || isClear.test(end + step));
    }

    /**
     * The chamfers that no view can show and that the part is likely to have: at the far end of each opening that has
     * one at its near end, if the part has other chamfers at that height.
     */
    public List<Cutting> unseenChamfers() {
        List<Cutting> made = piece.cuts().stream()
                .filter(cut -> cut.kind() == Cutting.Kind.BEVEL)
                .toList();
        List<Cutting> unseen = new ArrayList<>();
        for (Cutting seen : made) {
            Vec3 sight = stock.views().get(seen.view()).frame().z();
            ToDoubleFunction<Cutting> height =
                    cut -> cut.tool().bounds().centre().dot(sight)
                            - stock.box().centre().dot(sight);
            Predicate<Cutting> opposite = cut -> cut.view() == seen.view()
                    && Math.abs(height.applyAsDouble(cut) + height.applyAsDouble(seen)) < stock.tolerance();
            if (!stock.showsInside(sight) && made.stream().anyMatch(opposite) && !isSeenTwice(seen)) {
                offered.stream()
                        .filter(cut -> cut.kind() == Cutting.Kind.BEVEL
                                && opposite.test(cut)
                                && cut.at().equals(seen.at())
                                && Math.abs(cut.tool().bounds().diagonal()
                                                - seen.tool().bounds().diagonal())
                                        < stock.tolerance()
                                && piece.hasRoom(cut)
                                && piece.gain(cut, -1) > -cut.price() - Carver.FITS)
                        .findFirst()
                        .filter(cut -> !made.contains(cut))
                        .ifPresent(unseen::add);
            }
        }
        return unseen;
    }
}
