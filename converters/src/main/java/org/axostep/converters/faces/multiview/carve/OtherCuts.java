package org.axostep.converters.faces.multiview.carve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.axostep.converters.faces.multiview.cuts.Cutting;
import org.axostep.converters.faces.multiview.cuts.Stock;
import org.axostep.converters.kernel.shape.Affine;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.schemas.Vec3;

/** Looks for other solids that the views cannot tell from the workpiece, and leaves the workpiece as it was. */
final class OtherCuts {

    /** The search for alternatives ends once it has more than this many. */
    private static final int MOST = 3;

    /** Solids differ if a line of sight passes through more material in one, by this share of the part's size. */
    private static final double DIFFERENT = 0.01;

    private final Workpiece piece;
    private final List<Cutting> offered;
    private final Stock stock;
    private final long budget;
    private final Workpiece.Saved first;
    private final double misfit;
    private final List<Workpiece.Saved> found = new ArrayList<>();

    OtherCuts(Workpiece piece, List<Cutting> offered, Stock stock, long budget) {
        this.piece = piece;
        this.offered = offered;
        this.stock = stock;
        this.budget = budget;
        first = piece.saved();
        misfit = piece.misfit();
        found.add(first);
    }

    /** Takes a test for the cuts whose depth is shown; any depth would do for the others, and they are marked instead. */
    List<List<Cutting>> find(Predicate<Cutting> shown) {
        List<Cutting> cuts = first.cuts().stream()
                .filter(cut -> !cut.keeps() && piece.isSpare(cut))
                .toList();
        for (int i = 0; i < cuts.size() && goesOn(); i++) {
            if (shown.test(cuts.get(i))) {
                exchange(cuts.get(i));
                for (int k = 0; k < i && goesOn(); k++) {
                    swap(cuts.get(i), cuts.get(k));
                }
            }
        }
        return found.stream().skip(1).map(Workpiece.Saved::cuts).toList();
    }

    private void exchange(Cutting old) {
        piece.remove(old);
        Workpiece.Saved without = piece.saved();
        double needed = piece.misfit() - misfit - Carver.FITS;
        for (Cutting cut : offered) {
            double least = needed - cut.price();
            if (cut.meets(old, stock.tolerance())
                    && goesOn()
                    && piece.promise(cut) >= least
                    && piece.estimate(cut) > least / 2
                    && piece.gain(cut, least) >= least) {
                piece.add(cut);
                keepIfNew();
                piece.restore(without);
            }
        }
        piece.restore(first);
    }

    /** Of two like holes that lie behind each other, either may be the deeper one. */
    private void swap(Cutting a, Cutting b) {
        Bounds one = a.tool().bounds();
        Bounds two = b.tool().bounds();
        Vec3 growth = two.max().minus(two.min()).minus(one.max().minus(one.min()));
        Vec3 step = two.centre().minus(one.centre());
        for (Vec3 axis : List.of(Affine.IDENTITY.x(), Affine.IDENTITY.y(), Affine.IDENTITY.z())) {
            Vec3 aside = step.minus(axis.times(step.dot(axis)));
            if (growth.cross(axis).length() < stock.tolerance()
                    && Math.abs(step.dot(axis)) > stock.tolerance()
                    && aside.length() > stock.tolerance()
                    && IntStream.range(0, 3)
                                    .filter(i -> Math.abs(aside.get(i)) > stock.tolerance())
                                    .count()
                            == 1) {
                Optional<Cutting> there = moved(a, aside);
                Optional<Cutting> here = moved(b, aside.times(-1));
                if (there.isPresent() && here.isPresent()) {
                    piece.remove(a);
                    piece.remove(b);
                    piece.add(there.get());
                    piece.add(here.get());
                    keepIfNew();
                    piece.restore(first);
                }
            }
        }
    }

    private Optional<Cutting> moved(Cutting cut, Vec3 by) {
        Bounds box = cut.tool().bounds();
        return offered.stream()
                .filter(other -> other.kind() == cut.kind()
                        && other.tool().bounds().min().distance(box.min().plus(by)) < stock.tolerance()
                        && other.tool().bounds().max().distance(box.max().plus(by)) < stock.tolerance())
                .findFirst();
    }

    private void keepIfNew() {
        double least = 8 * stock.tolerance() + DIFFERENT * stock.box().diagonal();
        if (piece.misfit() <= misfit + Carver.FITS
                && found.stream().allMatch(other -> piece.difference(other) > least)) {
            found.add(piece.saved());
        }
    }

    private boolean goesOn() {
        return found.size() <= MOST && piece.work() < budget;
    }
}
