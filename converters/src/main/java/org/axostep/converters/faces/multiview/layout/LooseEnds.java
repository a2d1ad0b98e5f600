package org.axostep.converters.faces.multiview.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.axostep.converters.faces.multiview.plan.LineOrArc;
import org.axostep.converters.faces.multiview.plan.ViewCurve;
import org.axostep.converters.kernel.math.Angles;
import org.axostep.converters.kernel.planar.Nearby;
import org.axostep.schemas.Vec2;

/** Runs lines on to what they stop just short of, as a dashed line does that ends in a gap. */
public final class LooseEnds {

    /** The longest gap between dashes, in millimetres on paper. */
    private static final double DASH_GAP = 2;

    /** The most by which a visible line may stop short of another, in millimetres on paper: about a pen's width. */
    private static final double SLIP = 0.3;

    private LooseEnds() {}

    /** Takes the millimetres of the part for one on paper. */
    public static PlacedView closed(PlacedView view, double mmPerPaperMm, double tolerance) {
        List<ViewCurve> curves = view.curves();
        Nearby<ViewCurve> near = new Nearby<>(curves, curve -> curve.shape().extremes());
        List<ViewCurve> closed = new ArrayList<>();
        for (ViewCurve curve : curves) {
            LineOrArc shape = curve.shape();
            double reach = (curve.hidden() ? DASH_GAP : SLIP) * mmPerPaperMm;
            if (shape.isCircle() || curve.free()) {
                closed.add(curve);
            } else if (shape.isArc()
                    && shape.radius() * Angles.TURN - shape.length() < Math.min(reach, shape.radius())
                    && isLoose(curve, shape.to(), near, tolerance)) {
                closed.add(curve.with(LineOrArc.circle(shape.centre(), shape.radius())));
            } else {
                double before = shortfall(curve, shape.reversed(), near, reach, tolerance);
                double after = shortfall(curve, shape, near, reach, tolerance);
                closed.add(before + after == 0 ? curve : curve.with(shape.part(-before, 1 + after)));
            }
        }
        return view.with(closed);
    }

    private static boolean isLoose(ViewCurve curve, Vec2 end, Nearby<ViewCurve> near, double tolerance) {
        return near.around(end, tolerance).stream()
                .noneMatch(other -> !other.equals(curve) && other.shape().distance(end) < tolerance);
    }

    /** The share of its length by which a curve's end falls short of another curve, or of where that one is heading. */
    private static double shortfall(
            ViewCurve curve, LineOrArc shape, Nearby<ViewCurve> near, double reach, double tolerance) {
        if (!isLoose(curve, shape.to(), near, tolerance)) {
            return 0;
        }
        double least = Double.POSITIVE_INFINITY;
        for (ViewCurve other : near.around(shape.to(), reach)) {
            List<Vec2> stops = new ArrayList<>(shape.meets(other.shape(), tolerance));
            Stream.of(other.shape().from(), other.shape().to())
                    .filter(end -> Math.abs(shape.offset(end)) < tolerance)
                    .forEach(stops::add);
            for (Vec2 stop : other.equals(curve) ? List.<Vec2>of() : stops) {
                double ahead = (shape.share(stop) - 1) * shape.length();
                double missing = other.shape().distance(stop);
                Vec2 end = stop.distance(other.shape().from())
                                < stop.distance(other.shape().to())
                        ? other.shape().from()
                        : other.shape().to();
                if (ahead > 0
                        && ahead < reach
                        && (missing < tolerance || (missing < reach && isLoose(other, end, near, tolerance)))) {
                    least = Math.min(least, ahead);
                }
            }
        }
        return least < reach ? least / shape.length() : 0;
    }
}
