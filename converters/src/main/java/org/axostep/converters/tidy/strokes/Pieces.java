package org.axostep.converters.tidy.strokes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.tidy.strokes.round.PenCurve;
import org.axostep.converters.tidy.strokes.round.PenLine;
import org.axostep.converters.tidy.strokes.round.Rounds;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Strokes.Stroke;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;

/** A sketch cut into straight lines and round features, less what later scribbles erase. */
final class Pieces {
    /** A line meets a curve if it ends within this share of the sketch's size. */
    private static final double REACH = 0.028;

    /** The fewest dashes that show a curve. */
    private static final int FEWEST_DASHES = 5;

    /** The longest dash of a curve, as a share of the sketch's size. */
    private static final double LONGEST_DASH = 0.05;
    /** Finding what curves belong to takes time with the square of their number. */
    private static final int MOST_CURVES = 200;

    /** A curve, and the lines that it is if it turns out to round nothing. */
    private record Curved(boolean sure, boolean hidden, List<Line> otherwise) {}

    private final Hand hand;
    private final Deadline deadline;
    /** Curves are among them at first, so that a scribble erases them too. */
    private final List<Line> lines = new ArrayList<>();

    private final IdentityHashMap<Line, Curved> curved = new IdentityHashMap<>();
    private final List<Trace> traces = new ArrayList<>();

    Pieces(List<Stroke> strokes, Hand hand, Deadline deadline, List<String> assumptions) {
        this.hand = hand;
        this.deadline = deadline;
        List<Path> paths = new ArrayList<>();
        for (Stroke stroke : strokes) {
            deadline.check();
            paths.add(Path.of(Ink.of(stroke, hand.step()), hand));
        }
        Scribbles scribbles = new Scribbles(paths, hand);
        int erased = 0;
        int next = 0;
        while (next < paths.size()) {
            deadline.check();
            int before = lines.size();
            int dashes = dashes(strokes, next);
            if (dashes >= FEWEST_DASHES && addDashedCurve(paths.subList(next, next + dashes))) {
                next += dashes - 1;
            } else if (scribbles.erase(next, lines)) {
                erased += before - lines.size();
            } else {
                add(paths.get(next));
            }
            next++;
        }
        if (erased > 0) {
            assumptions.add(erased + (erased == 1 ? " line" : " lines") + " scribbled out");
        }
    }

    /** The round features, once {@link #straight} has taken them out. */
    List<Trace> traces() {
        return traces;
    }

    /**
     * The lines of the part without its round features, with dashes joined.
     *
     * @throws Refusal if a curve belongs to no such feature
     */
    List<Line> straight() {
        List<Line> curves = lines.stream().filter(curved::containsKey).toList();
        List<Line> joined = Dashes.join(
                lines.stream().filter(line -> !curved.containsKey(line)).toList(), hand, deadline);
        if (curves.isEmpty() || joined.size() > StrokeTidier.MOST_LINES) {
            return joined;
        }
        List<Line> plain = Overtracing.merge(joined, hand.aiming(joined), deadline);
        if (curves.size() > MOST_CURVES) {
            throw StrokeTidier.tooMuch("more than " + MOST_CURVES + " curves");
        }
        Rounds rounds = new Rounds(
                IntStream.range(0, plain.size())
                        .mapToObj(i -> new PenLine(
                                plain.get(i).ink(),
                                plain.get(i).direction(),
                                plain.get(i).dashed(),
                                i))
                        .toList(),
                curves.stream().map(this::penCurve).toList(),
                Math.max(REACH * hand.size(), 2 * hand.wobble()),
                deadline);
        List<Line> left = curves.stream()
                .filter(curve -> rounds.unexplained().contains(penCurve(curve)))
                .toList();
        if (!left.isEmpty()) {
            left.forEach(this::straighten);
            return straight();
        }
        traces.addAll(rounds.traces());
        return rounds.lines().stream()
                .map(line -> line.source() < 0
                        ? Line.solid(line.ink())
                        : plain.get(line.source()).along(line.ink()))
                .toList();
    }

    private PenCurve penCurve(Line curve) {
        return new PenCurve(curve.ink(), requireNonNull(curved.get(curve)).hidden());
    }

    /** Takes a curve that rounds nothing for the lines that it may also be. */
    private void straighten(Line curve) {
        Curved what = requireNonNull(curved.remove(curve));
        Vec2 middle = curve.ink().get(curve.ink().size() / 2);
        // A third line makes the place a corner after all.
        boolean met = lines.stream()
                .anyMatch(line -> !line.equals(curve)
                        && Math.min(line.from().distance(middle), line.to().distance(middle)) < 4 * hand.wobble());
        if (what.sure() && !met) {
            throw new Refusal(Problem.of(
                            ProblemCode.CURVED_EDGE,
                            "This curve is no hole, boss or rounded corner. Close it to an ellipse, let it run into two"
                                    + " edges, or scribble it out.")
                    .at(middle));
        }
        int place = lines.indexOf(curve);
        lines.remove(place);
        lines.addAll(place, what.otherwise());
    }

    private void add(Path path) {
        List<StrokeArcs.Stretch> stretches = StrokeArcs.of(path, hand);
        int from = 0;
        for (StrokeArcs.Stretch stretch : stretches) {
            lines.addAll(straights(path, from, stretch.from()));
            Line curve = Line.solid(path.ink().points().subList(stretch.from(), stretch.to() + 1));
            curved.put(curve, new Curved(stretch.sure(), false, straights(path, stretch.from(), stretch.to())));
            lines.add(curve);
            from = stretch.to();
        }
        lines.addAll(straights(path, from, path.ink().points().size() - 1));
    }

    private List<Line> straights(Path path, int from, int to) {
        return from == to
                ? List.of()
                : path.part(from, to).straights(hand).stream().map(Line::solid).toList();
    }

    /** How many strokes from one on are short and follow each other like dashes; 0 in the midst of such a row. */
    private int dashes(List<Stroke> strokes, int first) {
        if (first > 0 && follows(strokes.get(first - 1), strokes.get(first))) {
            return 0;
        }
        int last = first;
        while (last + 1 < strokes.size() && follows(strokes.get(last), strokes.get(last + 1))) {
            last++;
        }
        return last - first + 1;
    }

    private boolean follows(Stroke dash, Stroke next) {
        Vec2 end = dash.points().get(dash.points().size() - 1);
        Vec2 run = end.minus(dash.points().get(0));
        Vec2 onward =
                next.points().get(next.points().size() - 1).minus(next.points().get(0));
        return Math.max(Ink.length(dash.points()), Ink.length(next.points())) < LONGEST_DASH * hand.size()
                && end.distance(next.points().get(0)) < 1.5 * run.length()
                && run.unit().dot(onward.unit()) > 0;
    }

    private boolean addDashedCurve(List<Path> dashes) {
        List<Vec2> points =
                dashes.stream().flatMap(dash -> dash.ink().points().stream()).toList();
        Path whole = Path.of(Ink.of(new Stroke(points, List.of()), hand.step()), hand);
        if (!StrokeArcs.of(whole, hand)
                .equals(List.of(new StrokeArcs.Stretch(0, whole.ink().points().size() - 1, true)))) {
            return false;
        }
        Line curve = Line.solid(whole.ink().points());
        List<Line> otherwise = dashes.stream()
                .flatMap(dash -> dash.straights(hand).stream())
                .map(Line::solid)
                .toList();
        curved.put(curve, new Curved(false, true, otherwise));
        lines.add(curve);
        return true;
    }
}
