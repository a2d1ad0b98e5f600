package org.axostep.converters.faces.dashed;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.axostep.converters.drawing.axes.Viewpoint;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.converters.kernel.planar.Polylines;
import org.axostep.schemas.Conic;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;

/** Finds the pieces of free curves that were mistaken for lines and arcs, because they are short. */
final class FreeCurves {
    /** The cosine of the most that a curve turns by where two of its pieces meet. Files give such curves as chords. */
    private static final double SMOOTH = Math.cos(Math.toRadians(25));

    private FreeCurves() {}

    /** The traces, with each short slanted line or lone arc that smoothly continues a free curve made a free curve too. */
    static List<Trace> restored(List<Trace> traces, Viewpoint view) {
        Map<Vec2, Double> sweeps = new HashMap<>();
        traces.stream()
                .map(Trace::conic)
                .filter(Objects::nonNull)
                .forEach(conic -> sweeps.merge(conic.a().plus(conic.centre()), conic.sweep(), Double::sum));
        List<Trace> all = new ArrayList<>(traces);
        Nearby<Integer> index = Nearby.numbered(
                all.size(), i -> List.of(traces.get(i).first(), traces.get(i).last()));
        Deque<Trace> open = new ArrayDeque<>(
                traces.stream().filter(trace -> trace.kind() == EdgeKind.SPLINE).toList());
        while (!open.isEmpty()) {
            Trace free = open.pop();
            double length = Polylines.length(free.points());
            for (Vec2 end : List.of(free.first(), free.last())) {
                for (int i : index.around(end, 2 * view.near())) {
                    Trace other = all.get(i);
                    Conic conic = other.conic();
                    List<Vec2> points = Polylines.of(other, 0.05);
                    boolean doubtful = conic != null
                            ? sweeps.getOrDefault(conic.a().plus(conic.centre()), 0.0) < 1.5
                                    && Polylines.length(points) < 2 * length
                            : other.kind() == EdgeKind.LINE
                                    && view.axisOf(other.last().minus(other.first())) < 0
                                    && Polylines.length(points) < length / 3;
                    if (doubtful && leaving(free.points(), end, view).dot(leaving(points, end, view)) < -SMOOTH) {
                        all.set(
                                i,
                                new Trace(
                                        EdgeKind.SPLINE,
                                        other.style(),
                                        points.size() > 2
                                                ? points
                                                : List.of(
                                                        other.first(),
                                                        other.first().towards(other.last(), 0.5),
                                                        other.last()),
                                        null));
                        open.push(all.get(i));
                    }
                }
            }
        }
        return all;
    }

    /** The direction in which a chain of points leaves a place; zero if it does not end there. */
    private static Vec2 leaving(List<Vec2> points, Vec2 place, Viewpoint view) {
        int last = points.size() - 1;
        return points.get(0).distance(place) < 3 * view.near()
                ? points.get(1).minus(points.get(0)).unit()
                : points.get(last).distance(place) < 3 * view.near()
                        ? points.get(last - 1).minus(points.get(last)).unit()
                        : Vec2.ZERO;
    }
}
