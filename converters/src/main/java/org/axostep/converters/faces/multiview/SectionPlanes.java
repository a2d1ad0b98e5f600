package org.axostep.converters.faces.multiview;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.axostep.converters.faces.multiview.cuts.Stock;
import org.axostep.converters.faces.multiview.layout.PlacedView;
import org.axostep.converters.faces.multiview.plan.ViewCurve;
import org.axostep.schemas.Vec3;

/** Where a section may be cut: through the middle of the part, or through the centres of circles in the other views. */
final class SectionPlanes {

    /** How many of the likeliest planes are tried, since each costs a carving. */
    private static final int MOST = 3;

    private SectionPlanes() {}

    /** The likeliest heights along a view's line of sight, best first. A whole view gets just the middle. */
    static List<Double> of(Stock stock, PlacedView section) {
        Vec3 sight = section.frame().z();
        Map<Double, Double> votes = new TreeMap<>(
                Map.of((stock.low(sight) + stock.high(sight)) / 2, stock.box().diagonal() / 4));
        for (PlacedView view : section.isSection() ? stock.views() : List.<PlacedView>of()) {
            for (ViewCurve curve : view.coordinateAlong(sight) < 0 ? List.<ViewCurve>of() : view.curves()) {
                if (Math.abs(curve.shape().sweep()) > 2 && !curve.free()) {
                    double at = curve.shape().centre().dot(view.flat(sight));
                    votes.merge(
                            votes.keySet().stream()
                                    .filter(known -> Math.abs(known - at) < stock.tolerance())
                                    .findFirst()
                                    .orElse(at),
                            curve.shape().length(),
                            Double::sum);
                }
            }
        }
        return votes.entrySet().stream()
                .sorted(Map.Entry.<Double, Double>comparingByValue().reversed())
                .limit(MOST)
                .map(Map.Entry::getKey)
                .toList();
    }
}
