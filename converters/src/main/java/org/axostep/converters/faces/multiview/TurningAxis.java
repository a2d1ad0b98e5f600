package org.axostep.converters.faces.multiview;

import java.util.Optional;
import org.axostep.converters.faces.multiview.layout.PlacedView;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.schemas.Callout;
import org.axostep.schemas.Vec2;

/** Tells a lone view of a turned part: it is alike on both sides of a centre line, and has a diameter across that. */
final class TurningAxis {
    private TurningAxis() {}

    /** The axis of a view whose middle is its origin. */
    static Optional<LineOrArc> of(PlacedView view, double tolerance) {
        for (int across = 0; across < 2; across++) {
            int c = across;
            double middle = LineOrArc.get(view.middle(), c);
            boolean drawn = view.centreLines().stream()
                    .anyMatch(line -> line.isLevel(c, tolerance)
                            && Math.abs(LineOrArc.get(line.from(), c) - middle) < 3 * tolerance);
            boolean diameters = view.callouts().stream()
                    .anyMatch(size -> (size.kind() == Callout.Kind.DIAMETER || size.kind() == Callout.Kind.THREAD)
                            && Math.abs(LineOrArc.get(size.from(), c) + LineOrArc.get(size.to(), c) - 2 * middle)
                                    < 6 * tolerance
                            && Math.abs(Math.abs(LineOrArc.get(size.from(), c) - middle) - size.mm() / 2)
                                    < size.mm() / 10
                            && view.curves().stream()
                                    .noneMatch(curve -> curve.shape().isCircle()
                                            && Math.abs(curve.shape().radius() - size.mm() / 2) < size.mm() / 10));
            if (drawn && diameters) {
                return Optional.of(LineOrArc.line(view.middle(), view.middle().plus(new Vec2(c, 1 - c))));
            }
        }
        return Optional.empty();
    }
}
