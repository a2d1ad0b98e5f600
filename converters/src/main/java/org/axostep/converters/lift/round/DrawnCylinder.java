package org.axostep.converters.lift.round;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.Conics;
import org.axostep.schemas.Conic;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.EdgeKind;
import org.axostep.schemas.Trace;
import org.axostep.schemas.Vec2;
import org.jspecify.annotations.Nullable;

/**
 * An ellipse of a sketch, with what shows the rest of its cylinder.
 *
 * @param rim the whole ellipse; of two, the one that is not dashed
 * @param run the drawn vector to the other end, if silhouettes show it
 * @param hidden whether the silhouettes are dashed
 * @param bothRims whether the other end is a whole ellipse too
 * @param inside the arcs seen within the ellipse
 */
record DrawnCylinder(Conic rim, @Nullable Vec2 run, boolean hidden, boolean bothRims, List<Trace> inside) {
    /** The cylinders among a sketch's round traces, the widest first. Silhouettes come in pairs. */
    static List<DrawnCylinder> all(List<Trace> traces) {
        List<Conic> rims = new ArrayList<>(traces.stream()
                .sorted(Comparator.comparing(trace -> trace.style() == Drawing.Style.HIDDEN))
                .map(Trace::conic)
                .filter(conic -> conic != null && conic.sweep() > Math.PI)
                .toList());
        List<Trace> lines =
                traces.stream().filter(trace -> trace.kind() == EdgeKind.LINE).toList();
        List<DrawnCylinder> found = new ArrayList<>();
        for (int i = 0; i + 1 < lines.size(); i += 2) {
            Vec2 start = lines.get(i).first().towards(lines.get(i + 1).first(), 0.5);
            Vec2 end = lines.get(i).last().towards(lines.get(i + 1).last(), 0.5);
            double radius = lines.get(i).first().distance(lines.get(i + 1).first()) / 2;
            boolean hidden = lines.get(i).style() == Drawing.Style.HIDDEN;
            take(rims, start, radius).ifPresent(rim -> {
                Optional<Conic> other = take(rims, end, radius);
                Vec2 run = other.map(far -> far.centre().minus(rim.centre())).orElse(end.minus(start));
                found.add(new DrawnCylinder(rim, run, hidden, other.isPresent(), List.of()));
            });
        }
        for (Conic rim : rims) {
            List<Trace> inside = traces.stream()
                    .filter(trace -> trace.kind() == EdgeKind.SPLINE
                            && Conics.local(
                                                    rim,
                                                    trace.points()
                                                            .get(trace.points().size() / 2))
                                            .length()
                                    < 1)
                    .toList();
            found.add(new DrawnCylinder(rim, null, false, false, inside));
        }
        found.sort(Comparator.comparingDouble(cylinder -> -Conics.major(cylinder.rim())));
        return found;
    }

    /** The ellipse moved along the page. */
    Conic moved(Vec2 by) {
        return new Conic(rim.centre().plus(by), rim.a(), rim.b(), 0, Angles.TURN);
    }

    private static Optional<Conic> take(List<Conic> rims, Vec2 centre, double radius) {
        ToDoubleFunction<Conic> miss = rim -> rim.centre().distance(centre) + Math.abs(Conics.major(rim) - radius);
        Optional<Conic> best = rims.stream()
                .min(Comparator.comparingDouble(miss))
                .filter(rim -> miss.applyAsDouble(rim) < 0.7 * radius);
        best.ifPresent(rims::remove);
        return best;
    }
}
