package org.axostep.converters.drawing.axes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.axostep.converters.drawing.axes.PlaneCircles.Oval;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.schemas.Axes;
import org.axostep.schemas.Conic;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;

/**
 * Reads the drafter's four-centre oval as the ellipse that it stands for. Each of its quarters is a compass arc that
 * touches the rhombus around the ellipse where the ellipse does, so even a part of one arc tells the centre and radius.
 */
final class FourArcs {
    /** A drafter's construction is right to this share of the radius. */
    private static final double DRAFTED = 2e-3;

    /** The arcs found, by their ellipse. */
    final Map<Conic, List<Trace>> arcs = new LinkedHashMap<>();

    /** The curves that are no such arcs. */
    final List<Oval> others = new ArrayList<>();

    /** Where the arcs ended as drawn, and where they end now. */
    private final List<List<Vec2>> moves = new ArrayList<>();

    private final double noise;

    /**
     * An ellipse that a compass arc may stand for.
     *
     * @param ends how many of the arc's ends are those of a whole quarter
     */
    record Reading(Conic ellipse, int ends) {}

    FourArcs(List<Oval> ovals, Axes axes, double noise) {
        this.noise = noise;
        List<List<Reading>> readings =
                ovals.stream().map(oval -> readings(oval, axes, noise)).toList();
        Nearby<Reading> index = new Nearby<>(
                readings.stream().flatMap(List::stream).toList(),
                reading -> List.of(reading.ellipse().centre()));
        Function<Reading, List<Reading>> agreeing = reading -> {
            Conic own = reading.ellipse();
            double slack = 4 * noise + DRAFTED * own.a().length();
            return index.around(own.centre(), slack).stream()
                    .filter(other -> other.ellipse().a().distance(own.a())
                                    + other.ellipse().b().distance(own.b())
                            <= slack)
                    .toList();
        };
        ToDoubleFunction<Reading> support = reading -> agreeing.apply(reading).stream()
                .mapToDouble(other -> 1.5 + other.ends())
                .sum();
        for (int i = 0; i < ovals.size(); i++) {
            Optional<Reading> best = readings.get(i).stream().max(Comparator.comparingDouble(support));
            // An arc with no end of a quarter and no neighbour is more likely a true circle, such as a ball's outline.
            if (best.isEmpty() || support.applyAsDouble(best.get()) < 2) {
                others.add(ovals.get(i));
                continue;
            }
            Conic ellipse = agreeing.apply(best.get()).get(0).ellipse();
            for (Trace trace : ovals.get(i).traces()) {
                arcs.computeIfAbsent(ellipse, added -> new ArrayList<>())
                        .add(Trace.arc(Conics.along(ellipse, Polylines.of(trace, 0.5)), trace.style()));
                Stream.of(trace.first(), trace.last())
                        .forEach(end -> moves.add(List.of(end, ellipse.point(Conics.parameter(ellipse, end)))));
            }
        }
    }

    /** The ellipses that the arcs of one circle may be a quarter of. */
    static List<Reading> readings(Oval oval, Axes axes, double noise) {
        Conic circle = oval.conic();
        List<Reading> readings = new ArrayList<>();
        if (circle == null || Conics.major(circle) - Conics.minor(circle) > 1e-6 * Conics.major(circle) + noise) {
            return readings;
        }
        for (int axis = 0; axis < 3; axis++) {
            Vec2 a = axes.get((axis + 1) % 3);
            Vec2 b = axes.get((axis + 2) % 3);
            for (int quarter = 0; quarter < 4 && Math.abs(a.length() / b.length() - 1) < DRAFTED; quarter++) {
                Vec2 u = a.times(quarter % 2 == 0 ? 1 : -1);
                Vec2 v = b.times(quarter < 2 ? 1 : -1);
                double half = Math.acos(u.unit().dot(v.unit())) / 2;
                double radius = Conics.major(circle) / Math.tan(half) / a.length();
                Vec2 corner = circle.centre().plus(u.plus(v).unit().times(Conics.major(circle) / Math.sin(half)));
                Vec2 centre = corner.minus(u.plus(v).times(radius));
                Conic frame = new Conic(centre, u.times(radius), v.times(radius), 0, Angles.TURN);
                List<Vec2> local =
                        oval.points().stream().map(p -> Conics.local(frame, p)).toList();
                double slack = DRAFTED + 4 * noise / frame.a().length();
                if (local.stream().allMatch(p -> p.x() > -slack && p.y() > -slack && p.x() + p.y() > 1 - 2 * slack)) {
                    int ends = (local.stream().anyMatch(p -> p.x() < slack) ? 1 : 0)
                            + (local.stream().anyMatch(p -> p.y() < slack) ? 1 : 0);
                    readings.add(
                            new Reading(new Conic(centre, a.times(radius), b.times(radius), 0, Angles.TURN), ends));
                }
            }
        }
        return readings;
    }

    /** The traces, with each line that ended at an arc's end, such as a cylinder's outline, ending where the arc now does. */
    List<Trace> withEndsMoved(List<Trace> traces) {
        Nearby<List<Vec2>> index = new Nearby<>(moves, move -> move.subList(0, 1));
        List<Conic> ellipses = List.copyOf(arcs.keySet());
        Nearby<Conic> around = new Nearby<>(ellipses, ellipse -> Conics.points(ellipse, 0.3));
        List<Trace> moved = new ArrayList<>();
        for (Trace trace : traces) {
            if (trace.kind() != EdgeKind.LINE || moves.isEmpty()) {
                moved.add(trace);
                continue;
            }
            Vec2 along = trace.last().minus(trace.first()).unit();
            UnaryOperator<Vec2> move = end -> index.around(end, 4 * noise).stream()
                    .map(each -> each.get(1))
                    .filter(to -> around.around(to, 0.02 * trace.first().distance(trace.last())).stream()
                            .anyMatch(ellipse -> Conics.distance(ellipse, to) <= noise
                                    && Math.abs(ellipse.tangent(Conics.parameter(ellipse, to))
                                                    .unit()
                                                    .cross(along))
                                            < 0.02))
                    .findFirst()
                    .orElse(end);
            moved.add(Trace.line(move.apply(trace.first()), move.apply(trace.last()), trace.style()));
        }
        return moved;
    }
}
