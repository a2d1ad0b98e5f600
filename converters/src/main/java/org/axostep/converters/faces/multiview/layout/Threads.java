package org.axostep.converters.faces.multiview.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.converters.faces.multiview.plan.ViewCurve;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.kernel.shape.Points;
import org.axostep.converters.support.Decimals;
import org.axostep.schemas.Callout;

/**
 * Views without the thin lines that stand for threads, so that each thread leaves its plain hole or shank.
 *
 * @param notes each thread, in words for the report
 */
public record Threads(List<PlacedView> views, List<String> notes) {

    /** The least ratio of a thread's major diameter to its minor one: that of a fine optical thread. */
    private static final double FINEST = 1.005;

    /** The greatest such ratio: that of a coarse small screw. */
    private static final double COARSEST = 1.4;

    /** The least arc of the thread symbol, in turns. The standards draw about three quarters. */
    private static final double SHORTEST = 0.68;

    /** Its greatest arc, in turns, which keeps it apart from a whole circle. */
    private static final double LONGEST = 0.9;

    public static Threads of(List<PlacedView> drawn, double tolerance) {
        List<Set<ViewCurve>> thin =
                drawn.stream().<Set<ViewCurve>>map(view -> new HashSet<>()).toList();
        List<List<ViewCurve>> kept =
                drawn.stream().<List<ViewCurve>>map(view -> new ArrayList<>()).toList();
        Map<String, Integer> counts = new LinkedHashMap<>();
        for (int i = 0; i < drawn.size(); i++) {
            PlacedView view = drawn.get(i);
            Nearby<ViewCurve> near =
                    new Nearby<>(view.curves(), curve -> curve.shape().extremes());
            for (ViewCurve curve : view.curves()) {
                LineOrArc symbol = curve.shape();
                Optional<Callout> callout = callout(drawn, symbol, tolerance);
                if (!isSymbol(curve, callout.isPresent(), near, tolerance)) {
                    continue;
                }
                Optional<LineOrArc> plain = near.around(symbol.centre(), symbol.radius()).stream()
                        .map(ViewCurve::shape)
                        .filter(other -> other.isCircle()
                                && other.centre().distance(symbol.centre()) < 2 * tolerance
                                && ratio(other, symbol) > FINEST
                                && ratio(other, symbol) < COARSEST
                                && (!symbol.isCircle() || other.radius() < symbol.radius()))
                        .min(Comparator.comparingDouble(other -> ratio(other, symbol)));
                if (plain.isPresent()) {
                    thin.get(i).add(curve);
                    for (int k = 0; k < drawn.size(); k++) {
                        List<ViewCurve> flanks = flanks(view, symbol, drawn.get(k), tolerance);
                        thin.get(k).addAll(flanks);
                        kept.get(k)
                                .addAll(holeEnds(
                                        flanks, plain.get().radius() / symbol.radius(), view, drawn.get(k), tolerance));
                    }
                    String name = callout.map(c -> "thread " + c.text().strip()).orElse("a thread");
                    counts.merge(
                            name + " is left as its plain "
                                    + (plain.get().radius() < symbol.radius() ? "hole" : "shank") + " of "
                                    + Decimals.places(2 * plain.get().radius(), 2) + " mm",
                            1,
                            Integer::sum);
                }
            }
        }
        List<String> notes = new ArrayList<>();
        counts.forEach((note, count) -> notes.add(count == 1 ? note : note + " (" + count + " times)"));
        drawn.stream()
                .flatMap(view -> view.callouts().stream())
                .filter(callout -> callout.kind() == Callout.Kind.THREAD)
                .map(callout -> "thread " + callout.text().strip() + " is left ")
                .filter(start -> counts.keySet().stream().noneMatch(note -> note.startsWith(start)))
                .forEach(start -> notes.add(start + "plain, at the diameter that is drawn"));
        return new Threads(
                IntStream.range(0, drawn.size())
                        .mapToObj(i -> drawn.get(i)
                                .with(Stream.concat(
                                                drawn.get(i).curves().stream()
                                                        .filter(curve ->
                                                                !thin.get(i).contains(curve)),
                                                kept.get(i).stream())
                                        .toList()))
                        .toList(),
                notes);
    }

    /** Three quarters of a circle with a loose end, or a dashed circle of the size of a stated thread. */
    private static boolean isSymbol(ViewCurve curve, boolean stated, Nearby<ViewCurve> near, double tolerance) {
        LineOrArc arc = curve.shape();
        double turns = Math.abs(arc.sweep()) / Angles.TURN;
        if (arc.isCircle()) {
            return stated && curve.hidden();
        }
        return turns > SHORTEST
                && turns < LONGEST
                && Stream.of(arc.from(), arc.to())
                        .anyMatch(end -> near.around(end, tolerance).stream()
                                .noneMatch(other ->
                                        !other.equals(curve) && other.shape().distance(end) < tolerance));
    }

    private static Optional<Callout> callout(List<PlacedView> views, LineOrArc arc, double tolerance) {
        return !arc.isArc()
                ? Optional.empty()
                : views.stream()
                        .flatMap(view -> view.callouts().stream())
                        .filter(c -> c.kind() == Callout.Kind.THREAD && Math.abs(c.mm() / 2 - arc.radius()) < tolerance)
                        .findFirst();
    }

    private static double ratio(LineOrArc a, LineOrArc b) {
        return Math.max(a.radius() / b.radius(), b.radius() / a.radius());
    }

    /** The lines of a thread in a view from its side: along its flanks, and across its end. */
    private static List<ViewCurve> flanks(PlacedView end, LineOrArc symbol, PlacedView side, double tolerance) {
        int along = side.coordinateAlong(end.frame().z());
        if (along < 0) {
            return List.of();
        }
        int across = 1 - along;
        double axis = LineOrArc.get(side.flat(end.frame().apply(Points.raised(symbol.centre()))), across);
        return side.curves().stream()
                .filter(curve -> (curve.hidden() || side.isSection())
                        && !curve.shape().isArc()
                        && Stream.of(curve.shape().from(), curve.shape().to())
                                .allMatch(p -> Math.abs(Math.abs(LineOrArc.get(p, across) - axis) - symbol.radius())
                                        < tolerance))
                .toList();
    }

    /** Where a thread ends with its hole, one line stands for both. This gives the hole's share of such lines. */
    private static List<ViewCurve> holeEnds(
            List<ViewCurve> flanks, double share, PlacedView end, PlacedView side, double tolerance) {
        int along = side.coordinateAlong(end.frame().z());
        return flanks.stream()
                .filter(curve -> share < 1 && curve.shape().isLevel(along, tolerance))
                .map(curve -> curve.with(curve.shape().part((1 - share) / 2, (1 + share) / 2)))
                .filter(curve -> side.curves().stream()
                        .map(ViewCurve::shape)
                        .anyMatch(wall -> !wall.isLevel(along, tolerance)
                                && Math.min(
                                                wall.from()
                                                        .distance(curve.shape().from()),
                                                wall.to().distance(curve.shape().from()))
                                        < 3 * tolerance))
                .toList();
    }
}
