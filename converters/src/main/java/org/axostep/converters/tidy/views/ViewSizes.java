package org.axostep.converters.tidy.views;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.axostep.converters.kernel.math.UnionFind;
import org.axostep.converters.tidy.annotation.ScaleVote;
import org.axostep.converters.tidy.annotation.SheetInk;
import org.axostep.converters.tidy.annotation.SizeClaim;
import org.axostep.schemas.PartView;
import org.axostep.schemas.Unit;
import org.jspecify.annotations.Nullable;

/** Gives each view its scale and its dimensions. Views that line up share one scale. */
final class ViewSizes {

    /** In millimetres. */
    private static final double INCH = Unit.INCH.millimetres();

    /** What the stated unit counts for beside the dimensions, each of which counts up to 1. */
    private static final double FOR_STATED_UNIT = 0.3;

    /** What millimetres count for, as the commonest unit: less than a stated one. */
    private static final double FOR_MILLIMETRES = 0.2;

    /** A view that stands apart has the sheet's scale, unless its own dimensions say otherwise by this much. */
    private static final double OWN_SCALE = 1.1;

    /** Numbers that may be misread or mismatched give an odd scale only if about three agree. */
    private static final double SURE = 1.4;

    private final SheetInk ink;
    private final Map<SheetFigure, List<SizeClaim>> claims = new HashMap<>();
    private final Set<Object> used = new HashSet<>();

    /** The millimetres in the unit of bare numbers. */
    double unit = 1;

    /** Whether dimensions gave the scale. */
    boolean measured;

    /** The scale of the main views, if anything tells it. */
    @Nullable
    Double scale;

    ViewSizes(SheetInk ink, List<SheetFigure> views, List<SizeClaim> all) {
        this.ink = ink;
        for (SizeClaim claim : all) {
            views.stream()
                    .min(Comparator.comparingDouble(
                            view -> view.distance(claim.from()) + view.distance(claim.to()) + 1e-6 * view.size()))
                    .filter(view -> spans(view, claim))
                    .ifPresent(view -> claims.computeIfAbsent(view, key -> new ArrayList<>())
                            .add(claim));
        }
    }

    /** Whether the measured points are within a view's reach: a dimension may stand off it, but not beyond its ends. */
    private boolean spans(SheetFigure view, SizeClaim claim) {
        double reach = claim.along() == null ? 0.2 * view.size() + 25 * ink.touch : 0.1 * ink.size();
        return view.distance(claim.from()) <= reach && view.distance(claim.to()) <= reach + claim.paper();
    }

    /** Settles the scales and callouts, given the scale and the unit that the sheet or the job states. */
    void settle(List<SheetFigure> views, @Nullable Double stated, @Nullable Double statedUnit, boolean unitIsSure) {
        List<List<SheetFigure>> sets = linedUp(views);
        List<SheetFigure> main = sets.get(0);
        Double mainStated = main.stream()
                .map(view -> view.statedScale)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(stated);
        List<Double> units = unitIsSure && statedUnit != null ? List.of(statedUnit) : List.of(1.0, INCH);
        Optional<ScaleVote> vote = units.stream()
                .flatMap(each -> ScaleVote.among(claimsOf(main), each, mainStated, ink).stream())
                .filter(each -> each.isStandard()
                        || each.score() > SURE
                        || claimsOf(main).stream().anyMatch(SizeClaim::plain))
                .max(Comparator.comparingDouble(each -> each.score()
                        + (statedUnit != null && statedUnit == each.unit() ? FOR_STATED_UNIT : 0)
                        + (each.unit() == 1 ? FOR_MILLIMETRES : 0)));
        measured = vote.isPresent();
        unit = vote.map(ScaleVote::unit).orElse(Objects.requireNonNullElse(statedUnit, 1.0));
        scale = vote.map(ScaleVote::scale).orElse(mainStated);
        for (List<SheetFigure> set : sets) {
            Double own = set.equals(main) ? scale : scaleApart(set);
            for (SheetFigure view : set) {
                view.scale = own;
            }
        }
        for (boolean agreeing : new boolean[] {true, false}) {
            sets.forEach(set -> accept(set, agreeing));
        }
    }

    private @Nullable Double scaleApart(List<SheetFigure> set) {
        Double stated = set.get(0).statedScale;
        if (set.get(0).kind == PartView.Kind.PICTORIAL) {
            return stated;
        }
        Double expected = stated != null ? stated : scale;
        return ScaleVote.among(claimsOf(set), unit, expected, ink)
                .filter(vote -> vote.score() > OWN_SCALE || expected == null)
                .map(ScaleVote::scale)
                .orElse(expected);
    }

    /** Takes the least doubtful claim on each number and on each pair of arrows. In a chain, an arrow serves two. */
    private void accept(List<SheetFigure> set, boolean agreeing) {
        for (SheetFigure view : set) {
            Double own = view.scale;
            ScaleVote vote = new ScaleVote(own == null ? 1 : own, unit, 0);
            List<SizeClaim> ordered = new ArrayList<>(claims.getOrDefault(view, List.of()));
            ordered.sort(Comparator.comparingDouble(SizeClaim::doubt));
            for (SizeClaim claim : ordered) {
                if ((agreeing ? vote.agrees(claim, ink) : claim.plain())
                        && (agreeing
                                ? claim.arrows().isEmpty() || !used.contains(Set.copyOf(claim.arrows()))
                                : claim.arrows().stream().noneMatch(used::contains))
                        && used.add(claim.number())) {
                    used.addAll(claim.arrows());
                    used.add(Set.copyOf(claim.arrows()));
                    view.callouts.add(claim.callout(unit));
                }
            }
        }
    }

    private List<SizeClaim> claimsOf(List<SheetFigure> set) {
        return set.stream()
                .flatMap(view -> claims.getOrDefault(view, List.of()).stream()
                        .filter(claim -> view.breaks.stream().noneMatch(cut -> cut.parts(claim.from(), claim.to()))))
                .toList();
    }

    /** The sets of views that line up, the main one first: flat, with dimensions, and with the most views. */
    private List<List<SheetFigure>> linedUp(List<SheetFigure> views) {
        UnionFind joined = new UnionFind(views.size());
        for (int i = 0; i < views.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (views.get(i).isFlat()
                        && views.get(j).isFlat()
                        && views.get(i).linesUpWith(views.get(j), ink.touch)) {
                    joined.union(i, j);
                }
            }
        }
        Map<Integer, List<SheetFigure>> sets = new LinkedHashMap<>();
        for (int i = 0; i < views.size(); i++) {
            sets.computeIfAbsent(joined.find(i), root -> new ArrayList<>()).add(views.get(i));
        }
        return sets.values().stream()
                .sorted(Comparator.<List<SheetFigure>, Boolean>comparing(
                                set -> !set.get(0).isFlat())
                        .thenComparing(set -> claimsOf(set).isEmpty())
                        .thenComparing(set -> -set.size()))
                .toList();
    }
}
