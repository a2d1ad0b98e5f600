package org.axostep.converters.faces.multiview.carve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.axostep.converters.faces.multiview.cuts.Cutting;
import org.axostep.converters.faces.multiview.tools.CuttingTool;
import org.axostep.converters.faces.multiview.tools.RayHit;
import org.axostep.schemas.Vec3;

/** The stock with some cuts made, as every view sees it. */
final class Workpiece {
    /** A state to come back to. */
    record Saved(List<Cutting> cuts, List<List<List<RayHit>>> hits) {}

    private final List<LinesOfSight> sights;
    private final List<Cutting> cuts = new ArrayList<>();

    Workpiece(List<LinesOfSight> sights) {
        this.sights = new ArrayList<>(sights);
    }

    List<Cutting> cuts() {
        return List.copyOf(cuts);
    }

    /** Adds a view of the cuts made so far. */
    void look(LinesOfSight sight) {
        cuts.forEach(cut -> sight.apply(sight.adding(cut)));
        sights.add(sight);
    }

    List<LinesOfSight> sights() {
        return sights;
    }

    /** How many drawn lines are not explained, and how many lines are not drawn. */
    double misfit() {
        return sights.stream().mapToDouble(LinesOfSight::cost).sum();
    }

    double cost() {
        return misfit() + cuts.stream().mapToDouble(Cutting::price).sum();
    }

    long work() {
        return sights.stream().mapToLong(LinesOfSight::work).sum();
    }

    /** The most that a cut can gain. */
    double promise(Cutting cut) {
        double most = -cut.price();
        for (LinesOfSight sight : sights) {
            most += sight.costNear(cut);
        }
        return most;
    }

    /** About what a cut gains, from a sample.  */
    double estimate(Cutting cut) {
        double gain = hasRoom(cut, cuts) ? promise(cut) : 0;
        for (int i = 0; i < sights.size() && gain > 0; i++) {
            LinesOfSight sight = sights.get((cut.view() + i) % sights.size());
            gain += sight.mends(cut) - sight.costNear(cut);
            gain -= gain > 0 ? sight.spoils(cut) : 0;
        }
        return gain;
    }

    /** What a cut gains; or some figure below the least that is of interest, as soon as that is certain. */
    double gain(Cutting cut, double least) {
        double gain = promise(cut);
        for (int i = 0; i < sights.size() && gain >= least; i++) {
            LinesOfSight sight = sights.get((cut.view() + i) % sights.size());
            gain += sight.adding(cut).gain() - sight.costNear(cut);
        }
        return gain;
    }

    void add(Cutting cut) {
        sights.forEach(sight -> sight.apply(sight.adding(cut)));
        cuts.add(cut);
    }

    /** What each view would gain if a cut were undone. */
    List<LinesOfSight.Change> without(Cutting cut) {
        List<Cutting> others = new ArrayList<>(cuts);
        others.removeIf(other -> other.tool() == cut.tool());
        return sights.stream().map(sight -> sight.without(cut, others)).toList();
    }

    void remove(Cutting cut) {
        remove(cut, without(cut));
    }

    /** Undoes every cut that does not earn its price, the dearest first. */
    void prune(Predicate<Cutting> doubted) {
        prune(doubted, 0);
    }

    /** The same, with each price raised. */
    void prune(Predicate<Cutting> doubted, double surcharge) {
        for (Cutting cut : cuts.stream()
                .filter(doubted)
                .sorted(Comparator.comparingDouble(c -> -c.price()))
                .toList()) {
            if (isSpare(cut)) {
                List<LinesOfSight.Change> changes = without(cut);
                if (changes.stream().mapToDouble(LinesOfSight.Change::gain).sum() + cut.price() + surcharge > 0) {
                    remove(cut, changes);
                }
            }
        }
    }

    /** Whether a cut may be undone: the workpiece is still bounded, no note asks for it, and no chamfer runs along it. */
    boolean isSpare(Cutting cut) {
        List<Cutting> others =
                cuts.stream().filter(other -> other.tool() != cut.tool()).toList();
        return cut.kind() != Cutting.Kind.NOTED
                && others.stream().anyMatch(Cutting::keeps)
                && others.stream().allMatch(other -> hasRoom(other, others) || !hasRoom(other, cuts));
    }

    /** Whether the material is gone that a cut needs gone. */
    boolean hasRoom(Cutting cut) {
        return hasRoom(cut, cuts);
    }

    private static boolean hasRoom(Cutting cut, List<Cutting> made) {
        int clear = 0;
        for (Vec3 point : cut.clear()) {
            boolean gone = false;
            for (int i = 0; i < made.size() && !gone; i++) {
                CuttingTool tool = made.get(i).tool();
                gone = tool != cut.tool()
                        && made.get(i).keeps() != (tool.bounds().contains(point) && tool.contains(point));
            }
            clear += gone ? 1 : 0;
        }
        return 3 * clear >= 2 * cut.clear().size();
    }

    Saved saved() {
        return new Saved(cuts(), sights.stream().map(LinesOfSight::saved).toList());
    }

    void restore(Saved saved) {
        cuts.clear();
        cuts.addAll(saved.cuts());
        for (int i = 0; i < sights.size(); i++) {
            sights.get(i).restore(saved.hits().get(i));
        }
    }

    /** The longest stretch of a line of sight that is material in only one of this and a saved state. */
    double difference(Saved saved) {
        return IntStream.range(0, sights.size())
                .mapToDouble(i -> sights.get(i).difference(saved.hits().get(i)))
                .max()
                .orElse(0);
    }

    private void remove(Cutting cut, List<LinesOfSight.Change> changes) {
        for (int i = 0; i < sights.size(); i++) {
            sights.get(i).apply(changes.get(i));
        }
        cuts.remove(cut);
    }
}
