package org.axostep.converters.tidy.views;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.support.Deadline;
import org.axostep.converters.tidy.annotation.SheetInk;
import org.axostep.converters.tidy.annotation.SheetLine;
import org.axostep.schemas.Callout;
import org.axostep.schemas.Drawing.Style;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Vec2;

/**
 * A place where a stretch of a long part is left out of its views, between two thin or dashed, wavy or zigzag lines.
 *
 * @param along the direction in which the part was shortened
 * @param at a point in the gap, on an edge that it interrupts
 */
record ViewBreak(Vec2 along, Vec2 at) {
    /** The gap is up to this share of the sheet's diagonal wide: 25 mm on A3. */
    private static final double WIDEST = 0.05;

    /** Draws the edges on across each break, which makes its view whole but still short. */
    static List<ViewBreak> bridge(SheetInk ink, Set<SheetLine> thin, Deadline deadline) {
        record End(SheetLine line, Vec2 at, Vec2 way) {}
        List<End> ends = new ArrayList<>();
        for (SheetLine line : ink.lines()) {
            deadline.check();
            for (Vec2 end : line.isSquare() && line.style != Style.CENTRE && !thin.contains(line)
                    ? line.ends()
                    : List.<Vec2>of()) {
                if (stopsOnBreakLine(ink, line, end, thin)) {
                    ends.add(new End(line, end, end.minus(line.endFarFrom(end)).unit()));
                }
            }
        }
        Nearby<End> nearby = new Nearby<>(ends, end -> List.of(end.at));
        List<SheetLine> bridges = new ArrayList<>();
        for (End end : ends) {
            deadline.check();
            nearby.around(end.at, WIDEST * ink.size()).stream()
                    .filter(other -> end.way.x() + end.way.y() > 0
                            && other.way.dot(end.way) < -0.99
                            && other.line.style == end.line.style)
                    .filter(other -> Math.abs(other.at.minus(end.at).cross(end.way)) <= ink.touch
                            && other.at.minus(end.at).dot(end.way) > ink.touch)
                    .min(Comparator.comparingDouble(other -> other.at.distance(end.at)))
                    .ifPresent(other -> bridges.add(end.line.through(List.of(end.at, other.at))));
        }
        // A break cuts both sides of an outline.
        List<SheetLine> paired = bridges.stream()
                .filter(one -> bridges.stream()
                        .anyMatch(other -> other.style == Style.SOLID && isBeside(one, other, ink.touch)))
                .toList();
        paired.forEach(bridge -> bridge.ends().forEach(end -> removeBreakLine(ink, end)));
        ink.add(paired);
        return paired.stream()
                .map(line -> new ViewBreak(
                        line.box.getWidth() > line.box.getHeight() ? new Vec2(1, 0) : new Vec2(0, 1),
                        line.first().towards(line.last(), 0.5)))
                .toList();
    }

    private static boolean stopsOnBreakLine(SheetInk ink, SheetLine line, Vec2 end, Set<SheetLine> thin) {
        List<SheetLine> met = ink.near(end, 3 * ink.touch);
        met.removeIf(other -> other.style == Style.CENTRE
                || (other.isStraight() && Math.abs(other.direction().cross(line.direction())) < 0.01));
        return !met.isEmpty()
                && met.stream()
                        .allMatch(other -> thin.contains(other) || (other.style == Style.HIDDEN && !other.isSquare()));
    }

    /** A dashed break line would be taken for hidden edges. */
    private static void removeBreakLine(SheetInk ink, Vec2 start) {
        Deque<Vec2> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            List<SheetLine> pieces = ink.near(open.pop(), 3 * ink.touch);
            pieces.removeIf(line -> line.style != Style.HIDDEN || line.isSquare());
            ink.remove(pieces, "break lines");
            pieces.forEach(line -> open.addAll(line.ends()));
        }
    }

    private static boolean isBeside(SheetLine one, SheetLine other, double touch) {
        Vec2 step = other.first().minus(one.first());
        return one.direction().dot(other.direction()) > 0.99
                && Math.abs(one.length - other.length) < 0.3 * one.length
                && Math.abs(step.cross(one.direction())) > touch
                && Math.abs(step.dot(one.direction())) < 2 * one.length;
    }

    /** Whether two points are on different sides of it. */
    boolean parts(Vec2 a, Vec2 b) {
        return a.minus(at).dot(along) * b.minus(at).dot(along) < 0;
    }

    /**
     * Draws broken views out to the length that a dimension across their break states.
     *
     * @throws Refusal if there is none, or a view is broken twice
     */
    static void restore(List<SheetFigure> views, SheetInk ink) {
        List<SheetFigure> broken = views.stream()
                .filter(view -> view.isFlat() && !view.breaks.isEmpty())
                .toList();
        Map<SheetFigure, Double> lacking = new HashMap<>();
        for (SheetFigure view : broken) {
            ViewBreak cut = view.breaks.get(0);
            boolean single = view.breaks.stream()
                    .allMatch(other -> other.along.equals(cut.along)
                            && Math.abs(other.at.minus(cut.at).dot(cut.along)) < WIDEST * ink.size());
            lacking.put(
                    view,
                    broken.stream()
                            .filter(other -> single
                                    && other.breaks.get(0).along.equals(cut.along)
                                    && (other.equals(view) || view.linesUpWith(other, ink.touch)))
                            .flatMap(other -> cut.leftOut(other, ink).stream())
                            .findFirst()
                            .orElseThrow(() -> new Refusal(Problem.of(
                                            ProblemCode.CONFLICTING_DIMENSIONS,
                                            "A view is broken here, and no dimension across this break alone says how much is left out. Draw the view whole, or with one break and its length.")
                                    .at(cut.at))));
        }
        for (SheetFigure view : broken) {
            ViewBreak cut = view.breaks.get(0);
            // It grows away from an end view, so that the views keep their order.
            boolean blocked = views.stream()
                    .anyMatch(other -> other.isFlat()
                            && other.breaks.isEmpty()
                            && new Vec2(other.box.centre().x, other.box.centre().y)
                                            .minus(cut.at)
                                            .dot(cut.along)
                                    > 0);
            Vec2 way = cut.along.times(blocked ? -1 : 1);
            Vec2 shift = way.times(requireNonNull(lacking.get(view)));
            view.move(p -> p.minus(cut.at).dot(way) > 0 ? p.plus(shift) : p);
        }
    }

    /** The length on paper that is missing from a view, by a dimension across this break. */
    private Optional<Double> leftOut(SheetFigure view, SheetInk ink) {
        double scale = Objects.requireNonNullElse(view.scale, 1.0);
        return view.callouts.stream()
                .filter(callout -> callout.kind() == Callout.Kind.LENGTH && parts(callout.from(), callout.to()))
                .filter(callout ->
                        callout.along() == null || Math.abs(callout.along().dot(along)) > 0.99)
                .map(callout -> callout.mm() * scale / ink.drawing.mmPerUnit()
                        - Math.abs(callout.to().minus(callout.from()).dot(along)))
                .filter(length -> length > -ink.touch)
                .findFirst();
    }
}
