package org.axostep.converters.faces.multiview.carve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.axostep.converters.faces.multiview.cuts.BevelCuts;
import org.axostep.converters.faces.multiview.cuts.Cutting;
import org.axostep.converters.faces.multiview.cuts.PrismCuts;
import org.axostep.converters.faces.multiview.cuts.Stock;
import org.axostep.converters.faces.multiview.cuts.TurnedCuts;
import org.axostep.converters.faces.multiview.layout.PlacedView;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.converters.faces.multiview.plan.PlanarMap;
import org.axostep.converters.faces.multiview.plan.ViewCurve;
import org.axostep.converters.faces.multiview.tools.PrismTool;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.kernel.shape.Bounds;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.Vec2;

/**
 * Finds the cuts that make the part. It starts from the stock trimmed to the views' outlines, makes the cut that
 * explains the most until none helps, and then tries to exchange each cut near what is still wrong for better ones.
 */
public final class Carver {
    /** A misfit below this, in drawn lines, is none. */
    public static final double FITS = 0.05;

    /** The lines of sight that may be cast to mend the cuts around imposed ones. */
    private static final long MENDING = 40_000;

    /** A list of more cuts than this is gone through once only, which bounds the time. */
    private static final int LONG_LIST = 800;

    /** How often the cuts are mended at most while lines are left unexplained. */
    private static final int ROUNDS = 4;

    /** An estimate is raised by this factor, so that a close rival of the best cut is looked at too. */
    private static final double HOPE = 1.2;

    /** A cut with what it gains, as worked out after so many cuts were made. */
    private record Offer(Cutting cut, double gain, int order, int made, boolean exact) implements Comparable<Offer> {
        @Override
        public int compareTo(Offer other) {
            int byGain = Long.compare((long) (other.gain * 1e6 + 0.5), (long) (gain * 1e6 + 0.5));
            return byGain != 0 ? byGain : Integer.compare(order, other.order);
        }
    }

    private final Stock stock;
    private final Deadline deadline;
    private final Workpiece piece;
    private final List<PrismCuts> prisms;
    private final List<Cutting> offered = new ArrayList<>();
    private long budget;

    /** Takes, for each view, the height along its line of sight at which it is cut, if it is a section. */
    public Carver(Stock stock, List<Double> planes, Deadline deadline) {
        this.stock = stock;
        this.deadline = deadline;
        List<LinesOfSight> sights = new ArrayList<>();
        double size = stock.box().diagonal();
        for (int i = 0; i < stock.views().size(); i++) {
            PlacedView view = stock.views().get(i);
            Probes probes = new Probes(view, stock.maps().get(i), stock.regionsOpposite(i), stock.tolerance());
            sights.add(new LinesOfSight(
                    view, probes, view.isSection() ? planes.get(i) : 2 * size, 4 * size, stock.tolerance()));
        }
        piece = new Workpiece(sights);
        prisms = IntStream.range(0, sights.size())
                .mapToObj(view -> new PrismCuts(stock, view))
                .toList();
        stock.hull().forEach(piece::add);
    }

    /** Starts from the turned outline among some cuts in place of the block, and offers the others. */
    public void turn(List<Cutting> turned) {
        List<Cutting> hull = piece.cuts();
        turned.stream().filter(Cutting::keeps).findFirst().ifPresent(outline -> {
            piece.add(outline);
            hull.forEach(piece::remove);
        });
        offered.addAll(turned);
    }

    /**
     * Makes the turned outlines, chamfers and bores, within a budget of lines of sight cast. They go first because a
     * flat step explains much of their lines, and takes away what they need.
     */
    public void begin(long casts) {
        budget = piece.work() + casts;
        offered.addAll(TurnedCuts.of(stock));
        IntStream.range(0, prisms.size()).forEach(view -> offered.addAll(BevelCuts.of(stock, view)));
        cut(offered.stream().filter(cut -> cut.kind() != Cutting.Kind.TURNED).toList());
    }

    /** Makes the plain cuts. */
    public void rough(long casts) {
        budget = piece.work() + casts;
        prisms.forEach(view -> offered.addAll(view.plain()));
        cut(offered);
        piece.prune(cut -> true);
        offered.addAll(stock.hull());
    }

    /** The misfit as a share of the number of drawn lines. */
    public double misfitShare() {
        return misfit()
                / stock.maps().stream().mapToInt(map -> map.pieces().size()).sum();
    }

    /** The middles of a view's longest lines that are not explained. */
    public List<Vec2> unexplained(int view, int most) {
        return piece.sights().get(view).unexplained().stream()
                .map(i -> stock.maps().get(view).pieces().get(i).shape())
                .sorted(Comparator.comparingDouble(shape -> -shape.length()))
                .limit(most)
                .map(shape -> shape.at(0.5))
                .toList();
    }

    /** Goes on with the lines that are left, and mends earlier choices. */
    public void finish(long casts) {
        budget = piece.work() + casts;
        for (int round = 0; round < ROUNDS && misfit() > FITS && piece.work() < budget; round++) {
            double before = piece.cost();
            for (int view = 0; view < prisms.size(); view++) {
                offered.addAll(prisms.get(view).between(leftOver(view)));
                offered.addAll(round == 1 ? prisms.get(view).fine() : List.of());
            }
            cut(offered);
            piece.cuts().forEach(this::exchange);
            piece.prune(cut -> true);
            if (round > 0 && piece.cost() > before - FITS) {
                break;
            }
        }
    }

    /** How many lines, about, are drawn and not explained, or the other way round. */
    public double misfit() {
        return piece.misfit();
    }

    public CutEvidence evidence() {
        return new CutEvidence(piece, offered, stock);
    }

    public List<Cutting> cuts() {
        return piece.cuts();
    }

    /** Puts some cuts in the place of those that a test picks, unless the views say otherwise; and says whether it did. */
    public boolean impose(List<Cutting> noted, Predicate<Cutting> replaced) {
        Workpiece.Saved saved = piece.saved();
        double before = misfit();
        budget = piece.work() + MENDING;
        piece.cuts().stream()
                .filter(cut -> replaced.test(cut) && !cut.keeps() && cut.kind() != Cutting.Kind.NOTED)
                .forEach(piece::remove);
        noted.forEach(piece::add);
        Predicate<Cutting> near = cut -> noted.stream().anyMatch(hole -> cut.meets(hole, stock.tolerance()));
        cut(offered.stream().filter(near.and(replaced.negate())).toList());
        piece.prune(near);
        if (misfit() > before + Math.max(1, noted.size() / 2.0)) {
            piece.restore(saved);
            return false;
        }
        return true;
    }

    /** Undoes the cuts that explain fewer lines than this, and says whether there were any. */
    public boolean dropBelow(double lines) {
        int before = piece.cuts().size();
        piece.prune(cut -> cut.kind() != Cutting.Kind.THROUGH && cut.kind() != Cutting.Kind.BORE, lines);
        return piece.cuts().size() < before;
    }

    /** Takes a further view, which suggests no cuts but judges them. */
    public void look(PlacedView view, double tolerance) {
        double size = stock.box().diagonal();
        piece.look(new LinesOfSight(
                view,
                new Probes(view, new PlanarMap(view.curves(), tolerance), List.of(), tolerance),
                2 * size,
                4 * size,
                stock.tolerance()));
    }

    /** Undoes the blind cuts that explain nothing in their own view and whose depth nothing shows: they fit by chance. */
    public void dropUnfounded() {
        for (Cutting cut : piece.cuts()) {
            if ((cut.kind() == Cutting.Kind.BLIND || cut.kind() == Cutting.Kind.BETWEEN)
                    && !evidence().fixesDepth(cut)
                    && piece.without(cut).get(cut.view()).gain() > -FITS) {
                piece.remove(cut);
            }
        }
    }

    /** Lets one longer cut do the work of several, which may only touch where they should overlap. */
    public void simplify(long casts) {
        budget = piece.work() + casts;
        for (Cutting old : piece.cuts()) {
            Bounds own = old.tool().bounds();
            for (Cutting cut : old.keeps() ? List.<Cutting>of() : near(old)) {
                Bounds other = cut.tool().bounds().grown(stock.tolerance());
                if (piece.work() < budget
                        && !cut.keeps()
                        && !cut.equals(old)
                        && piece.cuts().contains(old)
                        && other.contains(own.min())
                        && other.contains(own.max())
                        && piece.sights().stream().allMatch(sight -> sight.spoils(cut) == 0)) {
                    Workpiece.Saved saved = piece.saved();
                    double before = piece.cost();
                    piece.add(cut);
                    piece.prune(made -> !made.equals(cut) && made.meets(cut, stock.tolerance()));
                    if (piece.cost() >= before) {
                        piece.restore(saved);
                    }
                }
            }
        }
    }

    /** Other lists of cuts that explain as much and leave another solid. */
    public List<List<Cutting>> others(long casts) {
        return new OtherCuts(piece, offered, stock, piece.work() + casts)
                .find(cut -> (cut.tool() instanceof PrismTool prism
                                && stock.showsInside(prism.frame().z()))
                        || (evidence().isSeenTwice(cut) && evidence().fixesDepth(cut)));
    }

    /**
     * Makes the best cut, again and again. Only the offer that leads the field is looked at more closely: first its
     * promise, then an estimate, then its true gain.
     */
    private void cut(List<Cutting> choice) {
        for (int made = -1; made != 0 && piece.work() < budget && misfit() > 0; ) {
            made = 0;
            PriorityQueue<Offer> queue = new PriorityQueue<>();
            for (int i = 0; i < choice.size(); i++) {
                double promise = piece.promise(choice.get(i));
                if (promise > 0) {
                    queue.add(new Offer(choice.get(i), promise, i, -1, false));
                }
            }
            List<Offer> waiting = new ArrayList<>();
            while (!queue.isEmpty() && piece.work() < budget) {
                deadline.check();
                Offer offer = queue.remove();
                boolean fresh = offer.made() == made;
                if (fresh && offer.exact()) {
                    piece.add(offer.cut());
                    made++;
                    Predicate<Offer> freed = other -> other.cut().meets(offer.cut(), stock.tolerance());
                    waiting.stream().filter(freed).forEach(queue::add);
                    waiting.removeIf(freed);
                } else if (!piece.hasRoom(offer.cut())) {
                    waiting.add(offer);
                } else {
                    double gain = fresh ? piece.gain(offer.cut(), 0) : piece.estimate(offer.cut());
                    if (gain > 0) {
                        queue.add(new Offer(offer.cut(), fresh ? gain : HOPE * gain, offer.order(), made, fresh));
                    }
                }
            }
            // One cut may open the way for another that was passed over, but a long list is too dear to go through
            // again here.
            made = choice.size() > LONG_LIST ? 0 : made;
        }
    }

    private void exchange(Cutting old) {
        boolean turned =
                old.kind() == Cutting.Kind.TURNED_OUTLINE && stock.views().size() > 1;
        if (misfit() < FITS
                || piece.work() > budget
                || !(turned || (!old.keeps() && piece.isSpare(old)))
                || !piece.cuts().contains(old)
                || piece.promise(old) <= 0) {
            return;
        }
        Workpiece.Saved saved = piece.saved();
        double before = piece.cost();
        if (turned) {
            piece.add(stock.hull().get(0));
        }
        piece.remove(old);
        List<Cutting> choice = near(old);
        choice.remove(old);
        if (turned) {
            // Another view may give a better outline; if none does, the whole search would only be run again.
            choice.removeIf(cut -> cut.kind() != Cutting.Kind.TURNED_OUTLINE || cut.view() == old.view());
            cut(choice);
            choice = piece.cuts().stream().anyMatch(choice::contains)
                    ? near(old).stream().filter(cut -> !cut.keeps()).toList()
                    : List.of();
        }
        cut(choice);
        if (piece.cost() > before - FITS) {
            piece.restore(saved);
        }
    }

    private List<Cutting> near(Cutting cut) {
        return offered.stream()
                .filter(other -> cut.meets(other, stock.tolerance()))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** The curves of a view that are not wholly explained. */
    private List<ViewCurve> leftOver(int view) {
        List<ViewCurve> pieces = stock.maps().get(view).pieces();
        Nearby<Vec2> left = new Nearby<>(
                piece.sights().get(view).unexplained().stream()
                        .map(i -> pieces.get(i).shape().at(0.5))
                        .toList(),
                List::of);
        return stock.views().get(view).curves().stream()
                .filter(curve -> {
                    LineOrArc shape = curve.shape();
                    return left.around(shape.from(), shape.to(), 2 * shape.radius() + stock.tolerance()).stream()
                            .anyMatch(point -> shape.distance(point) < stock.tolerance() / 2);
                })
                .toList();
    }
}
